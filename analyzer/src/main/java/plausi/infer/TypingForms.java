package plausi.infer;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Intrinsic;
import plausi.infer.values.Possibility.Placeholder;
import plausi.infer.values.Possibility.TypeForm;
import plausi.infer.values.Value;

/** The names of {@code typing} whose stubs do not say what they mean. */
public final class TypingForms {
  private static final String PREFIX = "typing.";

  private static final Set<String> SPECIAL =
      Set.of(
          "Any",
          "Union",
          "Optional",
          "Literal",
          "ClassVar",
          "Final",
          "Annotated",
          "Required",
          "NotRequired",
          "ReadOnly",
          "TypeGuard",
          "TypeIs",
          "Callable",
          "Self",
          "NoReturn",
          "Never",
          "LiteralString",
          "Generic",
          "Protocol",
          "TypedDict",
          "Concatenate",
          "Unpack",
          "TypeAlias");

  private static final Map<String, String> ALIASES =
      Map.ofEntries(
          Map.entry("List", "list"),
          Map.entry("Dict", "dict"),
          Map.entry("Set", "set"),
          Map.entry("FrozenSet", "frozenset"),
          Map.entry("Tuple", "tuple"),
          Map.entry("Type", "type"),
          Map.entry("DefaultDict", "collections.defaultdict"),
          Map.entry("Deque", "collections.deque"),
          Map.entry("OrderedDict", "collections.OrderedDict"),
          Map.entry("Counter", "collections.Counter"),
          Map.entry("ChainMap", "collections.ChainMap"));

  private TypingForms() {}

  /** The value of a module's variable, if it is one of these forms. */
  static @Nullable Value of(Inference inference, ScopeId module, String name) {
    if (name.equals("MaybeNone") && inference.builtins.isIn(module, "_typeshed")) {
      return Value.of(new TypeForm(Value.NEVER));
    }
    String alias = ALIASES.get(name);
    if ((alias == null && !SPECIAL.contains(name))
        || !(inference.builtins.isIn(module, "typing")
            || inference.builtins.isIn(module, "typing_extensions"))) {
      return null;
    }
    if (alias == null) {
      return Value.of(new Intrinsic(PREFIX + name, Value.NEVER));
    }
    ClassRef type = inference.builtins.type(alias);
    return type == null ? Value.UNKNOWN : Value.of(new ClassObject(type, true));
  }

  /** The name of the form that a value is; null for any other value. */
  public static @Nullable String nameOf(@Nullable Possibility value) {
    return value instanceof Intrinsic form && form.name().startsWith(PREFIX)
        ? form.name().substring(PREFIX.length())
        : null;
  }

  /** What a form describes when it has no subscript. */
  static Value bare(@Nullable String form) {
    return switch (form == null ? "" : form) {
      case "Self" -> Value.of(new Placeholder(Annotations.SELF));
      case "NoReturn", "Never" -> Value.NEVER;
      case "LiteralString" -> Builtins.scalar("str");
      default -> Value.UNKNOWN;
    };
  }
}
