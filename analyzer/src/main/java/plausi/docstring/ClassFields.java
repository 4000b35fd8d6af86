package plausi.docstring;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** The constructor that a dataclass, attrs class or named tuple gets from its fields. */
final class ClassFields {
  private static final List<String> ATTRS_DECORATORS = List.of("define", "frozen", "mutable");
  private static final Set<String> FIELDLESS_BASES =
      Set.of("object", "Generic", "Protocol", "ABC", "NamedTuple");

  private final Map<String, Parameter> parameters = new LinkedHashMap<>();
  private final Set<String> tolerated = new HashSet<>();
  private boolean complete = true;

  private ClassFields() {}

  /** Null for a class whose constructor is not made from fields. */
  static @Nullable DocSignature signature(Definition type) {
    if (!hasFields(type)) {
      return null;
    }
    ClassFields fields = new ClassFields();
    fields.collect(type, new HashSet<>());
    return new DocSignature(
        new ArrayList<>(fields.parameters.values()), fields.tolerated, fields.complete, true);
  }

  private static boolean hasFields(Definition type) {
    Expr dataclass = type.decorator("dataclass");
    if (dataclass != null) {
      return !isFalse(keyword(dataclass, "init"));
    }
    return isAttrs(type)
        || bases(type).stream().anyMatch(base -> nameOf(base).equals("NamedTuple"));
  }

  private static boolean isAttrs(Definition type) {
    return ATTRS_DECORATORS.stream().anyMatch(type::isDecorated);
  }

  private static List<Expr> bases(Definition type) {
    return ((Stmt.ClassDef) type.node())
        .arguments().stream()
            .filter(argument -> argument.keyword() == null)
            .map(Argument::value)
            .toList();
  }

  private void collect(Definition type, Set<Definition> seen) {
    List<Expr> bases = bases(type);
    for (int i = bases.size() - 1; i >= 0; i--) {
      Definition base = earlierClass(type, bases.get(i));
      if (base != null && hasFields(base)) {
        if (seen.add(base)) {
          collect(base, seen);
        }
      } else if (base == null
          ? !FIELDLESS_BASES.contains(nameOf(bases.get(i)))
          : !bases(base).isEmpty()) {
        complete = false;
      }
    }
    Statements.forEach(
        type.body(),
        statement -> {
          if (statement instanceof Stmt.AnnotatedAssign field
              && field.target() instanceof Expr.Name name) {
            add(type, field, name);
          } else if (statement instanceof Stmt.Broken
              || (statement instanceof Stmt.Assign && isAttrs(type))) {
            complete = false;
          }
        });
  }

  private static @Nullable Definition earlierClass(Definition type, Expr base) {
    Expr plain = base instanceof Expr.Subscript generic ? generic.value() : base;
    if (!(plain instanceof Expr.Name name)) {
      return null;
    }
    Definition found = null;
    for (Definition sibling : type.siblings(name.id())) {
      if (sibling.isClass() && sibling.node().start() < type.node().start()) {
        found = sibling;
      }
    }
    return found;
  }

  private void add(Definition type, Stmt.AnnotatedAssign field, Expr.Name name) {
    Expr annotation = field.annotation();
    String marker = nameOf(annotation);
    Expr value = field.value();
    boolean described =
        value instanceof Expr.Call call && Nodes.lastName(call.callee()).equalsIgnoreCase("field");
    if (marker.equals("ClassVar")
        || marker.equals("KW_ONLY")
        || (value != null && described && isFalse(keyword(value, "init")))) {
      parameters.remove(name.id());
      return;
    }
    if (marker.equals("InitVar") && annotation instanceof Expr.Subscript wrapped) {
      annotation = wrapped.index();
    }
    if (value != null && described) {
      if (keyword(value, "alias") instanceof Expr.Str alias) {
        tolerated.add(alias.value());
        return;
      }
      Expr factory = keyword(value, "default_factory");
      value =
          factory != null
              ? new Expr.Call(value.start(), value.start(), factory, List.of())
              : keyword(value, "default");
    }
    if (isAttrs(type) && name.id().startsWith("_")) {
      tolerated.add(name.id().substring(1));
    }
    parameters.put(
        name.id(),
        new Parameter(
            field.start(),
            field.end(),
            Parameter.Kind.ORDINARY,
            new Identifier(name.start(), name.end(), name.id()),
            annotation,
            value));
  }

  /** The name of a base or annotation, without its module, its arguments or its quotes. */
  private static String nameOf(Expr expression) {
    if (expression instanceof Expr.Str quoted) {
      int bracket = quoted.value().indexOf('[');
      String dotted = bracket < 0 ? quoted.value() : quoted.value().substring(0, bracket);
      return dotted.substring(dotted.lastIndexOf('.') + 1).strip();
    }
    return Nodes.lastName(
        expression instanceof Expr.Subscript generic ? generic.value() : expression);
  }

  private static @Nullable Expr keyword(Expr call, String name) {
    for (Argument argument :
        call instanceof Expr.Call made ? made.arguments() : List.<Argument>of()) {
      if (argument.keyword() != null && argument.keyword().text().equals(name)) {
        return argument.value();
      }
    }
    return null;
  }

  private static boolean isFalse(@Nullable Expr value) {
    return value instanceof Expr.Constant constant && constant.kind() == Expr.Constant.Kind.FALSE;
  }
}
