package plausi.rules.mistakes;

import java.util.List;
import plausi.config.Severity;
import plausi.rules.Finding;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Crash;
import plausi.semantic.ImportCycles;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.Location;

/** Reports names taken from a module that is still waiting for this one. */
final class ImportCycle extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "import-cycle",
          Severity.WARNING,
          "A `from` import of a name that a cycle has not yet defined",
          """
          If a program imports the other module first, that module imports this one before it has
          bound the name, and this line raises `ImportError`. Packages are followed in the order
          in which Python runs them. Imports in functions, under a test or a `try`, and `lazy`
          ones are left alone.
          So is a cycle within one folder that works when this module is imported first.
          """,
          """
          import orders
          # file: orders.py
          from customers import Customer

          class Order: ...
          # file: customers.py
          from orders import Order

          class Customer: ...
          """,
          """
          import orders
          # file: orders.py
          from customers import Customer

          class Order: ...
          # file: customers.py
          class Customer: ...
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("ImportError").on(Crash.Basis.PROJECT);
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Stmt.ImportFrom.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Stmt.ImportFrom statement = (Stmt.ImportFrom) node;
    if (!context.code().id().isModule() || context.code().id().inStub()) {
      return;
    }
    for (Stmt.Alias alias : statement.names()) {
      Location waiting = ImportCycles.waitingImport(context.code(), statement, alias.name().text());
      if (waiting != null) {
        String module = context.semantics().modules().moduleOf(waiting.file()).name();
        context.report(
            alias.name().range(),
            "when '"
                + module
                + "' is imported first, it imports this module before it defines '"
                + alias.name().text()
                + "'",
            List.of(new Finding.Related(waiting, "this import leads here")),
            List.of());
        return;
      }
    }
  }
}
