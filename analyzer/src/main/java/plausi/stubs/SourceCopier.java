package plausi.stubs;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plausi.flow.Ancestry;
import plausi.flow.Scope;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;
import plausi.syntax.Parser;
import plausi.syntax.Stmt;
import plausi.syntax.SyntaxTree;
import plausi.syntax.TypeParameter;

/**
 * Writes annotations and simple values anew from their syntax, on one line, and notes the names
 * they use.
 */
final class SourceCopier {
  private static final int LONGEST_DEFAULT = 50;

  private final ModuleStub stub;
  private final Scope scope;
  private final Set<String> members;
  private final Consumer<String> usesMember;

  /** {@code members} are the names of the class being written, which hide the module's. */
  SourceCopier(ModuleStub stub, Scope scope, Set<String> members, Consumer<String> usesMember) {
    this.scope = scope;
    this.stub = stub;
    this.members = members;
    this.usesMember = usesMember;
  }

  /** An annotation without its quotes. What is no type becomes {@code Incomplete}. */
  String type(Expr expression) {
    if (expression instanceof Expr.Str quoted) {
      SyntaxTree tree = Parser.parse("(" + quoted.value() + "\n)");
      return tree.problems().isEmpty()
              && tree.body().size() == 1
              && tree.body().get(0) instanceof Stmt.Expression line
              && !(line.value() instanceof Expr.Tuple)
          ? type(line.value())
          : incomplete();
    } else if (expression instanceof Expr.Subscript generic
        && Nodes.dottedName(generic.value()) != null) {
      List<Expr> parts =
          generic.index() instanceof Expr.Tuple tuple && !tuple.items().isEmpty()
              ? tuple.items()
              : List.of(generic.index());
      return switch (Nodes.lastName(generic.value())) {
        case "Annotated" -> type(parts.get(0));
        case "Literal" -> type(generic.value()) + join(parts, this::value, "[", "]");
        default -> type(generic.value()) + join(parts, this::type, "[", "]");
      };
    } else if (expression instanceof Expr.Binary union && union.operator() == Operator.BIT_OR) {
      return type(union.left()) + " | " + type(union.right());
    } else if (expression instanceof Expr.ListDisplay list) {
      return join(list.items(), this::type, "[", "]");
    } else if (expression instanceof Expr.Tuple tuple) {
      return join(tuple.items(), this::type, "(", tuple.items().size() == 1 ? ",)" : ")");
    } else if (expression instanceof Expr.Starred starred) {
      return "*" + type(starred.value());
    } else if (expression instanceof Expr.Constant) {
      return defaultValue(expression);
    }
    String dotted = Nodes.dottedName(expression);
    if (dotted == null) {
      return incomplete();
    }
    String first = dotted.split("\\.", -1)[0];
    String spelt = first;
    if (!members.contains(first)) {
      stub.require(first);
    } else if (scope.children().stream()
            .noneMatch(each -> each.id().isClass() && each.id().name().equals(first))
        && (stub.names.containsKey(first) || stub.semantics.modules().isBuiltin(first))) {
      // As in 'date: date', the module's name is meant, and the member would hide it.
      spelt = stub.imports.alias(first, members);
    } else {
      usesMember.accept(first);
    }
    if (expression instanceof Expr.Attribute attribute) {
      demand(attribute);
    }
    return spelt + dotted.substring(first.length());
  }

  /** Has another drafted module declare what is reached through it. */
  private void demand(Expr.Attribute attribute) {
    String[] parts = Objects.requireNonNull(Nodes.dottedName(attribute)).split("\\.", -1);
    Value owner = stub.semantics.modules().global(stub.file(), parts[0]);
    for (int i = 1;
        i < parts.length && owner != null && owner.only() instanceof ModuleObject module;
        i++) {
      stub.generator.demand(module.module(), parts[i]);
      owner = stub.semantics.modules().member(module.module(), parts[i]);
    }
  }

  /**
   * A call that makes a type, such as {@code TypeVar("T", bound="Shape")}, or one of its arguments.
   */
  String value(Expr expression) {
    if (expression instanceof Expr.Call call) {
      return type(call.callee())
          + join(
              call.arguments(),
              each ->
                  each.keyword() != null
                      ? each.keyword().text() + "=" + type(each.value())
                      : value(each.value()),
              "(",
              ")");
    } else if (expression instanceof Expr.DictDisplay fields) {
      return join(
          fields.entries(),
          each ->
              each.key() == null
                  ? "**" + type(each.value())
                  : value(each.key()) + ": " + type(each.value()),
          "{",
          "}");
    } else if (expression instanceof Expr.ListDisplay list) {
      return join(list.items(), this::value, "[", "]");
    } else if (expression instanceof Expr.Tuple tuple) {
      return join(tuple.items(), this::value, "(", tuple.items().size() == 1 ? ",)" : ")");
    }
    String literal = literal(expression);
    return literal != null ? literal : type(expression);
  }

  /** A short literal as it is, and anything else as an ellipsis. */
  String defaultValue(Expr expression) {
    String literal = literal(expression);
    return literal == null || literal.length() > LONGEST_DEFAULT ? "..." : literal;
  }

  private @Nullable String literal(Expr expression) {
    if (expression instanceof Expr.Str text) {
      return quoted(text.value(), text.bytes());
    } else if (expression instanceof Expr.Constant constant) {
      return switch (constant.kind()) {
        case NONE -> "None";
        case TRUE -> "True";
        case FALSE -> "False";
        case ELLIPSIS -> "...";
      };
    } else if (expression instanceof Expr.Unary sign
        && sign.operator() == Operator.NEGATE
        && sign.operand() instanceof Expr.Num) {
      return "-" + literal(sign.operand());
    } else if (expression instanceof Expr.Num number) {
      // The offsets of a number in a quoted annotation are not the file's.
      return number.value() != null
          ? number.value().toString()
          : number.start() < number.end() && isInFile(number)
              ? stub.module.scope().tree().textOf(number)
              : null;
    }
    return expression instanceof Expr.Tuple tuple && tuple.items().isEmpty() ? "()" : null;
  }

  private boolean isInFile(Expr.Num number) {
    return Ancestry.of(stub.module.scope().tree(), number.start()).contains(number);
  }

  static String quoted(String text, boolean bytes) {
    StringBuilder literal = new StringBuilder(bytes ? "b\"" : "\"");
    text.codePoints()
        .forEach(
            c ->
                literal.append(
                    switch (c) {
                      case '\\', '"' -> "\\" + (char) c;
                      case '\n' -> "\\n";
                      case '\t' -> "\\t";
                      default ->
                          (c >= ' ' && c <= '~') || (!bytes && Character.isLetter(c))
                              ? Character.toString(c)
                              : String.format(
                                  c <= 0xff ? "\\x%02x" : c <= 0xffff ? "\\u%04x" : "\\U%08x", c);
                    }));
    return literal.append('"').toString();
  }

  String typeParameters(List<TypeParameter> parameters) {
    return parameters.isEmpty()
        ? ""
        : join(
            parameters,
            each ->
                "*".repeat(each.stars())
                    + each.name().text()
                    + (each.bound() == null ? "" : ": " + type(each.bound()))
                    + (each.defaultValue() == null ? "" : " = " + type(each.defaultValue())),
            "[",
            "]");
  }

  String incomplete() {
    return stub.imports.spell("_typeshed", "Incomplete", members);
  }

  private static <T> String join(
      List<T> parts, Function<T, String> writer, String open, String close) {
    return parts.stream().map(writer).collect(Collectors.joining(", ", open, close));
  }
}
