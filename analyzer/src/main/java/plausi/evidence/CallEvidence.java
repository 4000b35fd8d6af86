package plausi.evidence;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Member;
import plausi.infer.values.Mismatch;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;

/**
 * Judges a call that all known callees refuse, when the callee may also be something that is not
 * known.
 */
public final class CallEvidence {
  private static final int MOST_REPEATS = 3;

  private CallEvidence() {}

  /**
   * A call that probably raises.
   *
   * @param callee what is called, as far as that is known or guessed
   */
  public record Refused(Value callee, Mismatch mismatch) {}

  /** Null unless the evidence says that the call is refused. */
  public static @Nullable Refused weigh(Context blind, Expr.Call call, CallShape shape) {
    Inference inference = blind.inference();
    Value callee = blind.valueOf(call.callee()).withoutNone();
    boolean unknown = callee.possibilities().isEmpty();
    if (!inference.index.isComplete() || (unknown && !isWorthReadingCallers(blind, call, shape))) {
      return null;
    }
    Context context =
        unknown || (callee.isSymbolic() && callee.isOpen()) ? blind.withCallers() : blind;
    callee = context.valueOf(call.callee()).withoutNone();
    if (callee.possibilities().isEmpty()) {
      Mismatch mismatch =
          !callee.isUnreadable()
                  && call.callee() instanceof Expr.Attribute method
                  && !ScopeId.isDunder(method.name())
                  && !context.valueOf(method.value()).isCertain()
                  && !context
                      .valueOf(method.value())
                      .any(
                          each ->
                              each instanceof Instance instance
                                  && inference.imports.inProject(instance.type().scope()))
                  && !mayBeClass(method.value())
                  && !passesOwnInstance(context, call)
              ? ofUnknown(context, method, shape)
              : null;
      return mismatch == null ? null : new Refused(Value.UNKNOWN, mismatch);
    }
    Mismatch closest = null;
    boolean unread = false;
    for (Possibility each : callee.possibilities()) {
      Possibility target = Undecorated.of(each);
      unread |= !target.equals(each);
      List<Signature> forms = inference.signatures.of(target);
      Mismatch mismatch = forms == null ? null : Binder.check(forms, shape);
      if (mismatch == null
          && (forms != null || !Boolean.FALSE.equals(inference.signatures.isCallable(each)))) {
        return null;
      }
      closest = closest == null ? mismatch : closest;
    }
    if (closest == null || Nodes.lastName(call.callee()).equals("__new__")) {
      return null;
    }
    boolean refused =
        unread
            ? Undecorated.refuses(context, call, callee, closest)
            : isMisspelt(inference, closest)
                || (call.callee() instanceof Expr.Attribute method
                    && (isRefusedOnReceiver(context, method, callee, shape)
                        || hasNoRival(
                            context, method, context.valueOf(method.value()).withoutNone())));

    return refused ? new Refused(callee, closest) : null;
  }

  /**
   * Whether knowing an unknown callee could lead to a finding, by what its name and the arguments
   * show.
   */
  private static boolean isWorthReadingCallers(Context context, Expr.Call call, CallShape shape) {
    Inference inference = context.inference();
    if (Each.any(shape.keywords(), keyword -> isAcceptedNowhere(inference, keyword))) {
      return true;
    }
    return call.callee() instanceof Expr.Attribute method
        && (hasNewKeyword(inference, method.name(), shape)
            || Evidence.of(inference)
                .namesakes
                .isDoubtful(context.id().mangle(method.name()), shape)
            || DirectUses.isOfParameter(context, method.value()));
  }

  /**
   * Whether the project's objects refuse a call, and no other class of the project or a library
   * that is installed takes it.
   */
  private static boolean hasNoRival(Context context, Expr.Attribute method, Value receiver) {
    Inference inference = context.inference();
    String name = context.id().mangle(method.name());
    if (receiver.possibilities().isEmpty()
        || TestCode.contains(inference, context.id())
        || !receiver.all(
            each ->
                each instanceof Instance instance
                    && isWrittenInClass(inference, instance.type(), name))) {
      return false;
    }
    Rivals rivals = Rivals.of(context, method, name);
    return rivals != null
        && !rivals.any(
            rival ->
                rival instanceof Instance instance
                    && !instance.type().scope().inStub()
                    && (!inference
                            .attributes
                            .get(Value.of(rival), name)
                            .withoutNone()
                            .possibilities()
                            .isEmpty()
                        || receiver.any(each -> inference.externalWrites.mayBeSame(rival, each))))
        && !inference.libraries.anyMentions(name);
  }

  /**
   * Whether a name is a plain method or property of one of the project's classes, which no instance
   * has its own of.
   */
  private static boolean isWrittenInClass(Inference inference, ClassRef type, String name) {
    Member found = inference.members.find(type, name);
    Possibility member = found == null ? null : inference.members.own(found.owner(), name).only();
    return inference.imports.inProject(type.scope())
        && inference.writes.writers(type, true, name).isEmpty()
        && (member instanceof Descriptor
            || (member instanceof Def function && function.scope().name().equals(name)));
  }

  /** Whether a call gives a keyword that hardly any other scope gives to anything of its name. */
  private static boolean hasNewKeyword(Inference inference, String callee, CallShape shape) {
    return !shape.keywords().isEmpty()
        && !Evidence.of(inference).owners.inProject(callee).isEmpty()
        && Each.any(
            shape.keywords(),
            keyword ->
                inference.index.scopes(Fact.PASSES, callee + " " + keyword).size() <= MOST_REPEATS);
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
                && Origins.of(bound) != null
                && Objects.requireNonNull(Origins.of(bound)).name().equals(method.name()))) {
      return false;
    } else if (!callee.isOpen() && DirectUses.isOfParameter(context, method.value())) {
      return true;
    } else if (!Evidence.of(inference).namesakes.inProject(name, shape).mayFit()
        && !(callee.isOpen() && Evidence.of(inference).namesakes.mayFitInLibraries(name, shape))) {
      return true;
    }
    if (isMadeHere(context, method.value())
        && !Evidence.of(inference).namesakes.mayFitInFamily(receiver.withoutNone(), name, shape)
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
            || !Evidence.of(inference).namesakes.inProject(name, shape).mayFit())
        && Evidence.of(inference).namesakes.onBuiltins(name, shape) != null;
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
                    Source.expressionOf(binding.source()) instanceof Expr.Call call
                        && (call.callee() instanceof Expr.Name name
                            ? context.flow().local(name.id()) == null
                            : call.callee() instanceof Expr.Attribute member
                                && context.valueOf(member.value()).only() instanceof ModuleObject));
  }

  private static @Nullable Mismatch ofUnknown(
      Context context, Expr.Attribute method, CallShape shape) {
    String name = context.id().mangle(method.name());
    Inference inference = context.inference();
    Mismatch slip = misspeltKeyword(inference, name, shape);
    if (slip != null) {
      return slip;
    }
    Namesakes.Outcome outcome = Evidence.of(inference).namesakes.inProject(name, shape);
    Mismatch mismatch =
        outcome.mayFit() || outcome.closest() != null
            ? outcome.closest()
            : Evidence.of(inference).namesakes.onBuiltins(name, shape);
    // An object from a library that cannot be read may have any method.
    // And a proxy that offers a module's functions may supply some of their arguments.
    boolean fitsNone =
        mismatch != null
            && (outcome.closest() == null || inference.index.has(Fact.MEMBERS, name))
            && !(Evidence.of(inference).namesakes.isOnBuiltins(name)
                ? inference.libraries.importsUnreadable(context.id().file())
                : inference.libraries.projectImportsUnreadable())
            && !Evidence.of(inference).namesakes.mayFitInLibraries(name, shape);
    return fitsNone ? mismatch : null;
  }

  /**
   * Whether a call is refused for a keyword that nothing anywhere accepts, one slip away from one
   * of the callee's.
   */
  public static boolean isMisspelt(Inference inference, @Nullable Mismatch mismatch) {
    String keyword =
        mismatch == null || mismatch.kind() != Mismatch.Kind.UNKNOWN_KEYWORD
            ? null
            : mismatch.names().get(0);
    return mismatch != null
        && keyword != null
        && isAcceptedNowhere(inference, keyword)
        && Each.any(
            mismatch.called().expanded(), slot -> Misspellings.isTypo(keyword, slot.name()));
  }

  private static boolean isAcceptedNowhere(Inference inference, String keyword) {
    return inference.index.isComplete()
        && !inference.index.has(Fact.ACCEPTS, keyword)
        && !inference.vocabulary.isSetInProject(keyword)
        && !Evidence.of(inference).namesakes.isInLibraries(keyword);
  }

  /** A keyword that nothing accepts, one slip away from one that other calls of this name pass. */
  private static @Nullable Mismatch misspeltKeyword(
      Inference inference, String callee, CallShape shape) {
    for (String keyword : shape.keywords()) {
      if (isAcceptedNowhere(inference, keyword)) {
        int uses = inference.index.scopes(Fact.PASSES, callee + " " + keyword).size();
        for (String meant : Evidence.of(inference).misspellings.among(Fact.ACCEPTS, keyword)) {
          // The callee may take any keyword, if neither it nor the one that is meant is known.
          if (TypoEvidence.isTelling(keyword, meant)
              && (TypoEvidence.isBlatant(keyword, meant)
                  || Evidence.of(inference).namesakes.isInLibraries(meant)
                  || inference.vocabulary.isSetInProject(callee))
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
