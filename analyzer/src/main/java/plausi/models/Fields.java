package plausi.models;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.FlowNode;
import plausi.flow.Literals;
import plausi.flow.OwnNodes;
import plausi.infer.Annotations;
import plausi.infer.Context;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;

/** The annotated names of a class body, from which generators of code make fields. */
public final class Fields {
  private Fields() {}

  /** In order, leaving out those for other interpreters. */
  public static List<Stmt.AnnotatedAssign> declaredIn(Context body) {
    List<Stmt.AnnotatedAssign> fields = new ArrayList<>();
    OwnNodes.forEach(
        body.scope(),
        node -> {
          if (node instanceof Stmt.AnnotatedAssign field && field.target() instanceof Expr.Name) {
            FlowNode reach = body.flow().reachAt(field.start());
            if (!body.inference().reachability.isRuledOut(body, reach)
                && !body.inference().reachability.isTypingOnly(body, reach)) {
              fields.add(field);
            }
          }
        });
    return fields;
  }

  /**
   * Whether an annotation, quoted or not, is the form of this qualified name, with or without a
   * subscript.
   */
  public static boolean isMarked(Context body, Stmt.AnnotatedAssign field, String form) {
    Expr written =
        field.annotation() instanceof Expr.Str quoted
            ? Annotations.unquoted(quoted)
            : field.annotation();
    return written != null
        && body.inference()
            .qualifiedNames
            .late(body, written instanceof Expr.Subscript applied ? applied.value() : written)
            .equals(form);
  }

  /** The names that a call such as {@code namedtuple} is given; null if they are computed. */
  static @Nullable List<String> listedBy(Expr written, Value value) {
    String text = value.onlyString();
    if (text != null) {
      return Splitter.onPattern("[\\s,]+").omitEmptyStrings().splitToList(text);
    }
    List<Expr> items = Literals.items(written);
    if (items == null) {
      return null;
    }
    List<Expr> names =
        items.stream()
            .map(
                item ->
                    item instanceof Expr.Tuple pair && !pair.items().isEmpty()
                        ? pair.items().get(0)
                        : item)
            .toList();
    return names.stream().allMatch(Expr.Str.class::isInstance)
        ? names.stream().map(each -> ((Expr.Str) each).value()).toList()
        : null;
  }
}
