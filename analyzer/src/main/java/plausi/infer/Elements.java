package plausi.infer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Source;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/** Takes values out of others, by iterating, unpacking, indexing or awaiting. */
public final class Elements {
  private final Inference inference;
  private final Query<Possibility, Value> elements;
  private final Query<Possibility, Value> asyncElements;

  Elements(Inference inference) {
    this.inference = inference;
    elements = inference.query(iterable -> iterate(iterable, false), Value.UNKNOWN);
    asyncElements = inference.query(iterable -> iterate(iterable, true), Value.UNKNOWN);
  }

  /** The items of a sequence of known length; null for anything else. */
  public @Nullable List<Value> items(Possibility value) {
    if (value instanceof Instance instance
        && inference.classes.derivesFrom(instance.type(), "tuple")) {
      Member iterator = inference.members.find(instance.type(), "__iter__");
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
                    return Containers.anyOf(items.items());
                  } else if (each instanceof Instance instance
                      && instance.type().scope().inStub()
                      && !instance.arguments().isEmpty()
                      && (inference.containers.isMutable(each)
                          || instance.type().name().endsWith("GeneratorType"))) {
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
    Value module =
        Nodes.lastName(subscript.value()).equals("modules")
                && inference.qualifiedNames.of(context, subscript.value()).equals("sys.modules")
            ? inference.imports.named(context, subscript.index())
            : null;
    if (module != null) {
      return module;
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
