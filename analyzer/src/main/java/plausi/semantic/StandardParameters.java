package plausi.semantic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.Trait;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Placeholder;
import plausi.infer.values.Value;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/**
 * What the parameters of the standard library accept. An annotation's value cannot tell an
 * interface from an interface "or anything", so this reads the stub's own words.
 */
final class StandardParameters {
  /** The arity of a callback that is handed the arguments after it. */
  static final int FORWARDED = -1;

  static final int ANY_ARITY = -2;

  private static final int MOST_ALIASES = 12;

  /**
   * All the alternatives of one annotation.
   *
   * @param arities one for each {@code Callable}
   */
  record Accepted(List<Possibility> types, List<Integer> arities) {}

  private record Key(ScopeId function, int position) {}

  private final Inference inference;
  private final Query<Key, Optional<Accepted>> parameters;

  private StandardParameters(Inference inference) {
    this.inference = inference;
    parameters = inference.query(key -> Optional.ofNullable(find(key)), Optional.empty());
  }

  /** Null if the function is not a standard one, or the parameter may take anything. */
  static @Nullable Accepted of(Inference inference, ScopeId function, int position) {
    return !function.inStub() || position < 0
        ? null
        : inference
            .extension(StandardParameters.class, StandardParameters::new)
            .parameters
            .get(new Key(function, position))
            .orElse(null);
  }

  private @Nullable Accepted find(Key key) {
    Resolution.Found module = inference.imports.moduleOf(key.function.file());
    Context function = inference.context(key.function);
    Expr annotation = function.scope().parameters().get(key.position).annotation();
    Accepted found = new Accepted(new ArrayList<>(), new ArrayList<>());
    // Tk makes text of anything, and calls back with what its options ask for.
    return module.origin() == Origin.STANDARD_LIBRARY
            && !module.name().startsWith("tkinter")
            && !inference.models.has(
                Trait.LOOSER_THAN_STUB, inference.qualifiedNames.of(key.function))
            && annotation != null
            && read(function.outer(), annotation, found, MOST_ALIASES)
        ? found
        : null;
  }

  private boolean read(Context context, Expr annotation, Accepted found, int steps) {
    if (steps == 0) {
      return false;
    } else if (annotation instanceof Expr.Binary union) {
      return read(context, union.left(), found, steps)
          && read(context, union.right(), found, steps);
    } else if (annotation instanceof Expr.Subscript applied
        && applied.index() instanceof Expr.Tuple parts
        && inference.qualifiedNames.late(context, applied.value()).endsWith(".Callable")) {
      return found.arities.add(arity(parts.items().get(0)));
    } else if (annotation instanceof Expr.Name name) {
      Context module = inference.context(context.id().module());
      Flow.Variable variable = module.flow().local(name.id());
      List<Binding> live =
          variable == null ? List.of() : inference.reachability.live(module, variable.bindings());
      Source source = live.size() == 1 ? live.get(0).source() : null;
      Expr aliased = Source.expressionOf(source);
      if (aliased != null && !(aliased instanceof Expr.Call)) {
        return read(module, aliased, found, steps - 1);
      } else if (source instanceof Source.Imported imported
          && imported.from() != null
          && inference.imports.resolve(module.id().file(), imported.from())
              instanceof Resolution.Found other
          && other.file() != null
          && !inference.builtins.isIn(ScopeId.module(other.file()), "typing")
          && !other.name().equals("typing_extensions")) {
        return read(
            inference.context(ScopeId.module(other.file())),
            new Expr.Name(0, 0, imported.alias().name().text()),
            found,
            steps - 1);
      }
    }
    Value type =
        inference
            .annotations
            .unresolved(context, annotation)
            .map(
                each ->
                    each instanceof Placeholder variable
                        ? (variable.bound().isCertain() ? variable.bound() : Value.UNKNOWN)
                        : Value.of(each));
    found.types.addAll(type.possibilities());
    return type.isCertain()
        || (type.possibilities().size() == 1
            && type.possibilities().get(0) instanceof Instance instance
            && inference.classes.isInterface(instance.type()));
  }

  private static int arity(Expr parameters) {
    if (!(parameters instanceof Expr.ListDisplay listed)) {
      return parameters instanceof Expr.Name ? FORWARDED : ANY_ARITY;
    }
    boolean variadic = Each.any(listed.items(), StandardParameters::isVariadic);
    return !variadic ? listed.items().size() : listed.items().size() == 1 ? FORWARDED : ANY_ARITY;
  }

  /** Whether a stub's annotation stands for any number of types. */
  static boolean isVariadic(@Nullable Expr annotation) {
    return annotation instanceof Expr.Starred
        || (annotation instanceof Expr.Attribute part && part.name().equals("args"))
        || (annotation instanceof Expr.Subscript applied
            && Nodes.lastName(applied.value()).equals("Unpack"));
  }
}
