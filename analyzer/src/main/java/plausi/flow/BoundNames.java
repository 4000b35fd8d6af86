package plausi.flow;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Pattern;
import plausi.syntax.Stmt;

/** Lists the names that a statement binds, or deletes, in its own scope. */
public final class BoundNames {
  private BoundNames() {}

  public static void forEach(Node root, boolean withImports, Consumer<String> names) {
    OwnNodes.forEach(
        root,
        node -> {
          if (node instanceof Expr.Name
              || node instanceof Expr.Attribute
              || node instanceof Argument
              || node instanceof Expr.Call) {
            return;
          }
          if (node instanceof Stmt.Assign assign) {
            assign.targets().forEach(target -> ofTarget(target, names));
          } else if (node instanceof Stmt.FunctionDef function) {
            names.accept(function.name().text());
          } else if (node instanceof Stmt.ClassDef type) {
            names.accept(type.name().text());
          } else if (node instanceof Stmt.AugmentedAssign assign) {
            ofTarget(assign.target(), names);
          } else if (node instanceof Stmt.AnnotatedAssign assign) {
            ofTarget(assign.target(), names);
          } else if (node instanceof Stmt.For loop) {
            ofTarget(loop.target(), names);
          } else if (node instanceof Stmt.WithItem item && item.target() != null) {
            ofTarget(item.target(), names);
          } else if (node instanceof Expr.Walrus walrus) {
            names.accept(walrus.target().id());
          } else if (node instanceof Stmt.Delete delete) {
            delete.targets().forEach(target -> ofTarget(target, names));
          } else if (node instanceof Stmt.Alias alias) {
            if (withImports || alias.asName() != null) {
              names.accept(ofImport(alias));
            }
          } else if (node instanceof Stmt.Broken broken) {
            broken.names().forEach(name -> names.accept(name.text()));
          } else {
            Identifier name = capturedBy(node);
            if (name != null) {
              names.accept(name.text());
            }
          }
        });
  }

  static String ofImport(Stmt.Alias alias) {
    String name = alias.asName() != null ? alias.asName().text() : alias.name().text();
    int dot = name.indexOf('.');
    return dot < 0 ? name : name.substring(0, dot);
  }

  static @Nullable Identifier capturedBy(Node node) {
    if (node instanceof Stmt.Handler handler) {
      return handler.name();
    } else if (node instanceof Pattern.Capture capture) {
      return capture.name();
    } else if (node instanceof Pattern.Star star) {
      return star.name();
    } else if (node instanceof Pattern.Mapping mapping) {
      return mapping.rest();
    }
    return node instanceof Stmt.TypeAlias alias ? alias.name() : null;
  }

  static void ofTarget(Expr target, Consumer<String> names) {
    List<Expr> items = Literals.items(target);
    if (items != null) {
      items.forEach(item -> ofTarget(item, names));
    } else if (target instanceof Expr.Starred starred) {
      ofTarget(starred.value(), names);
    } else if (target instanceof Expr.Name name) {
      names.accept(name.id());
    }
  }
}
