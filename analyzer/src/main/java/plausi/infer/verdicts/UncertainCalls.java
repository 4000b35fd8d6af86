package plausi.infer.verdicts;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.infer.Context;
import plausi.infer.Descriptions;
import plausi.infer.Inference;
import plausi.infer.Misspellings;
import plausi.infer.Namesakes;
import plausi.infer.Presences;
import plausi.infer.Sources;
import plausi.infer.values.CallShape;
import plausi.infer.values.Each;
import plausi.infer.values.Mismatch;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.scope.Binding;
import plausi.scope.Summary.Fact;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;

/**
 * Judges a call that all known callees refuse, when the callee may also be something that is not
 * known.
 */
final class UncertainCalls {
  private UncertainCalls() {}

  static CallVerdict judge(
      Context context, Expr.Call call, Value callee, CallShape shape, @Nullable Mismatch known) {
    if (callee.possibilities().isEmpty()) {
      return call.callee() instanceof Expr.Attribute method
              && !Presences.isDunder(method.name())
              && !context.valueOf(method.value()).isCertain()
              && !mayBeClass(method.value())
              && !passesOwnInstance(context, call)
          ? ofUnknown(context, context.id().mangle(method.name()), shape)
          : CallVerdict.skipped();
    } else if (known == null || Nodes.lastName(call.callee()).equals("__new__")) {
      return CallVerdict.skipped();
    }
    boolean raises =
        call.callee() instanceof Expr.Attribute method
            ? isRefusedOnReceiver(context, method, callee, shape)
            : hasOnlyStandIns(context, call, callee);
    return raises ? new CallVerdict(Certainty.RAISES, callee, known) : CallVerdict.skipped();
  }

  /**
   * Whether knowing an unknown callee could lead to a finding, by what its name and the arguments
   * show.
   */
  static boolean isWorthReadingCallers(Context context, Expr.Call call, CallShape shape) {
    Inference inference = context.inference();
    if (Each.any(shape.keywords(), keyword -> isAcceptedNowhere(inference, keyword))) {
      return true;
    }
    return call.callee() instanceof Expr.Attribute method
        && (inference.namesakes.isDoubtful(context.id().mangle(method.name()), shape)
            || DirectUses.isOfParameter(context, method.value()));
  }

  private static boolean passesOwnInstance(Context context, Expr.Call call) {
    return !call.arguments().isEmpty()
        && call.arguments().get(0).value() instanceof Expr.Name first
        && first.id().equals(context.scope().selfName())
        && Nodes.lastName(call.callee()).equals(context.id().name());
  }

  /** Through a class, a method takes its instance as one more argument. */
  private static boolean mayBeClass(Expr receiver) {
    return Nodes.lastName(receiver).matches("_*[A-Z]+[a-z].*|.*(cls|[ck]lass|base)_*");
  }

  /**
   * A receiver that does arrive refuses the call; the question is whether the code meant another.
   */
  private static boolean isRefusedOnReceiver(
      Context context, Expr.Attribute method, Value callee, CallShape shape) {
    Inference inference = context.inference();
    String name = context.id().mangle(method.name());
    Value receiver = context.valueOf(method.value());
    if (!callee.all(
        each ->
            each instanceof Bound bound
                && Descriptions.definition(bound) != null
                && Objects.requireNonNull(Descriptions.definition(bound))
                    .name()
                    .equals(method.name()))) {
      return receiver.all(ModuleObject.class::isInstance)
          && hasOnlyStandIns(context, method, callee);
    } else if (!callee.isOpen() && DirectUses.isOfParameter(context, method.value())) {
      return true;
    } else if (!inference.namesakes.inProject(name, shape).mayFit()
        && !(callee.isOpen() && inference.namesakes.mayFitInLibraries(name, shape))) {
      return true;
    }
    if (isMadeHere(context, method.value())
        && !inference.namesakes.mayFitInFamily(receiver.withoutNone(), name, shape)
        && !inference.reachability.isGuarded(context, method.start(), (scope, test) -> true)) {
      return true;
    }
    // Code that serves several kinds of receiver chooses between them, and then mostly differs in
    // keywords.
    boolean builtin =
        receiver
            .withoutNone()
            .all(
                each ->
                    each instanceof Literal
                        || (inference.builtins.classOf(each) != null
                            && inference.builtins.isIn(
                                Objects.requireNonNull(inference.builtins.classOf(each)).scope(),
                                "builtins")
                            && !(each instanceof Instance instance && !instance.exact())));
    return builtin
        && shape.keywords().isEmpty()
        && (!context.flow().reachAt(method.start()).isConditional()
            || !inference.namesakes.inProject(name, shape).mayFit())
        && inference.namesakes.onBuiltins(name, shape) != null;
  }

  /**
   * Whether a variable is given its value, in this scope, by calling a class or a module's
   * function.
   */
  private static boolean isMadeHere(Context context, Expr variable) {
    List<Binding> bindings =
        variable instanceof Expr.Name ? context.flow().versionAt(variable).bindings() : List.of();
    return !bindings.isEmpty()
        && bindings.stream()
            .allMatch(
                binding ->
                    Sources.expressionOf(binding.source()) instanceof Expr.Call call
                        && (call.callee() instanceof Expr.Name name
                            ? context.flow().local(name.id()) == null
                            : call.callee() instanceof Expr.Attribute member
                                && context.valueOf(member.value()).only() instanceof ModuleObject));
  }

  /** A module's function may be swapped for a faster one, which takes the same calls. */
  private static boolean hasOnlyStandIns(Context context, Expr use, Value callee) {
    Inference inference = context.inference();
    return !callee.isObserved()
        && callee.all(
            each ->
                each instanceof Def function
                    && function.scope().parent().isModule()
                    && inference.imports.inProject(function.scope())
                    && !inference.scope(function.scope()).isPlaceholder())
        && (use instanceof Expr.Attribute
            || (use instanceof Expr.Call call
                && call.callee() instanceof Expr.Name name
                && context.flow().local(name.id()) == null
                && context
                    .id()
                    .module()
                    .equals(inference.variables.ownerOfFree(context, name.id()))))
        && !inference.reachability.isGuarded(context, use.start(), UncertainCalls::readsModuleData);
  }

  private static boolean readsModuleData(Context context, Expr test) {
    List<Node> found = new ArrayList<>(0);
    Nodes.walk(
        test,
        node -> {
          if (node instanceof Expr.Name name
              && (context.id().isModule() || context.flow().local(name.id()) == null)
              && context
                  .valueOf(name)
                  .any(
                      each ->
                          each instanceof None
                              || (each instanceof Literal literal
                                  && !literal.type().equals("int")))) {
            found.add(node);
          }
          return true;
        });
    return !found.isEmpty();
  }

  private static CallVerdict ofUnknown(Context context, String name, CallShape shape) {
    Inference inference = context.inference();
    Mismatch slip = misspeltKeyword(inference, name, shape);
    if (slip != null) {
      return new CallVerdict(Certainty.SUSPECT, Value.UNKNOWN, slip);
    }
    Namesakes.Outcome outcome = inference.namesakes.inProject(name, shape);
    Mismatch mismatch =
        outcome.mayFit() || outcome.closest() != null
            ? outcome.closest()
            : inference.namesakes.onBuiltins(name, shape);
    // An object from a library that cannot be read may have any method.
    // And a proxy that offers a module's functions may supply some of their arguments.
    boolean fitsNone =
        mismatch != null
            && (outcome.closest() == null || inference.index.has(Fact.MEMBERS, name))
            && !inference.libraries.importsUnreadable(context.id().file())
            && !inference.namesakes.mayFitInLibraries(name, shape);
    return fitsNone
        ? new CallVerdict(Certainty.SUSPECT, Value.UNKNOWN, mismatch)
        : CallVerdict.skipped();
  }

  /**
   * Whether a call is refused for a keyword that nothing anywhere accepts, one slip away from one
   * of the callee's.
   */
  static boolean isMisspelt(Inference inference, @Nullable Mismatch mismatch) {
    String keyword =
        mismatch == null || mismatch.kind() != Mismatch.Kind.UNKNOWN_KEYWORD
            ? null
            : mismatch.names().get(0);
    return mismatch != null
        && keyword != null
        && isAcceptedNowhere(inference, keyword)
        && Each.any(
            mismatch.called().expanded(), slot -> Misspellings.isSlip(keyword, slot.name()));
  }

  private static boolean isAcceptedNowhere(Inference inference, String keyword) {
    return inference.index.isComplete()
        && !inference.index.has(Fact.ACCEPTS, keyword)
        && !inference.vocabulary.isSetInProject(keyword)
        && !inference.namesakes.isInLibraries(keyword);
  }

  /** A keyword that nothing accepts, one slip away from one that other calls of this name pass. */
  private static @Nullable Mismatch misspeltKeyword(
      Inference inference, String callee, CallShape shape) {
    for (String keyword : shape.keywords()) {
      if (isAcceptedNowhere(inference, keyword)) {
        int uses = inference.index.scopes(Fact.PASSES, callee + " " + keyword).size();
        for (String meant : inference.misspellings.among(Fact.ACCEPTS, keyword)) {
          if (Slips.isTelling(keyword, meant)
              && inference.index.scopes(Fact.PASSES, callee + " " + meant).size() > uses) {
            Signature usual =
                new Signature(
                    callee,
                    null,
                    List.of(new Slot(meant, Parameter.Kind.KEYWORD_ONLY, "...", null)),
                    CallShape.EMPTY,
                    null);
            return new Mismatch(Mismatch.Kind.UNKNOWN_KEYWORD, List.of(keyword), 0, List.of(usual));
          }
        }
      }
    }
    return null;
  }
}
