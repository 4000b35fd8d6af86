package plausi.infer;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Declarations;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.ReflectiveWrites;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.infer.values.NameSet;
import plausi.infer.values.OwnedBindings;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.query.Query;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;
import plausi.syntax.Parameter;

/**
 * Lists the names that a {@code setattr} or a write to {@code __dict__} may set, from the strings
 * that lead there.
 */
final class ComputedNames {
  /** What is asked of an expression. */
  private enum Part {
    TEXT,
    ELEMENTS
  }

  private static final int MOST_STEPS = 8;
  private static final int MOST_CALLERS = 12;

  private final Inference inference;
  private final Query<ScopeId, NameSet> inScope;

  ComputedNames(Inference inference) {
    this.inference = inference;
    inScope =
        inference.query(
            scope -> {
              Context context = inference.blindContext(scope);
              NameSet names = NameSet.NONE;
              for (Declarations.Write write : context.scope().declarations().writes()) {
                names = write.name().equals(Summary.ANY) ? names.or(of(context, write)) : names;
              }
              return names;
            },
            NameSet.ANY);
  }

  /** The computed names that some scopes set, on whichever object. */
  NameSet in(List<ScopeId> scopes) {
    NameSet names = NameSet.NONE;
    for (int i = 0; i < scopes.size(); i++) {
      names = names.or(inScope.get(scopes.get(i)));
    }
    return names;
  }

  NameSet of(Context context, Declarations.Write write) {
    if (!write.name().equals(Summary.ANY)) {
      return NameSet.of(write.name());
    }
    return read(context, write.key(), write.bulk() ? Part.ELEMENTS : Part.TEXT, MOST_STEPS);
  }

  private NameSet read(Context context, @Nullable Expr expression, Part part, int steps) {
    if (expression == null || steps == 0) {
      return NameSet.ANY;
    } else if (part == Part.ELEMENTS && ReflectiveWrites.ownerOfDictionary(expression) != null) {
      return isOfOwnClass(
              context, Objects.requireNonNull(ReflectiveWrites.ownerOfDictionary(expression)))
          ? NameSet.of(NameSet.COPIED)
          : NameSet.ANY;
    } else if (expression instanceof Expr.Name name) {
      OwnedBindings owned = inference.variables.bindingsOf(context, name);
      boolean changed =
          part == Part.ELEMENTS
              && (owned.owner().isModule()
                  ? inference.index.has(Fact.MUTATES, name.id())
                  : !inference.holders.within(owned.owner(), Fact.MUTATES, name.id()).isEmpty());
      return changed
          ? NameSet.ANY
          : ofBindings(inference.blindContext(owned.owner()), owned.bindings(), part, steps - 1);
    } else if (expression instanceof Expr.Attribute attribute) {
      return ofClassData(context, attribute, part, steps - 1);
    } else if (expression instanceof Expr.Conditional choice) {
      return read(context, choice.body(), part, steps - 1)
          .or(read(context, choice.orElse(), part, steps - 1));
    }
    return part == Part.TEXT
        ? text(context, expression, steps - 1)
        : elements(context, expression, steps - 1);
  }

  /**
   * A module or a namespace may have been filled from data, where an ordinary object's names are in
   * its source.
   */
  private boolean isOfOwnClass(Context context, Expr source) {
    return !ReflectiveWrites.isNamespace(source)
        && context
            .valueOf(source)
            .all(each -> each instanceof Instance instance && !instance.type().scope().inStub());
  }

  private NameSet text(Context context, Expr expression, int steps) {
    if (expression instanceof Expr.Str text) {
      return NameSet.of(text.value());
    } else if (expression instanceof Expr.FString template) {
      NameSet names = NameSet.of("");
      for (Expr piece : template.parts()) {
        names =
            names.followedBy(
                piece instanceof Expr.Field field
                    ? (field.format() == null && field.conversion() == 0
                        ? read(context, field.value(), Part.TEXT, steps)
                        : NameSet.ANY)
                    : text(context, piece, steps));
      }
      return names;
    } else if (expression instanceof Expr.Binary sum && sum.operator() == Operator.ADD) {
      return read(context, sum.left(), Part.TEXT, steps)
          .followedBy(read(context, sum.right(), Part.TEXT, steps));
    } else if (expression instanceof Expr.Binary format
        && format.operator() == Operator.MODULO
        && format.left() instanceof Expr.Str template) {
      return NameSet.of(
          template
              .value()
              .replaceFirst("(?s)%.*%.*", "*")
              .replaceFirst("%(\\([^)]*\\))?[^a-zA-Z]*[a-zA-Z]", "*"));
    } else if (expression instanceof Expr.Call call
        && call.callee() instanceof Expr.Attribute method
        && method.name().equals("format")
        && method.value() instanceof Expr.Str template) {
      return NameSet.of(template.value().replaceFirst("(?s)\\{.*}", "*"));
    }
    return NameSet.ANY;
  }

  /** The strings that iterating over an expression gives, which for a mapping are its keys. */
  private NameSet elements(Context context, Expr expression, int steps) {
    List<Expr> items = Literals.items(expression);
    NameSet names = NameSet.NONE;
    if (items != null) {
      for (Expr item : items) {
        // The first of a pair is its key.
        names =
            names.or(
                read(
                    context,
                    item instanceof Expr.Tuple pair && !pair.items().isEmpty()
                        ? pair.items().get(0)
                        : item,
                    Part.TEXT,
                    steps));
      }
      return names;
    } else if (expression instanceof Expr.DictDisplay dictionary) {
      for (Expr.Entry entry : dictionary.entries()) {
        names = names.or(read(context, entry.key(), Part.TEXT, steps));
      }
      return names;
    } else if (expression instanceof Expr.Binary sum && sum.operator() == Operator.ADD) {
      return read(context, sum.left(), Part.ELEMENTS, steps)
          .or(read(context, sum.right(), Part.ELEMENTS, steps));
    } else if (expression instanceof Expr.Comprehension made) {
      return read(context, made.element(), Part.TEXT, steps);
    } else if (expression instanceof Expr.Call call
        && call.callee() instanceof Expr.Attribute method
        && call.arguments().isEmpty()) {
      if (method.name().equals("split") && method.value() instanceof Expr.Str words) {
        return NameSet.of(
            Set.copyOf(Splitter.onPattern("\\s+").omitEmptyStrings().splitToList(words.value())));
      }
      return method.name().equals("keys") || method.name().equals("items")
          ? read(context, method.value(), Part.ELEMENTS, steps)
          : NameSet.ANY;
    }
    return NameSet.ANY;
  }

  private NameSet ofBindings(Context owner, List<Binding> bindings, Part part, int steps) {
    NameSet names = bindings.isEmpty() ? NameSet.ANY : NameSet.NONE;
    for (int i = 0; i < bindings.size() && !names.isAny(); i++) {
      Source source = bindings.get(i).source();
      source =
          source instanceof Source.Unpacked key
                  && key.index() == 0
                  && key.count() > 1
                  && key.whole() instanceof Source.Iterated
              ? key.whole()
              : source;
      names =
          names.or(
              source instanceof Source.Iterated loop
                  ? (part == Part.TEXT
                      ? read(owner, loop.iterable(), Part.ELEMENTS, steps)
                      : NameSet.ANY)
                  : source instanceof Source.Passed passed
                      ? ofCallers(owner, passed, part, steps)
                      : read(owner, Source.expressionOf(source), part, steps));
    }
    return names;
  }

  /** A table in a class's body, which each of its subclasses may have its own of. */
  private NameSet ofClassData(Context context, Expr.Attribute attribute, Part part, int steps) {
    Possibility receiver = context.valueOf(attribute.value()).only();
    ClassRef type =
        receiver instanceof ClassObject object
            ? object.type()
            : receiver instanceof Instance instance ? instance.type() : null;
    String name = context.id().mangle(attribute.name());
    Member found = type == null ? null : inference.members.find(type, name);
    if (type == null
        || found == null
        || found.owner().scope().inStub()
        || inference.writes.isSetFromOutside(name)
        || inference.index.has(Fact.MUTATES, name)
        || !inference.writes.writers(type, false, name).isEmpty()) {
      return NameSet.ANY;
    }
    List<ClassRef> owners = new ArrayList<>(inference.hierarchy.overriders(type, name));
    owners.add(found.owner());
    NameSet names = NameSet.NONE;
    for (ClassRef owner : owners) {
      Context body = inference.context(owner.scope());
      Flow.Variable variable = body.flow().local(inference.members.spelling(owner, name));
      names =
          names.or(
              ofBindings(body, variable == null ? List.of() : variable.bindings(), part, steps));
    }
    return inference.imports.inProject(type.scope()) ? names : NameSet.ANY;
  }

  private NameSet ofCallers(Context function, Source.Passed passed, Part part, int steps) {
    ScopeId id = function.id();
    Parameter parameter = passed.parameter();
    List<ScopeId> callers = inference.index.scopes(Fact.CALLS, id.name());
    if (ScopeId.isDunder(id.name())
        || callers.isEmpty()
        || callers.size() > MOST_CALLERS
        || !inference.program.isProjectFile(id.file())
        || parameter.kind() == Parameter.Kind.VAR_POSITIONAL
        || parameter.kind() == Parameter.Kind.VAR_KEYWORD) {
      return NameSet.ANY;
    }
    int position = passed.position() - (function.scope().selfName() == null ? 0 : 1);
    NameSet names = NameSet.NONE;
    boolean called = false;
    for (ScopeId caller : callers) {
      Context context = inference.blindContext(caller);
      for (Expr.Call call : context.flow().calls()) {
        if (Nodes.lastName(call.callee()).equals(id.name())) {
          List<Argument> arguments = call.arguments();
          Expr given =
              position >= 0
                      && position < arguments.size()
                      && arguments.get(position).kind() == Argument.Kind.POSITIONAL
                  ? arguments.get(position).value()
                  : Literals.keyword(arguments, parameter.name().text());
          names = names.or(read(context, given, part, steps / 2));
          called = true;
        }
      }
    }
    return called ? names.asSample() : NameSet.ANY;
  }
}
