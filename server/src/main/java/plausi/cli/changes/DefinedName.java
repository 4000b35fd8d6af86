package plausi.cli.changes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.Range;

/**
 * A name that a module or a class offers to other code.
 *
 * @param owner the dotted name of its class; empty at the top level
 * @param range of the name where it is first bound
 * @param statement what binds it there
 */
record DefinedName(String owner, String name, Range range, Stmt statement) {
  /** A file's names, by {@link #qualified} name, with the attributes that methods set on self. */
  static Map<String, DefinedName> in(@Nullable CheckedFile file) {
    Map<String, DefinedName> names = new LinkedHashMap<>();
    if (file != null) {
      file.parsed().tree().forEachChild(child -> collect(child, "", names));
    }
    return names;
  }

  String qualified() {
    return owner.isEmpty() ? name : owner + "." + name;
  }

  /** As messages write it. */
  String label() {
    return statement instanceof Stmt.FunctionDef ? qualified() + "()" : "'" + qualified() + "'";
  }

  String className() {
    return owner.substring(owner.lastIndexOf('.') + 1);
  }

  boolean isImport() {
    return statement instanceof Stmt.Import || statement instanceof Stmt.ImportFrom;
  }

  private void addTo(Map<String, DefinedName> names) {
    names.putIfAbsent(qualified(), this);
  }

  private static void collect(Node node, String owner, Map<String, DefinedName> names) {
    if (node instanceof Stmt.FunctionDef function) {
      DefinedName defined =
          new DefinedName(owner, function.name().text(), function.name().range(), function);
      // Overloads come before the function that runs.
      names.put(defined.qualified(), defined);
      if (!owner.isEmpty() && !function.parameters().isEmpty()) {
        collectAttributes(function, owner, names);
      }
    } else if (node instanceof Stmt.ClassDef type) {
      DefinedName defined = new DefinedName(owner, type.name().text(), type.name().range(), type);
      defined.addTo(names);
      type.body().forEach(child -> collect(child, defined.qualified(), names));
    } else if (node instanceof Stmt.Import statement) {
      collectAliases(statement.names(), statement, owner, names);
    } else if (node instanceof Stmt.ImportFrom statement) {
      collectAliases(statement.names(), statement, owner, names);
    } else if (!(node instanceof Expr)) {
      for (Expr target : targets(node)) {
        if (target instanceof Expr.Name variable) {
          new DefinedName(owner, variable.id(), variable.range(), (Stmt) node).addTo(names);
        }
      }
      node.forEachChild(child -> collect(child, owner, names));
    }
  }

  private static void collectAliases(
      List<Stmt.Alias> aliases, Stmt statement, String owner, Map<String, DefinedName> names) {
    for (Stmt.Alias alias : aliases) {
      Identifier bound = alias.asName() == null ? alias.name() : alias.asName();
      new DefinedName(owner, bound.text().split("\\.", 2)[0], bound.range(), statement)
          .addTo(names);
    }
  }

  private static void collectAttributes(
      Stmt.FunctionDef method, String owner, Map<String, DefinedName> names) {
    String self = method.parameters().get(0).name().text();
    Nodes.walk(
        method,
        node -> {
          for (Expr target : targets(node)) {
            if (target instanceof Expr.Attribute attribute
                && attribute.value() instanceof Expr.Name receiver
                && receiver.id().equals(self)) {
              new DefinedName(owner, attribute.name(), attribute.nameRange(), (Stmt) node)
                  .addTo(names);
            }
          }
          return !(node instanceof Expr || node instanceof Stmt.ClassDef);
        });
  }

  private static List<Expr> targets(Node node) {
    if (node instanceof Stmt.AnnotatedAssign assignment) {
      return List.of(assignment.target());
    }
    List<Expr> targets = new ArrayList<>();
    if (node instanceof Stmt.Assign assignment) {
      for (Expr target : assignment.targets()) {
        targets.addAll(target instanceof Expr.Tuple tuple ? tuple.items() : List.of(target));
      }
    }
    return targets;
  }
}
