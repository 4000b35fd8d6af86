package plausi.infer.values;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.syntax.Parameter;

/**
 * What a callable accepts.
 *
 * @param origin the function, or the class whose constructor is generated
 * @param supplied arguments that come before the caller's, such as the instance
 * @param forward where the function sends its {@code *args} and {@code **kwargs}, if that is known
 */
public record Signature(
    String name,
    @Nullable ScopeId origin,
    List<Slot> slots,
    CallShape supplied,
    @Nullable Forward forward) {
  /**
   * One parameter.
   *
   * @param defaultText the default as written; null when there is none
   * @param owner the function or class that declares it
   */
  public record Slot(
      String name, Parameter.Kind kind, @Nullable String defaultText, @Nullable ScopeId owner) {
    public boolean takesPosition() {
      return kind == Parameter.Kind.POSITIONAL_ONLY || kind == Parameter.Kind.ORDINARY;
    }

    public boolean takesKeyword() {
      return kind == Parameter.Kind.ORDINARY || kind == Parameter.Kind.KEYWORD_ONLY;
    }

    public boolean isRequired() {
      return defaultText == null && (takesPosition() || takesKeyword());
    }

    Slot as(Parameter.Kind changed) {
      return new Slot(name, changed, defaultText, owner);
    }

    Slot optional() {
      return defaultText == null ? new Slot(name, kind, "...", owner) : this;
    }
  }

  /**
   * A call that passes on what a function collected.
   *
   * @param targets the forms that the callee accepts, each with the call's own arguments supplied
   * @param consumed keywords that the function takes out, or looks at, first
   * @param provided keywords that the function may put in
   * @param complete whether all that the callee requires has to come from the caller
   */
  public record Forward(
      List<Signature> targets,
      boolean positional,
      boolean keywords,
      List<String> consumed,
      List<String> provided,
      boolean complete) {}

  public Signature supplying(CallShape more) {
    return new Signature(name, origin, slots, supplied.followedBy(more), forward);
  }

  public Signature named(String other) {
    return new Signature(other, origin, slots, supplied, forward);
  }

  public int positionalSlots() {
    int count = 0;
    while (count < slots.size() && slots.get(count).takesPosition()) {
      count++;
    }
    return count;
  }

  public boolean has(Parameter.Kind kind) {
    for (Slot slot : slots) {
      if (slot.kind == kind) {
        return true;
      }
    }
    return false;
  }

  /** The parameters as a caller meets them: less what is supplied, with forwarding expanded. */
  public List<Slot> expanded() {
    List<Slot> passedOn = List.of();
    boolean expands = forward != null && forward.targets.size() == 1;
    if (forward != null && expands) {
      int surplus = forward.positional ? Math.max(0, supplied.positional() - positionalSlots()) : 0;
      passedOn = forward.targets.get(0).supplying(CallShape.positional(surplus)).expanded();
    }
    List<Slot> result = new ArrayList<>();
    for (Slot slot :
        slots.subList(Math.min(supplied.positional(), positionalSlots()), slots.size())) {
      if (forward != null
          && expands
          && slot.kind == Parameter.Kind.VAR_POSITIONAL
          && forward.positional) {
        passedOn.stream()
            .filter(inner -> inner.takesPosition() || inner.kind == Parameter.Kind.VAR_POSITIONAL)
            .forEach(
                inner ->
                    result.add(
                        inner.kind == Parameter.Kind.ORDINARY && !forward.keywords
                            ? inner.as(Parameter.Kind.POSITIONAL_ONLY)
                            : inner));
      } else if (forward != null
          && expands
          && slot.kind == Parameter.Kind.VAR_KEYWORD
          && forward.keywords) {
        addKeywords(result, forward, passedOn);
      } else {
        result.add(supplied.keywords().contains(slot.name) ? slot.optional() : slot);
      }
    }
    return result;
  }

  private void addKeywords(List<Slot> result, Forward forward, List<Slot> passedOn) {
    List<Slot> candidates = new ArrayList<>();
    passedOn.stream()
        .filter(Slot::takesKeyword)
        .forEach(
            inner ->
                candidates.add(forward.provided.contains(inner.name) ? inner.optional() : inner));
    forward.consumed.forEach(
        keyword -> candidates.add(new Slot(keyword, Parameter.Kind.KEYWORD_ONLY, "...", origin)));
    for (Slot candidate : candidates) {
      if (result.stream().noneMatch(slot -> slot.name.equals(candidate.name))) {
        result.add(candidate.as(Parameter.Kind.KEYWORD_ONLY));
      }
    }
    passedOn.stream()
        .filter(inner -> inner.kind == Parameter.Kind.VAR_KEYWORD)
        .forEach(result::add);
  }

  /** The expanded parameters as Python would write them, in parentheses. */
  public String parameterText() {
    List<Slot> shown = expanded();
    List<String> parts = new ArrayList<>();
    boolean starred = false;
    for (int i = 0; i < shown.size(); i++) {
      Slot slot = shown.get(i);
      if (slot.kind == Parameter.Kind.KEYWORD_ONLY && !starred) {
        parts.add("*");
      }
      starred |= !slot.takesPosition();
      String stars =
          slot.kind == Parameter.Kind.VAR_POSITIONAL
              ? "*"
              : slot.kind == Parameter.Kind.VAR_KEYWORD ? "**" : "";
      parts.add(stars + slot.name + (slot.defaultText == null ? "" : "=" + slot.defaultText));
      if (slot.kind == Parameter.Kind.POSITIONAL_ONLY
          && (i + 1 == shown.size() || shown.get(i + 1).kind != Parameter.Kind.POSITIONAL_ONLY)) {
        parts.add("/");
      }
    }
    return "(" + String.join(", ", parts) + ")";
  }
}
