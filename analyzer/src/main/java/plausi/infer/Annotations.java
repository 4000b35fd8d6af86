package plausi.infer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Intrinsic;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Possibility.OneOf;
import plausi.infer.values.Possibility.Placeholder;
import plausi.infer.values.Possibility.TypeForm;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;
import plausi.syntax.Parser;
import plausi.syntax.Stmt;
import plausi.syntax.SyntaxTree;
import plausi.syntax.TypeParameter;

/** Turns annotations into the values that they describe. */
public final class Annotations {
  /** The placeholder for a method's own instance. */
  static final String SELF = "Self";

  private record Header(ScopeId function, int position) {}

  private final Inference inference;
  private final Query<Header, Value> headers;

  Annotations(Inference inference) {
    this.inference = inference;
    headers = inference.query(this::readHeader, Value.UNKNOWN);
  }

  /** Whether a value may stand in an annotation. */
  public static boolean isTypeOrNone(Possibility value) {
    return value instanceof ClassObject
        || value instanceof TypeForm
        || value instanceof None
        || TypingForms.nameOf(value) != null;
  }

  /** What an annotation among a scope's statements describes. */
  public Value inBody(Context context, Expr annotation) {
    Value declared = unresolved(context, annotation);
    return context.id().isClass() ? declared : inference.generics.erase(declared);
  }

  /** A parameter's declared type, with its type variables still open. */
  public Value ofParameter(ScopeId function, int position) {
    return headers.get(new Header(function, position));
  }

  /** A function's declared result, with its type variables still open. */
  public Value ofResult(ScopeId function) {
    return headers.get(new Header(function, -1));
  }

  private Value readHeader(Header key) {
    Context function = inference.context(key.function);
    Expr annotation =
        key.position >= 0
            ? function.scope().parameters().get(key.position).annotation()
            : function.scope().node() instanceof Stmt.FunctionDef definition
                ? definition.returns()
                : null;
    return annotation == null
        ? Value.UNKNOWN
        : new Reader(function.outer(), function.scope().typeParameters()).read(annotation);
  }

  Value alias(Context context, Expr annotation) {
    // As a base class or a callee, an alias of a class is that class.
    Value named =
        annotation instanceof Expr.Name
                || annotation instanceof Expr.Attribute
                || annotation instanceof Expr.Subscript
            ? context.valueOf(annotation)
            : Value.UNKNOWN;
    return named.only() instanceof ClassObject
        ? named
        : Value.of(new TypeForm(unresolved(context, annotation)));
  }

  /** What an annotation describes, with its type variables still open. */
  public Value unresolved(Context context, Expr annotation) {
    return unresolved(context, List.of(), annotation);
  }

  Value unresolved(Context context, List<TypeParameter> inReach, Expr annotation) {
    return new Reader(context, inReach).read(annotation);
  }

  /** The value of {@code form[...]} when it is evaluated like any other expression. */
  Value subscripted(Context context, Possibility form, Expr.Subscript subscript) {
    if (!(form instanceof ClassObject type)) {
      return Value.of(new TypeForm(unresolved(context, subscript)));
    }
    ClassRef metaclass = inference.classes.metaclass(type.type());
    if (metaclass == null || inference.members.find(metaclass, "__getitem__") != null) {
      return inference.models.isEnum(type.type())
          ? Value.of(new Instance(type.type(), type.exact()))
          : Value.UNKNOWN;
    } else if (inference.builtins.is(type.type(), "tuple")
        || inference.builtins.is(type.type(), "type")) {
      return Value.of(new TypeForm(unresolved(context, subscript)));
    }
    Value applied =
        Value.of(
            new ClassObject(
                type.type(),
                new Reader(context, List.of()).readAll(subscript.index()),
                type.exact()));
    Member hook = inference.members.find(type.type(), "__class_getitem__");
    return hook != null && !hook.owner().scope().inStub() ? applied.opened() : applied;
  }

  /**
   * The instances of a class and its subclasses. An interface says little of what implements it.
   */
  public Value instanceOf(ClassRef type, List<Value> arguments) {
    if (inference.builtins.is(type, "object")) {
      return Value.UNKNOWN;
    } else if (inference.classes.mro(type).typedDict()) {
      return inference.builtins.instance("dict");
    }
    Value instance = inference.builtins.instance(type, arguments, false);
    return inference.classes.isInterface(type) ? instance.opened() : instance;
  }

  /** Reads annotations that stand in one place. */
  private final class Reader {
    private final Context context;
    private final List<TypeParameter> inReach;

    Reader(Context context, List<TypeParameter> inReach) {
      this.context = context;
      this.inReach = inReach;
    }

    Value read(Expr annotation) {
      if (annotation instanceof Expr.Name || annotation instanceof Expr.Attribute) {
        return denotation(annotation).map(this::meaning);
      } else if (annotation instanceof Expr.Subscript subscript) {
        return denotation(subscript.value()).map(form -> apply(form, subscript.index()));
      } else if (annotation instanceof Expr.Binary union && union.operator() == Operator.BIT_OR) {
        return read(union.left()).or(read(union.right()));
      } else if (annotation instanceof Expr.Str quoted) {
        Expr inner = unquoted(quoted);
        return inner == null ? Value.UNKNOWN : read(inner);
      }
      return Literals.isNone(annotation) ? Value.NONE : Value.UNKNOWN;
    }

    List<Value> readAll(Expr index) {
      return parts(index).stream().map(this::read).toList();
    }

    /** The object that a dotted name refers to, once the module has run. */
    private Value denotation(Expr name) {
      if (name instanceof Expr.Attribute attribute) {
        return inference.attributes.get(denotation(attribute.value()), attribute.name());
      }
      if (!(name instanceof Expr.Name simple)) {
        return Value.UNKNOWN;
      }
      String id = simple.id();
      for (TypeParameter parameter : inReach) {
        if (parameter.name().text().equals(id)) {
          Value bound =
              parameter.bound() == null
                  ? Value.NEVER
                  : Value.union(new Reader(context, List.of()).readAll(parameter.bound()));
          return Value.of(
              new TypeForm(Value.of(new Placeholder(id, inference.generics.erase(bound)))));
        }
      }
      if (inference.variables.ownerOfFree(context, id) == null) {
        return Value.of(new TypeForm(Value.of(new Placeholder(id))));
      }
      return context.id().isClass() && !isNestedType(id)
          ? inference.variables.free(context, id)
          : inference.variables.late(context, id);
    }

    /** A class's methods and fields are often named after the types that they use. */
    private boolean isNestedType(String name) {
      Flow.Variable variable = context.flow().local(name);
      return variable != null
          && variable.annotation() == null
          && variable.bindings().stream()
              .noneMatch(
                  binding ->
                      binding.source() instanceof Source.Defined defined
                          && defined.definition() instanceof Stmt.FunctionDef);
    }

    private Value meaning(Possibility form) {
      if (form instanceof ClassObject type) {
        Value instance =
            inference.builtins.is(type.type(), "type")
                ? Value.UNKNOWN
                : instanceOf(type.type(), type.arguments());
        return inference.builtins.is(type.type(), "float")
            ? instance.or(Builtins.scalar("int"))
            : instance;
      } else if (form instanceof TypeForm alias) {
        return alias.meaning();
      }
      return form instanceof None ? Value.NONE : TypingForms.bare(TypingForms.nameOf(form));
    }

    private Value apply(Possibility form, Expr index) {
      List<Expr> parts = parts(index);
      if (form instanceof ClassObject type) {
        return applyClass(type.type(), index, parts);
      } else if (form instanceof TypeForm alias) {
        return inference.generics.applyAlias(alias.meaning(), readAll(index));
      }
      String name = TypingForms.nameOf(form);
      return switch (name == null || parts.isEmpty() ? "" : name) {
        case "Union" -> Value.union(readAll(index));
        case "Optional" -> read(index).or(Value.NONE);
        case "ClassVar", "Final", "Annotated", "Required", "NotRequired", "ReadOnly" ->
            read(parts.get(0));
        case "TypeGuard", "TypeIs" -> Builtins.scalar("bool");
        case "Callable" ->
            Value.of(new Intrinsic(Generics.CALLABLE, read(parts.get(parts.size() - 1)))).opened();
        case "Literal" -> literals(parts);
        default -> Value.UNKNOWN;
      };
    }

    private Value applyClass(ClassRef type, Expr index, List<Expr> parts) {
      if (inference.builtins.is(type, "tuple")) {
        boolean unbounded =
            parts.isEmpty()
                || parts.stream()
                    .anyMatch(
                        part ->
                            part instanceof Expr.Starred
                                || Literals.is(part, Expr.Constant.Kind.ELLIPSIS)
                                || (part instanceof Expr.Subscript inner
                                    && Nodes.lastName(inner.value()).equals("Unpack")));
        boolean uniform =
            parts.size() == 2 && Literals.is(parts.get(1), Expr.Constant.Kind.ELLIPSIS);
        Value tuple =
            unbounded
                ? instanceOf(type, uniform ? List.of(read(parts.get(0))) : List.of())
                : Value.of(new Items(true, readAll(index)));
        // Nothing holds code to its annotations, and a named tuple is a tuple.
        return context.id().inStub() ? tuple : tuple.opened();
      } else if (type.name().equals("InitVar")) {
        return read(index);
      }
      return instanceOf(type, readAll(index));
    }

    private Value literals(List<Expr> parts) {
      List<Literal> allowed = new ArrayList<>();
      Value others = Value.NEVER;
      for (Expr part : parts) {
        Value value =
            part instanceof Expr.Unary ? Builtins.scalar("int") : Expressions.literal(part);
        if (value != null && value.only() instanceof Literal literal) {
          allowed.add(literal);
        } else {
          others = others.or(Literals.isNone(part) ? Value.NONE : Value.UNKNOWN);
        }
      }
      return allowed.isEmpty() ? others : Value.of(new OneOf(List.copyOf(allowed))).or(others);
    }
  }

  private static List<Expr> parts(Expr index) {
    return index instanceof Expr.Tuple tuple ? tuple.items() : List.of(index);
  }

  /** The expression in a quoted annotation, whose offsets mean nothing; null if there is none. */
  public static @Nullable Expr unquoted(Expr.Str quoted) {
    SyntaxTree tree = Parser.parse(quoted.value().strip());
    return tree.problems().isEmpty()
            && tree.body().size() == 1
            && tree.body().get(0) instanceof Stmt.Expression line
        ? line.value()
        : null;
  }
}
