package plausi.paths;

import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/**
 * Something that a path can know about: a variable, or an attribute, key or comparison of one.
 *
 * @param path empty for the variable itself; else as in {@code .conn} or {@code ['id']}
 */
record Spot(String root, String path) {
  private static final int LONGEST_PATH = 80;

  static Spot variable(String name) {
    return new Spot(name, "");
  }

  /** Null for an expression that names nothing lasting. */
  static @Nullable Spot of(@Nullable Node node) {
    if (node instanceof Expr.Name name) {
      return variable(name.id());
    } else if (node instanceof Expr.Walrus walrus) {
      return of(walrus.target());
    } else if (node instanceof Expr.Attribute attribute) {
      Spot owner = of(attribute.value());
      return owner == null || owner.path.length() > LONGEST_PATH
          ? null
          : owner.then("." + attribute.name());
    }
    return node instanceof Expr.Subscript item
            && item.value() instanceof Expr.Name name
            && item.index() instanceof Expr.Str key
            && !key.bytes()
        ? variable(name.id()).key(key.value())
        : null;
  }

  Spot then(String more) {
    return new Spot(root, path + more);
  }

  Spot key(String key) {
    return then("['" + key + "']");
  }

  boolean isVariable() {
    return path.isEmpty();
  }

  boolean isKey() {
    return path.startsWith("[") && path.endsWith("]");
  }

  /** Whether this changes when the other is assigned. It errs towards yes. */
  boolean restsOn(Spot other) {
    return root.equals(other.root) && path.startsWith(other.path);
  }

  String text() {
    return root + path;
  }
}
