package plausi.rules.classes;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Crash;
import plausi.semantic.Excuses;
import plausi.semantic.Inherited;
import plausi.semantic.Semantics;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** Reports finished classes that keep a base's placeholder. */
final class UnimplementedMethod extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unimplemented-method",
          Severity.OFF,
          "A base method that only raises `NotImplementedError`, left in place",
          """
          The class has no subclasses and is instantiated, yet it inherits a method that only raises
          `NotImplementedError`, and that another inherited method always calls. A method that some
          other subclass also leaves out is taken to be optional.

          Off by default, because real classes often implement only the part of a base that they need.
          """,
          """
          class Exporter:
              def export(self):
                  print(self.render())

              def render(self):
                  raise NotImplementedError


          class CsvExporter(Exporter):
              pass


          CsvExporter().export()
          """,
          """
          class Exporter:
              def export(self):
                  print(self.render())

              def render(self):
                  raise NotImplementedError


          class CsvExporter(Exporter):
              def render(self):
                  return "a,b"


          CsvExporter().export()
          """);

  private static final int MOST_STATEMENTS = 2;

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    ClassRef type = ClassRules.checkedClass(context);
    Semantics semantics = context.semantics();
    if (type == null
        || semantics.index().has(Fact.EXTENDS, type.name())
        || !semantics.classes().isInstantiated(type)
        || type.scope().parent().isFunction()) {
      return;
    }
    for (ClassRef base : semantics.classes().order(type)) {
      if (base.equals(type) || base.scope().inStub()) {
        continue;
      }
      for (Scope method : semantics.scope(base.scope()).children()) {
        ScopeId caller =
            onlyRaises(semantics.scope(method.id()))
                ? callerNeeding(type, method.id(), semantics)
                : null;
        if (caller != null && !semantics.guesses().isDouble(type)) {
          context.report(
              context.code().scope().nameRange(),
              "'"
                  + type.name()
                  + "' does not define "
                  + method.id().name()
                  + "(), which "
                  + caller.name()
                  + "() calls; the one in '"
                  + base.name()
                  + "' only raises NotImplementedError",
              context.related(method.id(), "this only raises"),
              List.of());
        }
      }
    }
  }

  private static boolean onlyRaises(Scope method) {
    List<? extends Node> body = method.body();
    return !body.isEmpty()
        && body.size() <= MOST_STATEMENTS
        && body.get(body.size() - 1) instanceof Stmt.Raise raise
        && raise.exception() != null
        && Nodes.calledName(raise.exception()).equals("NotImplementedError")
        && method.isPlaceholder()
        && !method.hasDecorator("abstractmethod");
  }

  private static @Nullable ScopeId callerNeeding(
      ClassRef type, ScopeId method, Semantics semantics) {
    ClassRef base = new ClassRef(method.parent());
    String name = method.name();
    if (!keeps(type, base, name, semantics)
        || !semantics.classes().writers(type, true, name).isEmpty()
        || semantics.classes().isSetFromOutside(name)
        || semantics.classes().setsAnything(type)
        || semantics.classes().family(base).descendants().stream()
            .anyMatch(
                other ->
                    !other.equals(type)
                        && semantics.classes().children(other).isEmpty()
                        && keeps(other, base, name, semantics))) {
      return null;
    }
    for (Inherited.SelfCall use : Inherited.callsOf(semantics, type, name)) {
      int offset = use.call().start();
      if (!use.caller().flow().reachAt(offset).isConditional()
          && Excuses.find(use.caller(), offset, Crash.of("NotImplementedError"), false) == null) {
        return use.caller().id();
      }
    }
    return null;
  }

  private static boolean keeps(ClassRef type, ClassRef base, String name, Semantics semantics) {
    Member found = semantics.classes().find(type, name);
    return found != null && found.certain() && found.owner().equals(base);
  }
}
