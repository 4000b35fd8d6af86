package plausi.paths;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Literals;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Pattern;
import plausi.syntax.Stmt;

/** Lists what a stretch of code assigns or deletes. */
final class AssignedSpots {
  private final Set<Spot> found = new LinkedHashSet<>();

  private AssignedSpots() {}

  static List<Spot> in(List<? extends Node> code) {
    AssignedSpots spots = new AssignedSpots();
    code.forEach(node -> Nodes.walk(node, spots::visit));
    return List.copyOf(spots.found);
  }

  private boolean visit(Node node) {
    if (node instanceof Stmt.Assign assign) {
      assign.targets().forEach(this::addTarget);
    } else if (node instanceof Stmt.Delete delete) {
      delete.targets().forEach(this::addTarget);
    } else if (node instanceof Stmt.AugmentedAssign update) {
      addTarget(update.target());
    } else if (node instanceof Stmt.AnnotatedAssign assign && assign.value() != null) {
      addTarget(assign.target());
    } else if (node instanceof Stmt.For loop) {
      addTarget(loop.target());
    } else if (node instanceof Stmt.WithItem item && item.target() != null) {
      addTarget(item.target());
    } else if (node instanceof Expr.Walrus walrus) {
      addTarget(walrus.target());
    } else if (node instanceof Stmt.Alias alias) {
      String name = Objects.requireNonNullElse(alias.asName(), alias.name()).text();
      found.add(Spot.variable(name.contains(".") ? name.substring(0, name.indexOf('.')) : name));
    } else {
      Identifier name = nameBoundBy(node);
      if (name != null) {
        found.add(Spot.variable(name.text()));
      }
    }
    return !(node instanceof Stmt.FunctionDef
        || node instanceof Stmt.ClassDef
        || node instanceof Expr.Lambda);
  }

  private static @Nullable Identifier nameBoundBy(Node node) {
    if (node instanceof Stmt.FunctionDef function) {
      return function.name();
    } else if (node instanceof Stmt.ClassDef type) {
      return type.name();
    } else if (node instanceof Stmt.TypeAlias alias) {
      return alias.name();
    } else if (node instanceof Stmt.Handler handler) {
      return handler.name();
    } else if (node instanceof Pattern.Capture capture) {
      return capture.name();
    } else if (node instanceof Pattern.Star star) {
      return star.name();
    }
    return node instanceof Pattern.Mapping mapping ? mapping.rest() : null;
  }

  private void addTarget(Expr target) {
    List<Expr> items = Literals.items(target);
    Spot spot = Spot.of(target instanceof Expr.Starred starred ? starred.value() : target);
    if (items != null) {
      items.forEach(this::addTarget);
    } else if (spot != null) {
      found.add(spot);
    }
  }
}
