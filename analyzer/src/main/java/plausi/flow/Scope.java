package plausi.flow;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Notes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;
import plausi.syntax.SyntaxTree;
import plausi.syntax.TypeParameter;
import plausi.text.Range;

/** A module, class, function or lambda in one version of a file. Its parts are built on demand. */
public final class Scope {
  private final ScopeId id;
  private final Node node;
  private final SyntaxTree tree;
  private final boolean readable;
  private volatile @Nullable Declarations declarations;
  private volatile @Nullable Flow flow;
  private volatile long fingerprint;

  public Scope(ScopeId id, Node node, SyntaxTree tree, boolean readable) {
    this.id = id;
    this.node = node;
    this.tree = tree;
    this.readable = readable;
  }

  public ScopeId id() {
    return id;
  }

  public Node node() {
    return node;
  }

  public SyntaxTree tree() {
    return tree;
  }

  /** False for a module whose text could not be recovered, and so may define anything. */
  public boolean readable() {
    return readable;
  }

  public Declarations declarations() {
    Declarations known = declarations;
    if (known == null) {
      known = new Declarations(this);
      declarations = known;
    }
    return known;
  }

  public Flow flow() {
    Flow known = flow;
    if (known == null) {
      known = keep(FlowBuilder.build(this));
    }
    return known;
  }

  /** Threads that race to build the flow must all use one, since its parts compare by identity. */
  private synchronized Flow keep(Flow built) {
    Flow first = flow;
    if (first == null) {
      first = built;
      flow = built;
    }
    return first;
  }

  public List<Scope> children() {
    return declarations().children();
  }

  /** The statements of the body, or a lambda's expression. */
  public List<? extends Node> body() {
    if (node instanceof Stmt.FunctionDef function) {
      return function.body();
    } else if (node instanceof Stmt.ClassDef type) {
      return type.body();
    }
    return node instanceof Expr.Lambda lambda ? List.of(lambda.body()) : tree.body();
  }

  public int bodyStart() {
    if (node instanceof Stmt.FunctionDef function) {
      return function.headerEnd();
    } else if (node instanceof Stmt.ClassDef type) {
      return type.headerEnd();
    }
    return node instanceof Expr.Lambda lambda ? lambda.body().start() : 0;
  }

  public List<Parameter> parameters() {
    if (node instanceof Stmt.FunctionDef function) {
      return function.parameters();
    }
    return node instanceof Expr.Lambda lambda ? lambda.parameters() : List.of();
  }

  public List<Expr> decorators() {
    if (node instanceof Stmt.FunctionDef function) {
      return function.decorators();
    }
    return node instanceof Stmt.ClassDef type ? type.decorators() : List.of();
  }

  public List<TypeParameter> typeParameters() {
    if (node instanceof Stmt.FunctionDef function) {
      return function.typeParameters();
    }
    return node instanceof Stmt.ClassDef type ? type.typeParameters() : List.of();
  }

  /** Whether a decorator is spelt with this last name, called or not. */
  public boolean hasDecorator(String name) {
    for (Expr decorator : decorators()) {
      if (Nodes.calledName(decorator).equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** What is known of an outermost function from earlier versions of the file; else null. */
  public @Nullable Notes notes() {
    return node instanceof Stmt.FunctionDef function && function.notes().areKept()
        ? function.notes()
        : null;
  }

  public boolean isAsync() {
    return node instanceof Stmt.FunctionDef function && function.async();
  }

  /** The name by which a method knows its instance or class; null for anything else. */
  public @Nullable String selfName() {
    List<Parameter> parameters = parameters();
    if (id.kind() != ScopeId.Kind.FUNCTION
        || !id.isMethod()
        || parameters.isEmpty()
        || (hasDecorator("staticmethod") && !id.name().equals("__new__"))) {
      return null;
    }
    Parameter first = parameters.get(0);
    boolean positional =
        first.kind() == Parameter.Kind.ORDINARY || first.kind() == Parameter.Kind.POSITIONAL_ONLY;
    return positional ? first.name().text() : null;
  }

  /** Whether a method's first parameter is the class. */
  public boolean takesClass() {
    return switch (id.name()) {
      case "__new__", "__init_subclass__", "__class_getitem__" -> true;
      default -> hasDecorator("classmethod") || hasDecorator("abstractclassmethod");
    };
  }

  /** Where the scope is named. */
  public Range nameRange() {
    if (node instanceof Stmt.FunctionDef function) {
      return function.name().range();
    } else if (node instanceof Stmt.ClassDef type) {
      return type.name().range();
    }
    return id.isModule() ? new Range(0, 0) : node.range();
  }

  /** Whether a function does nothing but document itself, pass or raise. */
  public boolean isPlaceholder() {
    for (Node statement : body()) {
      boolean inert =
          statement instanceof Stmt.Pass
              || statement instanceof Stmt.Raise
              || (statement instanceof Stmt.Expression line
                  && (line.value() instanceof Expr.Str || line.value() instanceof Expr.Constant));
      if (!inert) {
        return false;
      }
    }
    return true;
  }

  /**
   * A hash of the text that gives this scope its meaning. For a module or class outside a stub that
   * leaves out the bodies of its functions, so typing in one does not disturb the others.
   */
  public long fingerprint() {
    long known = fingerprint;
    if (known == 0) {
      known =
          (id.isFunction() || (id.inStub() && readable) ? wholeText() : outline(readable ? 19 : 23))
              | 1;
      fingerprint = known;
    }
    return known;
  }

  private record TextHash(long value) {}

  private long wholeText() {
    Notes notes = notes();
    TextHash known = notes == null ? null : notes.get(TextHash.class);
    if (known != null) {
      return known.value;
    }
    long hash = hash(17, node.start(), node.end());
    if (notes != null) {
      notes.put(new TextHash(hash));
    }
    return hash;
  }

  private long outline(long seed) {
    long hash = seed;
    int from = node.start();
    for (Scope child : children()) {
      if (child.id.kind() != ScopeId.Kind.LAMBDA) {
        hash =
            child.id.isClass()
                ? child.outline(hash(hash, from, child.node.start()))
                : hash(hash, from, child.bodyStart());
        from = child.node.end();
      }
    }
    return hash(hash, from, node.end());
  }

  private long hash(long seed, int from, int to) {
    String text = tree.text();
    long hash = seed;
    for (int i = from; i < to; i++) {
      hash = (Long.rotateLeft(hash, 23) ^ text.charAt(i)) * 0x9E3779B97F4A7C15L;
    }
    return hash;
  }
}
