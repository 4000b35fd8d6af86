package plausi.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Value;
import plausi.project.Query;
import plausi.scope.Literals;
import plausi.scope.Source;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/** Makes tuples, lists, sets and dictionaries, and takes elements out of them. */
public final class Containers {
  private static final int MOST_ITEMS = 16;
  private static final int MOST_ITEMS_READ = 4;
  private static final Set<String> MUTABLE =
      Set.of("list", "set", "dict", "deque", "defaultdict", "OrderedDict");

  private final Inference inference;

  private final Query<Possibility, Value> elements;
  private final Query<Possibility, Value> asyncElements;

  Containers(Inference inference) {
    this.inference = inference;
    elements = inference.query(iterable -> iterate(iterable, false), Value.UNKNOWN);
    asyncElements = inference.query(iterable -> iterate(iterable, true), Value.UNKNOWN);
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
          values.size() == items.size() && items.stream().noneMatch(Expr.Starred.class::isInstance);
      String type =
          expression instanceof Expr.Tuple
              ? "tuple"
              : expression instanceof Expr.ListDisplay ? "list" : "set";
      return exact && !type.equals("set")
          ? Value.of(new Items(type.equals("tuple"), values))
              .symbolicIf(values.stream().anyMatch(Value::isSymbolic))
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
            .filter(Expr.Str.class::isInstance)
            .map(key -> ((Expr.Str) key).value())
            .distinct()
            .toList();
    if (exact && names.size() == entries.size()) {
      return Value.of(new Entries(names, values))
          .symbolicIf(values.stream().anyMatch(Value::isSymbolic));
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
                        items.items().stream().map(item -> truncated(item, depth - 1)).toList()));
          } else if (each instanceof Instance instance) {
            List<Value> arguments =
                depth == 0
                    ? List.of()
                    : instance.arguments().stream()
                        .map(item -> truncated(item, depth - 1))
                        .toList();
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
                  new ArrayList<>(instance.arguments().stream().map(Value::opened).toList());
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

  /** The items of a sequence of known length; null for anything else. */
  public @Nullable List<Value> items(Possibility value) {
    if (value instanceof Instance instance
        && inference.classes.derivesFrom(instance.type(), "tuple")) {
      Members.Found iterator = inference.members.find(instance.type(), "__iter__");
      return iterator != null && iterator.owner().scope().inStub()
          ? inference.models.tupleItems(instance.type())
          : null;
    }
    return value instanceof Items items ? items.items() : null;
  }

  Value unpack(Value whole, Source.Unpacked part) {
    if (part.index() == part.star()) {
      return inference.builtins.instance("list", element(whole, false));
    }
    return whole
        .withoutNone()
        .map(
            each -> {
              List<Value> items = items(each);
              if (items == null) {
                // Items of one sequence may be of different kinds, and each target takes only one.
                Value element = element(Value.of(each), false);
                return element.possibilities().size() > 1 ? element.opened() : element;
              }
              int index =
                  part.star() >= 0 && part.index() > part.star()
                      ? items.size() - (part.count() - part.index())
                      : part.index();
              boolean fits =
                  part.star() >= 0
                      ? items.size() >= part.count() - 1
                      : items.size() == part.count();
              return fits ? items.get(index) : Value.UNKNOWN;
            });
  }

  /** What iterating over a value gives. */
  public Value element(Value iterable, boolean async) {
    Value found =
        iterable
            .withoutNone()
            .map(
                each -> {
                  if (each instanceof Items items) {
                    return anyOf(items.items());
                  } else if (each instanceof Instance instance
                      && instance.type().scope().inStub()
                      && !instance.arguments().isEmpty()
                      && (isMutable(each) || instance.type().name().endsWith("GeneratorType"))) {
                    return instance.arguments().get(0);
                  }
                  return (async ? asyncElements : elements)
                      .get(each)
                      .symbolicIf(iterable.isSymbolic());
                });
    return found.isNever() ? Value.UNKNOWN : found;
  }

  private Value iterate(Possibility iterable, boolean async) {
    Value iterator =
        inference.calls.method(
            Value.of(iterable), async ? "__aiter__" : "__iter__", Arguments.of(0));
    // An iterator is known by its interface alone, but what it gives is still what is declared.
    if (!async
        && iterator.possibilities().size() == 1
        && iterator.possibilities().get(0) instanceof Instance declared
        && !declared.arguments().isEmpty()
        && declared.type().name().equals("Iterator")
        && iterable instanceof Instance instance
        && instance.type().scope().inStub()) {
      return declared.arguments().get(0);
    }
    Value next =
        inference.calls.method(iterator, async ? "__anext__" : "__next__", Arguments.of(0));
    return async ? awaited(next) : next;
  }

  /** What awaiting a value gives. */
  public Value awaited(Value awaitable) {
    ClassRef protocol = inference.builtins.type("typing.Awaitable");
    return awaitable.map(
        each -> {
          List<Value> arguments =
              protocol != null && each instanceof Instance instance
                  ? inference.generics.argumentsAs(instance, protocol)
                  : List.of();
          return arguments.isEmpty() ? Value.UNKNOWN : arguments.get(0);
        });
  }

  Value subscript(Context context, Expr.Subscript subscript) {
    Value container = context.valueOf(subscript.value()).withoutNone();
    if (container.possibilities().isEmpty()) {
      return container.unknown();
    }
    boolean slice = subscript.index() instanceof Expr.Slice;
    return container.map(
        each -> {
          if (Annotations.isTypeOrNone(each)) {
            return inference.annotations.subscripted(context, each, subscript);
          }
          Value index =
              slice ? inference.builtins.instance("slice") : context.valueOf(subscript.index());
          Object key = index.only() instanceof Literal literal ? literal.value() : null;
          List<Value> items = items(each);
          if (items != null
              && key instanceof Long position
              && position >= -items.size()
              && position < items.size()) {
            return items.get(Math.floorMod(position, items.size()));
          } else if (each instanceof Entries entries
              && key instanceof String name
              && entries.keys().contains(name)) {
            return entries.values().get(entries.keys().indexOf(name));
          }
          ClassRef type = inference.builtins.classOf(each);
          if (type != null
              && (inference.builtins.is(type, "list") || inference.builtins.is(type, "tuple"))) {
            Value element = element(Value.of(each), false);
            return slice
                ? inference.builtins.instance(type.name(), element)
                : index.isCertain() && index.all(Literal.class::isInstance)
                    ? element
                    : element.opened();
          }
          return inference.calls.method(
              Value.of(each), "__getitem__", Arguments.of(context.frame().depth(), index));
        });
  }
}
