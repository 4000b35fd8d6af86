package plausi.rules.classes;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import plausi.config.Severity;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Slot;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Callees;
import plausi.semantic.Crash;
import plausi.semantic.Excuses;
import plausi.semantic.Inherited;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** Reports overrides that refuse the calls meant for their base's method. */
final class IncompatibleOverride extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "override",
          Severity.WARNING,
          "An override that cannot take its base's calls",
          """
          Code written for the base class raises `TypeError` when it meets this subclass. An override
          is reported if an inherited method calls it with arguments that it refuses, or if it can
          take no call at all that the base's method takes. One that other callers
          suit is taken to have an interface of its own, and so is one that only departs from a bare
          placeholder, or departs as its siblings do.

          Renamed parameters, types, constructors and special methods are not compared.
          """,
          """
          class Report:
              def render(self):
                  return self.heading(level=1)

              def heading(self, level):
                  return "#" * level


          class PlainReport(Report):
              def heading(self):
                  return ""
          """,
          """
          class Report:
              def render(self):
                  return self.heading(level=1)

              def heading(self, level):
                  return "#" * level


          class PlainReport(Report):
              def heading(self, level):
                  return ""
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    ClassRef type = ClassRules.checkedClass(context);
    Semantics semantics = context.semantics();
    if (type == null || semantics.classes().order(type).size() <= 2) {
      return;
    }
    for (Scope method : context.code().scope().children()) {
      String name = method.id().name();
      Member found =
          method.id().kind() != ScopeId.Kind.FUNCTION || name.startsWith("__")
              ? null
              : semantics.classes().findFrom(type, 1, name);
      if (found != null
          && found.certain()
          && !repeatsParameters(method, found.owner(), semantics)) {
        ScopeId base = Callees.method(semantics, found.owner(), name);
        if (base != null
            && base.name().equals(name)
            && method.id().equals(Callees.method(semantics, type, name))) {
          compare(type, method, base, context);
        }
      }
    }
  }

  /** Most overrides do, and then their decorators need not be followed. */
  private static boolean repeatsParameters(Scope method, ClassRef base, Semantics semantics) {
    for (Scope other : semantics.scope(base.scope()).children()) {
      if (other.id().name().equals(method.id().name())) {
        return outline(other).equals(outline(method));
      }
    }
    return false;
  }

  private static List<String> outline(Scope function) {
    return function.parameters().stream()
        .map(each -> each.kind() + each.name().text() + (each.defaultValue() == null ? "" : "="))
        .toList();
  }

  private static void compare(ClassRef type, Scope method, ScopeId base, RuleContext context) {
    Semantics semantics = context.semantics();
    Signature own = bound(semantics, method.id());
    Signature inherited = bound(semantics, base);
    // An override that only raises is there to refuse every call.
    if ((method.isPlaceholder() && method.body().stream().anyMatch(Stmt.Raise.class::isInstance))
        || semantics.guesses().isDouble(type)) {
      return;
    }
    String baseName = base.parent().name() + "." + base.name() + inherited.parameterText();
    List<Inherited.SelfCall> uses = Inherited.callsOf(semantics, type, base.name());
    Set<ScopeId> inheritedCallers =
        uses.stream().map(use -> use.caller().id()).collect(Collectors.toSet());
    for (Inherited.SelfCall use : uses) {
      CallShape shape = Arguments.of(use.caller(), use.call()).shape();
      if (Binder.check(own, shape) != null
          && Binder.check(inherited, shape) == null
          && Excuses.find(
                  use.caller(), use.call().start(), Crash.TYPE_ERROR.on(Crash.Basis.PROJECT), false)
              == null
          && !takesSomeCall(own, inheritedCallers, semantics)) {
        ScopeId caller = use.caller().id();
        report(
            method,
            own,
            "the call that "
                + caller.parent().name()
                + "."
                + caller.name()
                + "() makes to "
                + baseName,
            caller,
            context);
        return;
      }
    }
    if (refusesAll(own, inherited)
        && isBinding(type, base, inherited, semantics)
        && uses.stream().noneMatch(use -> takesCallIn(use.caller(), own))
        && !takesSomeCall(own, inheritedCallers, semantics)) {
      report(method, own, "any call of " + baseName + ", which it overrides", base, context);
    }
  }

  /** An override with callers that suit it has an interface of its own, and only shares a name. */
  private static boolean takesSomeCall(Signature own, Set<ScopeId> ignored, Semantics semantics) {
    return !semantics.index().isComplete()
        || semantics.index().scopes(Fact.CALLS, own.name()).stream()
            .anyMatch(id -> !ignored.contains(id) && takesCallIn(semantics.context(id), own));
  }

  private static boolean takesCallIn(Context caller, Signature own) {
    return caller.flow().calls().stream()
        .anyMatch(
            call ->
                call.callee() instanceof Expr.Attribute method
                    && method.name().equals(own.name())
                    && Binder.check(own, Arguments.of(caller, call).shape()) == null);
  }

  private static Signature bound(Semantics semantics, ScopeId method) {
    return semantics
        .functions()
        .declaredSignature(method)
        .supplying(
            CallShape.positional(semantics.scope(method).hasDecorator("staticmethod") ? 0 : 1));
  }

  private static boolean refusesAll(Signature own, Signature inherited) {
    if (inherited.has(Parameter.Kind.VAR_POSITIONAL) || inherited.has(Parameter.Kind.VAR_KEYWORD)) {
      return false;
    }
    List<Slot> slots = inherited.expanded();
    boolean callable = false;
    for (int count = 0; count <= slots.size(); count++) {
      List<String> keywords =
          slots.subList(count, slots.size()).stream()
              .filter(Slot::isRequired)
              .map(Slot::name)
              .toList();
      boolean optional =
          slots.subList(count, slots.size()).stream().anyMatch(slot -> !slot.isRequired());
      CallShape shape = new CallShape(count, keywords, false, optional);
      if (Binder.check(inherited, shape) == null) {
        callable = true;
        if (Binder.check(own, shape) == null) {
          return false;
        }
      }
    }
    return callable;
  }

  private static void report(
      Scope method, Signature own, String calls, ScopeId related, RuleContext context) {
    context.report(
        method.nameRange(),
        own.name() + own.parameterText() + " cannot take " + calls,
        context.related(related, related.name() + "() is defined here"),
        List.of());
  }

  /**
   * A bare placeholder only names a method, and a signature that siblings depart from too is not
   * the family's.
   */
  private static boolean isBinding(
      ClassRef type, ScopeId base, Signature inherited, Semantics semantics) {
    Scope written = semantics.scope(base);
    if (base.inStub()) {
      return !written.hasDecorator("staticmethod");
    }
    return written.hasDecorator("abstractmethod")
        || (!written.isPlaceholder()
            && semantics.classes().overriders(new ClassRef(base.parent()), base.name()).stream()
                .filter(other -> !other.equals(type))
                .map(other -> Callees.method(semantics, other, base.name()))
                .noneMatch(
                    sibling ->
                        sibling != null && refusesAll(bound(semantics, sibling), inherited)));
  }
}
