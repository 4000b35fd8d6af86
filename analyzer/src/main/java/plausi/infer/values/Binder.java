package plausi.infer.values;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.infer.values.Signature.Forward;
import plausi.infer.values.Signature.Slot;
import plausi.syntax.Parameter;

/** Binds arguments to parameters as CPython does. */
public final class Binder {
  private Binder() {}

  /** Null if any form fits; otherwise the failure of the form that comes closest. */
  public static @Nullable Mismatch check(List<Signature> forms, CallShape call) {
    Mismatch closest = null;
    for (Signature form : forms) {
      Mismatch mismatch = check(form, call);
      if (mismatch == null) {
        return null;
      }
      closest = closest == null || distance(mismatch) < distance(closest) ? mismatch : closest;
    }
    return closest;
  }

  private static int distance(Mismatch mismatch) {
    return mismatch.surplus() + mismatch.names().size();
  }

  /** Null if the call fits, or may. */
  public static @Nullable Mismatch check(Signature signature, CallShape call) {
    CallShape all = signature.supplied().followedBy(call);
    List<Slot> slots = signature.slots();
    int positionalSlots = signature.positionalSlots();
    List<String> leftOver = new ArrayList<>(0);
    for (String keyword : all.keywords()) {
      int index = indexOf(slots, keyword);
      if (all.keywords().indexOf(keyword) != all.keywords().lastIndexOf(keyword)
          || (index >= 0
              && slots.get(index).takesKeyword()
              && index < Math.min(all.positional(), positionalSlots))) {
        return fail(Mismatch.Kind.REPEATED, List.of(keyword), signature);
      } else if (index >= 0 && slots.get(index).takesKeyword()) {
        continue;
      }
      if (signature.has(Parameter.Kind.VAR_KEYWORD)) {
        leftOver.add(keyword);
      } else if (!isUndeclaredPrivate(signature, keyword)) {
        boolean positionalOnly =
            index >= 0 && slots.get(index).kind() == Parameter.Kind.POSITIONAL_ONLY;
        return fail(
            positionalOnly ? Mismatch.Kind.POSITIONAL_ONLY : Mismatch.Kind.UNKNOWN_KEYWORD,
            List.of(keyword),
            signature);
      }
    }
    int surplus = Math.max(0, all.positional() - positionalSlots);
    if (surplus > 0 && !signature.has(Parameter.Kind.VAR_POSITIONAL)) {
      return new Mismatch(Mismatch.Kind.TOO_MANY, List.of(), surplus, List.of(signature));
    }
    List<String> missing = new ArrayList<>(0);
    for (int i = Math.min(all.positional(), positionalSlots); i < slots.size(); i++) {
      Slot slot = slots.get(i);
      boolean given =
          (slot.takesKeyword() && (all.moreKeywords() || all.keywords().contains(slot.name())))
              || (slot.takesPosition() && all.morePositional());
      if (slot.isRequired() && !given) {
        missing.add(slot.name());
      }
    }
    if (!missing.isEmpty()) {
      return fail(Mismatch.Kind.MISSING, missing, signature);
    }
    Forward forward = signature.forward();
    return forward == null
        ? null
        : checkForward(
            signature,
            forward,
            new CallShape(surplus, leftOver, all.morePositional(), all.moreKeywords()));
  }

  private static @Nullable Mismatch checkForward(
      Signature signature, Forward forward, CallShape collected) {
    List<String> keywords = new ArrayList<>(forward.keywords() ? collected.keywords() : List.of());
    keywords.removeAll(forward.consumed());
    CallShape passed =
        new CallShape(
            forward.positional() ? collected.positional() : 0,
            keywords,
            !forward.complete() || (forward.positional() && collected.morePositional()),
            !forward.complete() || (forward.keywords() && collected.moreKeywords()));
    Mismatch closest = null;
    for (Signature target : forward.targets()) {
      Mismatch mismatch = check(target, passed);
      if (mismatch != null && mismatch.kind() == Mismatch.Kind.MISSING) {
        List<String> lacking = new ArrayList<>(mismatch.names());
        lacking.removeAll(forward.provided());
        mismatch =
            lacking.isEmpty() ? null : new Mismatch(mismatch.kind(), lacking, 0, mismatch.chain());
      }
      if (mismatch == null || !blamesCaller(mismatch, signature, forward, passed)) {
        return null;
      }
      closest = closest == null ? mismatch : closest;
    }
    return closest == null ? null : closest.through(signature);
  }

  /** A forwarding call that is wrong by itself is reported there, and not at each caller. */
  private static boolean blamesCaller(
      Mismatch mismatch, Signature signature, Forward forward, CallShape passed) {
    return switch (mismatch.kind()) {
      case TOO_MANY -> mismatch.surplus() <= passed.positional();
      case MISSING ->
          mismatch.names().stream().noneMatch(name -> forward.consumed().contains(name))
              && (forward.positional()
                  || mismatch.names().stream()
                      .allMatch(name -> indexOf(signature.slots(), name) < 0));
      case UNKNOWN_KEYWORD, POSITIONAL_ONLY -> passed.keywords().containsAll(mismatch.names());
      case REPEATED -> passed.keywords().containsAll(mismatch.names()) || passed.positional() > 0;
    };
  }

  /** Stubs leave out private parameters. */
  private static boolean isUndeclaredPrivate(Signature signature, String keyword) {
    return keyword.startsWith("_") && signature.origin() != null && signature.origin().inStub();
  }

  private static int indexOf(List<Slot> slots, String name) {
    for (int i = 0; i < slots.size(); i++) {
      if (slots.get(i).name().equals(name)) {
        return i;
      }
    }
    return -1;
  }

  private static Mismatch fail(Mismatch.Kind kind, List<String> names, Signature signature) {
    return new Mismatch(kind, names, 0, List.of(signature));
  }
}
