package plausi.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lists what one scope does with each name, in source order, leaving out the scopes inside it. */
final class ScopeNames implements Consumer<Node> {
  enum Role {
    USED,
    ASSIGNED,
    ANNOTATED,
    PARAMETER,
    /** Bound in a way that does not clash with a later declaration: imported, or in broken text. */
    LOOSELY_BOUND,
    GLOBAL,
    NONLOCAL
  }

  record Occurrence(String name, Role role, Node node) {}

  private final List<Occurrence> found = new ArrayList<>();

  /** Inside a comprehension, only {@code :=} reaches this scope. */
  private int comprehensions;

  private ScopeNames() {}

  static List<Occurrence> of(Node scope, List<Stmt> body) {
    ScopeNames names = new ScopeNames();
    if (scope instanceof Stmt.FunctionDef function) {
      for (Parameter parameter : function.parameters()) {
        names.add(parameter.name(), Role.PARAMETER);
      }
    }
    Nodes.visitAll(body, names);
    return names.found;
  }

  private void add(@Nullable Identifier name, Role role) {
    if (name != null) {
      found.add(new Occurrence(name.text(), role, name));
    }
  }

  private void addAll(List<Identifier> names, Role role) {
    for (Identifier name : names) {
      add(name, role);
    }
  }

  @Override
  public void accept(Node node) {
    if (node instanceof Expr.Name name) {
      if (comprehensions == 0) {
        found.add(new Occurrence(name.id(), Role.USED, name));
      }
    } else if (node instanceof Expr.Walrus walrus) {
      accept(walrus.value());
      target(walrus.target(), Role.ASSIGNED);
    } else if (node instanceof Expr.Comprehension comprehension) {
      accept(comprehension.clauses().get(0).iterable());
      comprehensions++;
      accept(comprehension.element());
      Nodes.visitIfPresent(comprehension.value(), this);
      for (Expr.Clause clause : comprehension.clauses()) {
        Nodes.visitAll(clause.conditions(), this);
      }
      comprehensions--;
    } else if (node instanceof Expr.Lambda lambda) {
      defaults(lambda.parameters());
    } else if (node instanceof Expr || !(definition(node) || declaration(node))) {
      bindings(node);
      node.forEachChild(this);
    }
  }

  private void defaults(List<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      Nodes.visitIfPresent(parameter.defaultValue(), this);
    }
  }

  // Annotations are passed over: whether they belong to this scope depends on the Python.
  private boolean definition(Node node) {
    if (node instanceof Stmt.FunctionDef function) {
      add(function.name(), Role.ASSIGNED);
      Nodes.visitAll(function.decorators(), this);
      defaults(function.parameters());
    } else if (node instanceof Stmt.ClassDef type) {
      add(type.name(), Role.ASSIGNED);
      Nodes.visitAll(type.decorators(), this);
      Nodes.visitAll(type.typeParameters().isEmpty() ? type.arguments() : List.of(), this);
    } else if (node instanceof Stmt.TypeAlias alias) {
      add(alias.name(), Role.ASSIGNED);
    } else if (node instanceof Stmt.AnnotatedAssign assign) {
      target(
          assign.target(),
          assign.target().start() == assign.start() ? Role.ANNOTATED : Role.LOOSELY_BOUND);
      Nodes.visitIfPresent(assign.value(), this);
    } else {
      return false;
    }
    return true;
  }

  private boolean declaration(Node node) {
    if (node instanceof Stmt.Global global) {
      addAll(global.names(), Role.GLOBAL);
    } else if (node instanceof Stmt.Nonlocal nonlocal) {
      addAll(nonlocal.names(), Role.NONLOCAL);
    } else if (node instanceof Stmt.Alias alias) {
      String name = (alias.asName() == null ? alias.name() : alias.asName()).text();
      int dot = name.indexOf('.');
      found.add(new Occurrence(dot < 0 ? name : name.substring(0, dot), Role.LOOSELY_BOUND, alias));
    } else if (node instanceof Stmt.Broken broken) {
      addAll(broken.names(), Role.LOOSELY_BOUND);
      for (Occurrence inner : of(broken, broken.body())) {
        found.add(new Occurrence(inner.name(), Role.LOOSELY_BOUND, inner.node()));
      }
    } else {
      return false;
    }
    return true;
  }

  private void bindings(Node node) {
    if (node instanceof Stmt.Assign assign) {
      targets(assign.targets());
    } else if (node instanceof Stmt.Delete delete) {
      targets(delete.targets());
    } else if (node instanceof Stmt.AugmentedAssign assign) {
      target(assign.target(), Role.ASSIGNED);
    } else if (node instanceof Stmt.For loop) {
      target(loop.target(), Role.ASSIGNED);
    } else if (node instanceof Stmt.WithItem item) {
      target(item.target(), Role.ASSIGNED);
    } else if (node instanceof Stmt.Handler handler) {
      add(handler.name(), Role.ASSIGNED);
    } else if (node instanceof Pattern pattern) {
      add(PatternValidator.captured(pattern), Role.ASSIGNED);
    }
  }

  private void targets(List<Expr> targets) {
    for (Expr target : targets) {
      target(ExpressionValidator.unstarred(target), Role.ASSIGNED);
    }
  }

  private void target(@Nullable Expr target, Role role) {
    if (target instanceof Expr.Name name) {
      found.add(new Occurrence(name.id(), role, name));
    } else if (target instanceof Expr.Tuple tuple) {
      targets(tuple.items());
    } else if (target instanceof Expr.ListDisplay list) {
      targets(list.items());
    }
  }
}
