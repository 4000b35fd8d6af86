package plausi.ide.names;

import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Scope;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.text.Location;
import plausi.text.Range;

/**
 * One place where a name is written.
 *
 * @param scope where it is looked up or bound
 * @param node depends on the kind
 * @param binder the start of the comprehension or generic definition that binds it, or {@link
 *     Symbol#NO_BINDER}
 */
public record Mention(Kind kind, String name, Range range, Scope scope, Node node, int binder) {
  /** What a name can stand for. */
  public enum Kind {
    /** The node is the name, the identifier that binds it, or the string that quotes it. */
    VARIABLE,
    /** The node is the attribute, a call such as {@code getattr}, or a class pattern. */
    ATTRIBUTE,
    /** The node is an attribute in a quoted annotation, and has offsets of its own. */
    QUOTED_ATTRIBUTE,
    /** The node is the call. */
    KEYWORD,
    /** Part of a module's name; the node is the alias or the {@code from} statement. */
    MODULE,
    /** The {@code x} of {@code from m import x as y}; the node is the statement. */
    IMPORTED
  }

  public Location location() {
    return new Location(scope.id().file(), range);
  }

  /** The binding that is made here, if one is. */
  public @Nullable Binding binding() {
    if (kind == Kind.VARIABLE && !(node instanceof Expr.Name use && !isTarget(use))) {
      for (Binding binding : scope.flow().bindings()) {
        if (binding.target().start() == range.start()) {
          return binding;
        }
      }
    }
    return null;
  }

  /** Whether the name is declared or given a value here. */
  public boolean isWrite() {
    return switch (kind) {
      case VARIABLE -> node instanceof Expr.Name use ? isTarget(use) : binding() != null;
      case ATTRIBUTE -> node instanceof Expr.Attribute attribute && isTarget(attribute);
      default -> false;
    };
  }

  private boolean isTarget(Expr use) {
    return scope.flow().sourceOf(use) != null;
  }
}
