package plausi.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.SortedLists;

/** What one walk of a scope finds, without regard to order: its children, and what it writes. */
public final class Declarations {
  /** Stands for a name that is computed at run time. */
  public static final String COMPUTED = "*";

  /**
   * An attribute being set, by assignment or by reflection.
   *
   * @param name mangled; {@link #COMPUTED} when it is computed
   * @param site the assigned attribute, or the call or subscript that sets it
   * @param key what computes the name, where that shows
   * @param bulk whether the key is a mapping, all of whose keys are set
   */
  public record Write(Expr receiver, String name, Expr site, @Nullable Expr key, boolean bulk) {
    Write(Expr receiver, String name, Expr site) {
      this(receiver, name, site, null, false);
    }
  }

  /** A container being changed in place; {@code added} is the element it gains, if that shows. */
  public record Mutation(Expr container, @Nullable Expr added) {}

  private final Scope scope;
  private final Node[] nodes;
  private final List<Scope> children = new ArrayList<>(0);
  private Map<ScopeId, Scope> childById = Map.of();
  private final List<Write> writes = new ArrayList<>(0);
  private final List<Mutation> mutations = new ArrayList<>(0);
  private final List<String> globals = new ArrayList<>(0);
  private final List<String> nonlocals = new ArrayList<>(0);
  private List<Stmt.Assign> aliases = List.of();
  private boolean generator;
  private boolean broken;

  Declarations(Scope scope) {
    this.scope = scope;
    List<Node> definitions = new ArrayList<>();
    List<Node> own = new ArrayList<>(64);
    OwnNodes.forEach(scope, own::add);
    nodes = own.toArray(new Node[0]);
    for (Node node : nodes) {
      visit(node, definitions);
    }
    for (Stmt.Assign alias : aliases) {

      String name = Nodes.lastName(alias.targets().get(0));
      ReflectiveWrites.ofAlias(scope, alias.value(), name, own, writes);
    }
    if (!definitions.isEmpty()) {
      definitions.sort((one, other) -> one.start() - other.start());
      childById = new HashMap<>();
      Map<String, Integer> ordinals = new HashMap<>();
      definitions.forEach(definition -> addChild(definition, ordinals));
    }
  }

  /** Visits what {@link OwnNodes} would, at a fraction of the cost. */
  public void forEachNode(Consumer<Node> visitor) {
    for (Node node : nodes) {
      visitor.accept(node);
    }
  }

  public List<Scope> children() {
    return children;
  }

  public @Nullable Scope child(ScopeId id) {
    return childById.get(id);
  }

  /** The scope that a definition or lambda written directly in this scope opens. */
  public ScopeId childAt(Node definition) {
    int before =
        SortedLists.countWhile(children, child -> child.node().start() < definition.start());
    return children.get(Math.min(before, children.size() - 1)).id();
  }

  public List<Write> writes() {
    return writes;
  }

  public List<Mutation> mutations() {
    return mutations;
  }

  public List<String> globals() {
    return globals;
  }

  public List<String> nonlocals() {
    return nonlocals;
  }

  public boolean isGenerator() {
    return generator;
  }

  /** Whether some of the scope's own text could not be parsed. */
  public boolean isBroken() {
    return broken;
  }

  private void addChild(Node definition, Map<String, Integer> ordinals) {
    ScopeId.Kind kind = ScopeId.Kind.LAMBDA;
    String name = "<lambda>";
    if (definition instanceof Stmt.FunctionDef function) {
      kind = ScopeId.Kind.FUNCTION;
      name = function.name().text();
    } else if (definition instanceof Stmt.ClassDef type) {
      kind = ScopeId.Kind.CLASS;
      name = type.name().text();
    }
    ScopeId id = scope.id().child(kind, name, ordinals.merge(name, 1, Integer::sum));
    Scope child = new Scope(id, definition, scope.tree(), true);
    children.add(child);
    childById.put(id, child);
  }

  private void visit(Node node, List<Node> definitions) {
    if (node instanceof Expr.Name || node instanceof Expr.Attribute || node instanceof Argument) {
      return;
    }
    if (node instanceof Expr.Call call) {
      ReflectiveWrites.ofCall(scope, call, writes);
      noteMutation(call);
    } else if (node instanceof Stmt.Assign assign) {
      assign.targets().forEach(target -> noteTarget(target, assign.value()));
      if (assign.targets().get(0) instanceof Expr.Name
          && ReflectiveWrites.ownerOfDictionary(assign.value()) != null) {
        aliases = aliases.isEmpty() ? new ArrayList<>() : aliases;
        aliases.add(assign);
      }
    } else if (node instanceof Stmt.FunctionDef
        || node instanceof Stmt.ClassDef
        || node instanceof Expr.Lambda) {
      definitions.add(node);
    } else if (node instanceof Stmt.AnnotatedAssign assign) {
      noteTarget(assign.target(), assign.value());
    } else if (node instanceof Stmt.AugmentedAssign assign) {
      mutations.add(
          new Mutation(
              assign.target() instanceof Expr.Subscript item ? item.value() : assign.target(),
              null));
    } else if (node instanceof Stmt.For loop) {
      noteTarget(loop.target(), null);
    } else if (node instanceof Expr.Clause clause) {
      noteTarget(clause.target(), null);
    } else if (node instanceof Stmt.WithItem item && item.target() != null) {
      noteTarget(item.target(), null);
    } else if (node instanceof Stmt.Delete delete) {
      delete.targets().stream()
          .filter(Expr.Subscript.class::isInstance)
          .forEach(target -> noteTarget(target, null));
    } else if (node instanceof Stmt.Global declaration) {
      declaration.names().forEach(name -> globals.add(name.text()));
    } else if (node instanceof Stmt.Nonlocal declaration) {
      declaration.names().forEach(name -> nonlocals.add(name.text()));
    } else if (node instanceof Expr.Yield) {
      generator = true;
    } else if (node instanceof Stmt.Broken || node instanceof Expr.Broken) {
      broken = true;
    }
  }

  private void noteTarget(Expr target, @Nullable Expr value) {
    if (target instanceof Expr.Attribute attribute) {
      boolean wholesale =
          attribute.name().equals("__dict__")
              || attribute.name().equals("__bases__")
              || attribute.name().equals("__class__");
      writes.add(
          new Write(
              attribute.value(),
              wholesale ? COMPUTED : scope.id().mangle(attribute.name()),
              attribute));
    } else if (target instanceof Expr.Subscript item) {
      ReflectiveWrites.ofItem(scope, item, writes);
      mutations.add(new Mutation(item.value(), item.index() instanceof Expr.Slice ? null : value));
    } else if (target instanceof Expr.Tuple tuple) {
      tuple.items().forEach(item -> noteTarget(item, null));
    } else if (target instanceof Expr.ListDisplay list) {
      list.items().forEach(item -> noteTarget(item, null));
    } else if (target instanceof Expr.Starred starred) {
      noteTarget(starred.value(), null);
    }
  }

  private void noteMutation(Expr.Call call) {
    if (call.callee() instanceof Expr.Attribute method) {
      List<Argument> arguments = call.arguments();
      switch (method.name()) {
        case "append", "appendleft", "add", "insert", "setdefault" ->
            mutations.add(
                new Mutation(
                    method.value(),
                    arguments.isEmpty() ? null : arguments.get(arguments.size() - 1).value()));
        case "extend", "update", "pop", "popitem", "remove", "clear", "sort", "reverse" ->
            mutations.add(new Mutation(method.value(), null));
        default -> {}
      }
    }
  }
}
