package plausi.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import plausi.flow.Literals;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/** Makes tuples, lists, sets and dictionaries, and keeps them small and up to date. */
public final class Containers {
  private static final int MOST_ITEMS = 16;
  private static final int MOST_ITEMS_READ = 4;
  private static final Set<String> MUTABLE =
      Set.of("list", "set", "dict", "deque", "defaultdict", "OrderedDict");

  private final Inference inference;

  Containers(Inference inference) {
    this.inference = inference;
  }

  /** Any one of some elements. An empty container is about to be filled with who knows what. */
  static Value anyOf(List<Value> elements) {
    return elements.isEmpty() ? Value.UNKNOWN : Value.union(elements);
  }

  Value display(Context context, Expr expression) {
    List<Expr> items = Literals.items(expression);
    if (items != null) {
      List<Value> values = valuesOf(context, items);
      boolean exact =
          values.size() == items.size() && !Each.any(items, Expr.Starred.class::isInstance);
      String type =
          expression instanceof Expr.Tuple
              ? "tuple"
              : expression instanceof Expr.ListDisplay ? "list" : "set";
      return exact && !type.equals("set")
          ? Value.of(new Items(type.equals("tuple"), values))
              .symbolicIf(Each.any(values, Value::isSymbolic))
          : inference.builtins.instance(type, exact ? anyOf(values) : anyOf(values).opened());
    } else if (expression instanceof Expr.DictDisplay dictionary) {
      return dictionary(context, dictionary.entries());
    } else if (expression instanceof Expr.Comprehension comprehension) {
      Value element = valuesOf(context, List.of(comprehension.element())).get(0);
      return switch (comprehension.kind()) {
        case LIST -> inference.builtins.instance("list", element);
        case SET -> inference.builtins.instance("set", element);
        case DICT ->
            inference.builtins.instance(
                "dict",
                element,
                stored(context.valueOf(Objects.requireNonNull(comprehension.value()))));
        case GENERATOR ->
            isAsynchronous(comprehension)
                ? Value.UNKNOWN
                : inference.builtins.instance("types.GeneratorType", element);
      };
    }
    return Value.UNKNOWN;
  }

  private static boolean isAsynchronous(Expr.Comprehension comprehension) {
    List<Node> signs = new ArrayList<>(0);
    Nodes.walk(
        comprehension,
        node ->
            !((node instanceof Expr.Await || (node instanceof Expr.Clause clause && clause.async()))
                && signs.add(node)));
    return !signs.isEmpty();
  }

  private List<Value> valuesOf(Context context, List<Expr> items) {
    List<Value> values = new ArrayList<>();
    for (Expr item : items.subList(0, Math.min(items.size(), MOST_ITEMS))) {
      // Most containers are never looked into, so only cheap items are read; the first few say what
      // it holds.
      boolean cheap =
          item instanceof Expr.Name
              || Expressions.literal(item) != null
              || (values.size() < MOST_ITEMS_READ
                  && !(item instanceof Expr.Binary
                      || item instanceof Expr.Unary
                      || item instanceof Expr.Compare));
      values.add(cheap ? stored(context.valueOf(item)) : Value.UNKNOWN);
    }
    return List.copyOf(values);
  }

  private Value dictionary(Context context, List<Expr.Entry> entries) {
    List<Expr> keys = entries.stream().map(Expr.Entry::key).filter(Objects::nonNull).toList();
    List<Value> values =
        valuesOf(
            context,
            entries.stream().filter(entry -> entry.key() != null).map(Expr.Entry::value).toList());
    boolean exact = values.size() == entries.size();
    List<String> names =
        keys.stream()
            .filter(key -> key instanceof Expr.Str text && !text.bytes())
            .map(key -> ((Expr.Str) key).value())
            .distinct()
            .toList();
    if (exact && names.size() == entries.size()) {
      return Value.of(new Entries(names, values)).symbolicIf(Each.any(values, Value::isSymbolic));
    }
    Value key = anyOf(valuesOf(context, keys));
    return inference.builtins.instance(
        "dict", exact ? key : key.opened(), exact ? anyOf(values) : anyOf(values).opened());
  }

  /** A value as part of another, cut short so that values stay small. */
  public Value stored(Value value) {
    return truncated(loosen(value), 2);
  }

  /** A value cut short, but with its containers as they are. */
  Value compact(Value value) {
    return truncated(value, 3);
  }

  private Value truncated(Value value, int depth) {
    if (!value.any(
        each ->
            each instanceof Items
                || (each instanceof Instance instance && !instance.arguments().isEmpty()))) {
      return value;
    }
    return value.replace(
        each -> {
          if (each instanceof Items items) {
            return depth == 0
                ? inference.builtins.instance("tuple")
                : Value.of(
                    new Items(
                        items.tuple(),
                        Each.map(items.items(), item -> truncated(item, depth - 1))));
          } else if (each instanceof Instance instance) {
            List<Value> arguments =
                depth == 0
                    ? List.of()
                    : Each.map(instance.arguments(), item -> truncated(item, depth - 1));
            return Value.of(
                new Instance(instance.type(), arguments, instance.exact(), instance.creation()));
          }
          return Value.of(each);
        });
  }

  /** Whether a value is a container made here, whose contents could change. */
  boolean isMutable(Possibility value) {
    return (value instanceof Items items && !items.tuple())
        || value instanceof Entries
        || (value instanceof Instance instance
            && instance.exact()
            && instance.type().scope().inStub()
            && MUTABLE.contains(instance.type().name()));
  }

  /** A value that other code can reach, so that its containers may have gained anything. */
  public Value loosen(Value value) {
    return withAdded(value, () -> Value.NEVER);
  }

  Value withAdded(Value value, Supplier<Value> elements) {
    if (!value.any(this::isMutable)) {
      return value;
    }
    Value added = stored(elements.get()).opened();
    return value
        .replace(
            each -> {
              Instance instance = isMutable(each) ? inference.builtins.asInstance(each) : null;
              if (instance == null) {
                return Value.of(each);
              }
              List<Value> arguments =
                  new ArrayList<>(Each.map(instance.arguments(), Value::opened));
              while (arguments.size() < (instance.type().name().endsWith("ict") ? 2 : 1)) {
                arguments.add(Value.UNKNOWN);
              }
              arguments.set(arguments.size() - 1, arguments.get(arguments.size() - 1).or(added));
              return Value.of(new Instance(instance.type(), List.copyOf(arguments), true, null));
            })
        .symbolicIf(added.isSymbolic());
  }

  /** Forgets the length and keys of mutable containers, but not what they hold. */
  Value withoutShape(Value value) {
    return value.replace(
        each ->
            Value.of(
                isMutable(each)
                    ? Objects.requireNonNullElse(inference.builtins.asInstance(each), each)
                    : each));
  }
}
