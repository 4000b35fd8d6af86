package plausi.rules.mistakes;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.Ancestry;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Callees;
import plausi.semantic.Crash;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** Reports uses of what is due to be removed. */
final class DeprecatedUse extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "deprecated",
          Severity.WARNING,
          "A deprecated function, class or standard module",
          """
          It is due to be removed. Reported are calls of what is marked with `warnings.deprecated`, in
          source or in a stub, and imports of standard modules. The standard library counts only from
          the version of Python that deprecates it.

          Uses in the defining file, in other deprecated code, in tests, and behind a test of the
          version are left alone.
          """,
          """
          from datetime import datetime

          print(datetime.utcnow())
          """,
          """
          from datetime import datetime, timezone

          print(datetime.now(timezone.utc))
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("ImportError", "AttributeError");
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Call.class, Stmt.Import.class, Stmt.ImportFrom.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    if (node instanceof Expr.Call call) {
      checkCall(call, context);
    } else if (node instanceof Stmt.Import statement) {
      statement.names().forEach(alias -> checkModule(alias.name(), context));
    } else if (node instanceof Stmt.ImportFrom from && from.level() == 0 && from.module() != null) {
      checkModule(from.module(), context);
    }
  }

  private static void checkModule(Identifier module, RuleContext context) {
    int dot = module.text().indexOf('.');
    String name = dot < 0 ? module.text() : module.text().substring(0, dot);
    Integer since = StandardDeprecations.ofModule(name);
    if (since != null
        && since <= context.pythonVersion().minor()
        && context.semantics().modules().resolve(context.path(), 0, name)
            instanceof Resolution.Found found
        && found.origin() == Origin.STANDARD_LIBRARY
        && !isDeliberate(context.code(), module.start())) {
      context.report(
          module.range(), "the module '" + name + "' is deprecated since Python 3." + since);
    }
  }

  private static void checkCall(Expr.Call call, RuleContext context) {
    Context code = context.code();
    Possibility callee = code.valueOf(call.callee()).only();
    List<ScopeId> forms =
        callee instanceof ClassObject type
            ? List.of(type.type().scope())
            : callee == null ? List.of() : Callees.functions(callee);
    String notice = null;
    for (ScopeId form : forms) {
      notice = notice(context.semantics(), form);
      if (notice == null) {
        return;
      }
    }
    if (notice == null) {
      return;
    }
    ScopeId definition = forms.get(0);
    if (isInForce(definition, notice, context)
        && !definition.file().equals(code.id().file())
        && !isDeliberate(code, call.start())) {
      context.report(
          Callees.nameRange(call),
          definition.name()
              + "() is deprecated"
              + (notice.isEmpty() ? "" : ": " + notice.strip().replaceAll("\\s+", " ")),
          context.related(definition, "it is marked here"),
          List.of());
    }
  }

  /** A stub serves every version of Python, so its notice may be about a later one. */
  private static boolean isInForce(ScopeId definition, String notice, RuleContext context) {
    if (!definition.inStub()) {
      return true;
    }
    Resolution.Found module = context.semantics().modules().moduleOf(definition.file());
    boolean isStandard = module.origin() == Origin.STANDARD_LIBRARY;
    Integer since =
        isStandard
            ? StandardDeprecations.ofDefinition(
                module.name() + "." + definition.qualifiedName(), notice)
            : StandardDeprecations.statedIn(notice);
    return !notice.toLowerCase(Locale.ROOT).matches("(?s).*\\bsoft\\b.*")
        && (since == null ? !isStandard : since <= context.pythonVersion().minor());
  }

  /** What the standard decorator says of a definition; null if it does not have it. */
  private static @Nullable String notice(Semantics semantics, ScopeId definition) {
    for (Expr decorator : semantics.scope(definition).decorators()) {
      if (decorator instanceof Expr.Call call
          && Nodes.lastName(call.callee()).equals("deprecated")
          && semantics
              .modules()
              .importedName(semantics.context(definition.parent()), call.callee())
              .matches("(warnings|typing_extensions)\\.deprecated")) {
        return !call.arguments().isEmpty()
                && call.arguments().get(0).value() instanceof Expr.Str text
            ? text.value()
            : "";
      }
    }
    return null;
  }

  private static boolean isDeliberate(Context code, int offset) {
    Semantics semantics = Semantics.of(code);
    for (ScopeId id = code.id(); !id.isModule(); id = id.parent()) {
      if (semantics.scope(id).hasDecorator("deprecated")) {
        return true;
      }
    }
    return semantics.guesses().isTestCode(code.id())
        || Ancestry.of(code.scope().node(), offset).stream()
            .anyMatch(Stmt.Handler.class::isInstance);
  }
}
