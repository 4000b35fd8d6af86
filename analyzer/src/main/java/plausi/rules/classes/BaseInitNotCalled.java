package plausi.rules.classes;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.evidence.TestCode;
import plausi.infer.Inference;
import plausi.infer.Trait;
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
import plausi.scope.Declarations;
import plausi.scope.Scope;
import plausi.scope.ScopeId;
import plausi.scope.Summary;
import plausi.semantic.Callees;
import plausi.semantic.Inherited;
import plausi.semantic.Protocols;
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
          sets it. A class that sets any of the base's attributes itself is taken to know better.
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
    Inference inference = context.inference();
    if (type == null
        || context.code().flow().local("__init__") == null
        || inference.initialisation.callsAnyInitialiser(type)) {
      return;
    }
    Member found = inference.members.findFrom(type, 1, "__init__");
    ScopeId own =
        found == null || !found.certain() || inference.builtins.is(found.owner(), "object")
            ? null
            : Callees.method(inference, type, "__init__");
    if (found == null || own == null || isDeliberate(type, inference.scope(own), inference)) {
      return;
    }
    ClassRef base = found.owner();
    String need = need(type, base, inference);
    if (need != null && !TestCode.isDouble(inference, type)) {
      context.report(
          inference.scope(own).nameRange(),
          type.name() + ".__init__() never calls " + base.name() + ".__init__(), " + need,
          context.related(base.scope(), "'" + base.name() + "' is defined here"),
          fixes(inference.scope(own), base, context));
    }
  }

  /** An empty initialiser is written to switch the base's off; subclasses may make up for it. */
  private static boolean isDeliberate(ClassRef type, Scope initialiser, Inference inference) {
    return initialiser.isPlaceholder()
        || initialiser.tree().textOf(initialiser.node()).contains("super(")
        || !inference.index.isComplete()
        || inference.hierarchy.family(type).descendants().stream()
            .anyMatch(inference.initialisation::callsAnyInitialiser);
  }

  private static @Nullable String need(ClassRef type, ClassRef base, Inference inference) {
    if (base.scope().inStub()) {
      return inference.models.has(Trait.NEEDS_INIT, inference.qualifiedNames.of(base.scope()))
              && Protocols.isFullyDescribed(inference, base)
          ? "without which a '" + base.name() + "' does not work"
          : null;
    }
    ScopeId skipped =
        inference.members.binds(base, "__init__")
            ? Callees.method(inference, base, "__init__")
            : null;
    if (skipped == null || takesOver(type, skipped, inference)) {
      return null;
    }
    for (Declarations.Write write : inference.scope(skipped).declarations().writes()) {
      String name = write.name();
      ScopeId reader =
          inference.writes.writers(type, false, name).equals(List.of(skipped))
                  && inference.members.find(type, name) == null
                  && inference.hierarchy.overriders(type, name).isEmpty()
              ? Inherited.readerOf(inference, type, base, name)
              : null;
      if (reader != null
          && inference.members.find(type, "__getattr__") == null
          && inference.writes.writers(type, false, Summary.ANY).isEmpty()) {
        return "which sets the '" + name + "' that " + reader.name() + "() reads";
      }
    }
    return null;
  }

  /** Setting some of the base's attributes shows that its initialiser is replaced knowingly. */
  private static boolean takesOver(ClassRef type, ScopeId skipped, Inference inference) {
    return inference.members.binds(type, "__getattribute__")
        || inference.scope(skipped).declarations().writes().stream()
            .anyMatch(
                write ->
                    inference.members.binds(type, write.name())
                        || !inference.writes.writersIn(type, write.name()).isEmpty());
  }

  private static List<Fix> fixes(Scope initialiser, ClassRef base, RuleContext context) {
    Inference inference = context.inference();
    List<Signature> forms = inference.signatures.of(inference.members.own(base, "__init__"));
    TextEdit edit =
        forms != null && Binder.check(forms, CallShape.positional(1)) == null
            ? Insertions.atStartOf(initialiser, List.of("super().__init__()"))
            : null;
    return edit == null
        ? List.of()
        : List.of(new Fix("Call super().__init__()", List.of(edit), false));
  }
}
