package plausi.syntax;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Prints a tree on one line, without offsets and without what is absent, empty or false. */
final class Outline {
  private static final Set<String> OFFSETS = Set.of("start", "end", "nameStart", "headerEnd");

  private Outline() {}

  static String of(Object value) {
    if (value instanceof Expr.Name name) {
      return name.id();
    } else if (value instanceof Identifier name) {
      return name.text();
    } else if (value instanceof Expr.Num number && number.value() != null) {
      return number.value().toString();
    } else if (value instanceof Stmt.Expression statement) {
      return of(statement.value());
    } else if (value instanceof Operator operator) {
      return operator.symbol();
    } else if (value instanceof String text) {
      return "'" + text + "'";
    } else if (value instanceof List<?> items) {
      return items.stream().map(Outline::of).collect(Collectors.joining(", ", "[", "]"));
    }
    return value instanceof Node node ? ofNode(node) : value.toString();
  }

  private static String ofNode(Node node) {
    List<String> parts = new ArrayList<>();
    for (RecordComponent component : node.getClass().getRecordComponents()) {
      Object value = read(component, node);
      if (value instanceof Boolean flag) {
        parts.add(flag ? component.getName() : "");
      } else if (value != null && !OFFSETS.contains(component.getName())) {
        parts.add(of(value));
      }
    }
    parts.removeAll(List.of("", "[]", "\0", "POSITIONAL", "ORDINARY"));
    return node.getClass().getSimpleName()
        + (parts.isEmpty() ? "" : "(" + String.join(" ", parts) + ")");
  }

  private static Object read(RecordComponent component, Node node) {
    try {
      return component.getAccessor().invoke(node);
    } catch (ReflectiveOperationException cause) {
      throw new LinkageError(component.toString(), cause);
    }
  }
}
