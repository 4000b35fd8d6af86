package plausi.rules.values;

import java.util.List;
import java.util.Set;
import plausi.config.Severity;
import plausi.flow.Ancestry;
import plausi.flow.Binding;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.infer.values.Each;
import plausi.rules.Finding;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.CallArguments;
import plausi.semantic.Crash;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.Location;

/** Reports reading or writing a file that its {@code with} has closed. */
final class ClosedFile extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "closed-file",
          Severity.ERROR,
          "A file used after its `with` block",
          """
          The `with` statement has closed the file, so reading, writing or iterating raises
          `ValueError`. Attributes such as `name` stay usable.
          """,
          """
          import os

          with open(os.devnull) as notes:
              title = notes.readline()
          print(notes.read())
          """,
          """
          import os

          with open(os.devnull) as notes:
              title = notes.readline()
              print(notes.read())
          """);

  private static final Set<String> NEEDING_OPEN =
      Set.of(
          "read",
          "readline",
          "readlines",
          "readinto",
          "write",
          "writelines",
          "seek",
          "tell",
          "truncate",
          "flush",
          "fileno");
  private static final Set<String> OPENERS = Set.of("builtins.open", "io.open", "os.fdopen");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("ValueError");
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Call.class, Stmt.For.class, Expr.Clause.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr used =
        node instanceof Stmt.For loop
            ? loop.iterable()
            : node instanceof Expr.Clause clause
                ? clause.iterable()
                : ((Expr.Call) node).callee() instanceof Expr.Attribute method
                        && NEEDING_OPEN.contains(method.name())
                    ? method.value()
                    : null;
    Context code = context.code();
    if (!(used instanceof Expr.Name name
        && code.flow().versionAt(name) instanceof Binding binding
        && binding.source() instanceof Source.Entered entered
        && entered.manager() instanceof Expr.Call opening)) {
      return;
    }
    List<Node> around = Ancestry.of(code.scope().node(), opening.start());
    if (Each.any(
            around,
            each ->
                each instanceof Stmt.With with
                    && with.end() <= name.start()
                    && Each.any(with.items(), item -> item.manager().start() == opening.start()))
        && opensFile(opening, context)
        && !context.semantics().flow().isSharedWithOtherScopes(code, name.id())) {
      context.report(
          name.range(),
          "'" + name.id() + "' is closed, since its 'with' block has ended",
          List.of(
              new Finding.Related(
                  new Location(context.path(), opening.range()), "the file is opened here")),
          List.of());
    }
  }

  private static boolean opensFile(Expr.Call call, RuleContext context) {
    ScopeId method = CallArguments.standard(context.code(), call, "pathlib");
    return (method != null && method.name().equals("open"))
        || OPENERS.contains(
            context.semantics().modules().qualifiedName(context.code(), call.callee()));
  }
}
