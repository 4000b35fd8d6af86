package plausi.ide.hover;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.ide.calls.Form;
import plausi.infer.Arguments;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Forward;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.semantic.Semantics;
import plausi.syntax.Parameter;

/** One form of a callable, written with the types that are declared or inferred. */
final class SignatureText {
  private static final int LONGEST_LINE = 72;

  /** A parameter, or a bare {@code *} or {@code /}. */
  record Part(String text, @Nullable Slot slot, @Nullable Typed type) {}

  private final Form form;
  private final @Nullable ScopeId written;
  private final List<Part> parts = new ArrayList<>();
  private final @Nullable Typed result;
  private final boolean async;

  /** {@code written} is the definition that the reader has in mind, before any decorator. */
  SignatureText(Semantics semantics, Form form, @Nullable ScopeId written) {
    this.form = form;
    this.written = written;
    List<Slot> slots = form.signature().expanded();
    boolean starred = false;
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      if (slot.kind() == Parameter.Kind.KEYWORD_ONLY && !starred) {
        parts.add(new Part("*", null, null));
      }
      starred |= !slot.takesPosition();
      parts.add(part(semantics, slot));
      if (slot.kind() == Parameter.Kind.POSITIONAL_ONLY
          && (i + 1 == slots.size() || slots.get(i + 1).kind() != slot.kind())) {
        parts.add(new Part("/", null, null));
      }
    }
    Scope plain = plainFunction(semantics);
    async = plain != null && plain.isAsync();
    result =
        isClass()
            ? null
            : plain != null ? Typed.result(semantics, plain) : wrappedResult(semantics);
  }

  static Part part(Semantics semantics, Slot slot) {
    Typed type = Typed.of(semantics, slot);
    String stars =
        switch (slot.kind()) {
          case VAR_POSITIONAL -> "*";
          case VAR_KEYWORD -> "**";
          default -> "";
        };
    String typed = stars + slot.name() + (type == null ? "" : ": " + type.text());
    String value = slot.defaultText();
    return new Part(
        typed + (value == null ? "" : (type == null ? "=" : " = ") + value), slot, type);
  }

  /** The function whose own result a call gives, unless something wraps it. */
  private @Nullable Scope plainFunction(Semantics semantics) {
    Possibility callee = form.callee() instanceof Bound method ? method.function() : form.callee();
    while (callee instanceof Wrapper wrapper
        && wrapper.kind() != Wrapper.Kind.CONTEXT_MANAGER
        && wrapper.kind() != Wrapper.Kind.ASYNC_CONTEXT_MANAGER) {
      callee = wrapper.target();
    }
    ScopeId origin = form.signature().origin();
    boolean plain =
        callee instanceof Overloads
            || (callee instanceof Def function && function.closure() == null);
    return plain && origin != null ? semantics.scope(origin) : null;
  }

  private @Nullable Typed wrappedResult(Semantics semantics) {
    Value value = semantics.values().call(Value.of(form.callee()), Arguments.unknown(0));
    return Typed.inferred(semantics, value, false);
  }

  private boolean isClass() {
    return form.callee() instanceof ClassObject;
  }

  List<Part> parts() {
    return parts;
  }

  String resultText() {
    return result == null ? "" : " -> " + result.text();
  }

  /** As a definition's header; a parameter that another function takes says which. */
  String header(String name) {
    String head = (isClass() ? "class " : async ? "async def " : "def ") + name + "(";
    String tail = ")" + resultText();
    String line = parts.stream().map(Part::text).collect(Collectors.joining(", ", head, tail));
    boolean forwards = parts.stream().anyMatch(part -> receiver(part) != null);
    if (parts.isEmpty() || (line.length() <= LONGEST_LINE && !forwards)) {
      return line;
    }
    StringBuilder lines = new StringBuilder(head);
    for (Part part : parts) {
      String receiver = receiver(part);
      lines.append("\n    ").append(part.text()).append(',');
      lines.append(receiver == null ? "" : "  # passed on to " + receiver);
    }
    return lines.append('\n').append(tail).toString();
  }

  /** The other function, or functions, that an argument for a parameter ends up in. */
  @Nullable String receiver(Part part) {
    Slot slot = part.slot();
    ScopeId owner = slot == null ? null : slot.owner();
    if (slot == null || owner == null) {
      return null;
    }
    Signature last = form.signature();
    while (last.forward() != null && last.forward().targets().size() == 1) {
      last = last.forward().targets().get(0);
    }
    Forward split = last.forward();
    if (split != null && split.keywords() && slot.kind() == Parameter.Kind.VAR_KEYWORD) {
      return split.targets().stream()
          .map(target -> target.name() + "()")
          .distinct()
          .collect(Collectors.joining(" or "));
    }
    boolean own =
        form.signature().forward() == null
            || owner.equals(form.signature().origin())
            || owner.parent().isFunction()
            || (written != null && owner.isWithin(written));
    return own ? null : owner.qualifiedName() + "()";
  }

  /** Says which types are inferred and which declared. */
  String provenance() {
    List<String> inferred = new ArrayList<>();
    List<String> declared = new ArrayList<>();
    for (Part part : parts) {
      if (part.slot() != null && part.type() != null) {
        (part.type().declared() ? declared : inferred).add("`" + part.slot().name() + "`");
      }
    }
    if (result != null) {
      (result.declared() ? declared : inferred).add("the result");
    }
    if (inferred.isEmpty()) {
      return declared.isEmpty() ? "" : "Types are declared.";
    }
    return declared.isEmpty()
        ? "Types are inferred from the code and its callers."
        : "Inferred: "
            + String.join(", ", inferred)
            + ". Declared: "
            + String.join(", ", declared)
            + ".";
  }
}
