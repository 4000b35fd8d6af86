package plausi.rules.classes;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.Declarations;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.Summary;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.infer.values.Signature;
import plausi.rules.Fix;
import plausi.rules.Insertions;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Callees;
import plausi.semantic.Inherited;
import plausi.semantic.Protocols;
import plausi.semantic.Semantics;
import plausi.text.TextEdit;

/** Reports initialisers that skip one on which inherited methods depend. */
final class BaseInitNotCalled extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "base-init-not-called",
          Severity.WARNING,
          "An `__init__` that never calls the one its base needs",
          """
          The base's `__init__` sets an attribute that an inherited method reads, and nothing else
          sets it. A class that sets any of the base's attributes itself is taken to know better,
          and so is one whose base several other subclasses skip.
          """,
          """
          class Account:
              def __init__(self):
                  self.balance = 0

              def deposit(self, amount):
                  self.balance += amount


          class Savings(Account):
              def __init__(self, rate):
                  self.rate = rate
          """,
          """
          class Account:
              def __init__(self):
                  self.balance = 0

              def deposit(self, amount):
                  self.balance += amount


          class Savings(Account):
              def __init__(self, rate):
                  super().__init__()
                  self.rate = rate
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    ClassRef type = ClassRules.checkedClass(context);
    Semantics semantics = context.semantics();
    if (type == null
        || context.code().flow().local("__init__") == null
        || semantics.classes().callsAnyInitialiser(type)) {
      return;
    }
    Member found = semantics.classes().findFrom(type, 1, "__init__");
    ScopeId own =
        found == null || !found.certain() || semantics.classes().isBuiltin(found.owner(), "object")
            ? null
            : Callees.method(semantics, type, "__init__");
    if (found == null || own == null || isDeliberate(type, semantics.scope(own), semantics)) {
      return;
    }
    ClassRef base = found.owner();
    String need = need(type, base, semantics);
    if (need != null && !semantics.guesses().isDouble(type)) {
      context.report(
          semantics.scope(own).nameRange(),
          type.name() + ".__init__() never calls " + base.name() + ".__init__(), " + need,
          context.related(base.scope(), "'" + base.name() + "' is defined here"),
          fixes(semantics.scope(own), base, context));
    }
  }

  /** An empty initialiser is written to switch the base's off; subclasses may make up for it. */
  private static boolean isDeliberate(ClassRef type, Scope initialiser, Semantics semantics) {
    return initialiser.isPlaceholder()
        || initialiser.tree().textOf(initialiser.node()).contains("super(")
        || !semantics.index().isComplete()
        || semantics.classes().family(type).descendants().stream()
            .anyMatch(semantics.classes()::callsAnyInitialiser);
  }

  private static @Nullable String need(ClassRef type, ClassRef base, Semantics semantics) {
    if (base.scope().inStub()) {
      return semantics.classes().needsInitialiser(base)
              && Protocols.isFullyDescribed(semantics, base)
          ? "without which a '" + base.name() + "' does not work"
          : null;
    }
    ScopeId skipped =
        semantics.classes().binds(base, "__init__")
            ? Callees.method(semantics, base, "__init__")
            : null;
    if (skipped == null
        || takesOver(type, skipped, semantics)
        || isSkippedByOthers(type, base, semantics)) {
      return null;
    }
    for (Declarations.Write write : semantics.scope(skipped).declarations().writes()) {
      String name = write.name();
      ScopeId reader =
          semantics.classes().writers(type, false, name).equals(List.of(skipped))
                  && semantics.classes().find(type, name) == null
                  && semantics.classes().overriders(type, name).isEmpty()
              ? Inherited.readerOf(semantics, type, base, name)
              : null;
      if (reader != null
          && semantics.classes().find(type, "__getattr__") == null
          && semantics.classes().writers(type, false, Summary.ANY).isEmpty()) {
        return "which sets the '" + name + "' that " + reader.name() + "() reads";
      }
    }
    return null;
  }

  /** Setting some of the base's attributes shows that its initialiser is replaced knowingly. */
  private static boolean takesOver(ClassRef type, ScopeId skipped, Semantics semantics) {
    return semantics.classes().binds(type, "__getattribute__")
        || semantics.scope(skipped).declarations().writes().stream()
            .anyMatch(
                write ->
                    semantics.classes().binds(type, write.name())
                        || !semantics.classes().writersIn(type, write.name()).isEmpty());
  }

  private static List<Fix> fixes(Scope initialiser, ClassRef base, RuleContext context) {
    Semantics semantics = context.semantics();
    List<Signature> forms =
        semantics.functions().signatures(semantics.classes().own(base, "__init__"));
    TextEdit edit =
        forms != null && Binder.check(forms, CallShape.positional(1)) == null
            ? Insertions.atStartOf(initialiser, List.of("super().__init__()"))
            : null;
    return edit == null
        ? List.of()
        : List.of(new Fix("Call super().__init__()", List.of(edit), false));
  }

  /** Where other subclasses skip it too, that is how the base is used. */
  private static boolean isSkippedByOthers(ClassRef type, ClassRef base, Semantics semantics) {
    return semantics.classes().family(base).descendants().stream()
            .filter(
                other ->
                    !other.equals(type)
                        && semantics.classes().binds(other, "__init__")
                        && !semantics.classes().callsAnyInitialiser(other))
            .count()
        > 1;
  }
}
