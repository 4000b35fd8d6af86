package plausi.docstring;

import com.google.common.base.Suppliers;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.syntax.SyntaxTree;

/** A function or class, in its place among the others of its file. */
public final class Definition {
  private final SyntaxTree tree;
  private final Stmt node;
  private final Identifier name;
  private final List<Expr> decorators;
  private final int headerEnd;
  private final List<Stmt> body;
  private final @Nullable Definition parent;
  private final Supplier<ListMultimap<String, Definition>> siblings;
  private @Nullable List<Definition> children;
  private @Nullable Docstring docstring;

  private Definition(
      SyntaxTree tree,
      Stmt node,
      @Nullable Definition parent,
      Supplier<ListMultimap<String, Definition>> siblings) {
    this.tree = tree;
    this.node = node;
    this.parent = parent;
    this.siblings = siblings;
    if (node instanceof Stmt.FunctionDef function) {
      name = function.name();
      decorators = function.decorators();
      headerEnd = function.headerEnd();
      body = function.body();
    } else {
      Stmt.ClassDef type = (Stmt.ClassDef) node;
      name = type.name();
      decorators = type.decorators();
      headerEnd = type.headerEnd();
      body = type.body();
    }
  }

  /** Every function and class of a file, in source order. */
  public static List<Definition> allIn(SyntaxTree tree) {
    return withNested(outermostIn(tree));
  }

  public static List<Definition> outermostIn(SyntaxTree tree) {
    return directlyIn(tree, tree.body(), null);
  }

  /** These definitions and all within them, in source order. */
  public static List<Definition> withNested(List<Definition> definitions) {
    List<Definition> all = new ArrayList<>();
    for (Definition definition : definitions) {
      all.add(definition);
      all.addAll(withNested(definition.children()));
    }
    return all;
  }

  /** The innermost definition on whose lines an offset lies. */
  public static @Nullable Definition at(List<Definition> all, int offset) {
    Definition found = null;
    for (Definition each : all) {
      String text = each.tree.text();
      if (SourceText.lineStart(text, each.node.start()) <= offset
          && offset <= SourceText.lineEnd(text, each.node.end())) {
        found = each;
      }
    }
    return found;
  }

  private static List<Definition> directlyIn(
      SyntaxTree tree, List<Stmt> block, @Nullable Definition parent) {
    List<Definition> siblings = new ArrayList<>(0);
    Supplier<ListMultimap<String, Definition>> byName =
        Suppliers.memoize(() -> Multimaps.index(siblings, each -> each.name.text()));
    Statements.forEach(
        block,
        statement -> {
          if (statement instanceof Stmt.FunctionDef || statement instanceof Stmt.ClassDef) {
            siblings.add(new Definition(tree, statement, parent, byName));
          }
        });
    return siblings;
  }

  /** The definitions directly within this one. */
  public synchronized List<Definition> children() {
    if (children == null) {
      children = directlyIn(tree, body, this);
    }
    return children;
  }

  public SyntaxTree tree() {
    return tree;
  }

  public Stmt node() {
    return node;
  }

  public Identifier name() {
    return name;
  }

  public List<Stmt> body() {
    return body;
  }

  /** The offset just after the header's colon. */
  public int headerEnd() {
    return headerEnd;
  }

  public @Nullable Definition parent() {
    return parent;
  }

  public boolean isClass() {
    return node instanceof Stmt.ClassDef;
  }

  /** As messages name it: {@code resize()} or {@code class Shape}. */
  public String label() {
    return isClass() ? "class " + name.text() : name.text() + "()";
  }

  public @Nullable Docstring docstring() {
    // Threads that race here parse the same immutable value.
    Docstring parsed = docstring;
    if (parsed == null) {
      parsed = Docstring.of(tree.text(), body);
      docstring = parsed;
    }
    return parsed;
  }

  /** Whether the body opens with text, even if computed, which a stub must not be put above. */
  public boolean opensWithText() {
    if (body.isEmpty() || !(body.get(0) instanceof Stmt.Expression first)) {
      return false;
    }
    Expr value = first.value();
    while (true) {
      if (value instanceof Expr.Binary binary) {
        value = binary.left();
      } else if (value instanceof Expr.Call call
          && call.callee() instanceof Expr.Attribute method
          && method.name().equals("format")) {
        value = method.value();
      } else {
        return value instanceof Expr.Str || value instanceof Expr.FString;
      }
    }
  }

  public boolean hasBrokenHeader() {
    return node instanceof Stmt.FunctionDef function
        ? function.brokenHeader()
        : ((Stmt.ClassDef) node).brokenHeader();
  }

  /** Whether a decorator, called or not, ends in this name. */
  public boolean isDecorated(String lastName) {
    return decorator(lastName) != null;
  }

  @Nullable Expr decorator(String lastName) {
    for (Expr decorator : decorators) {
      if (Nodes.calledName(decorator).equals(lastName)) {
        return decorator;
      }
    }
    return null;
  }

  List<Expr> decorators() {
    return decorators;
  }

  /** The definitions of a name in the same block as this one, in source order. */
  List<Definition> siblings(String siblingName) {
    return siblings.get().get(siblingName);
  }

  /** The last method of this name that is no overload. */
  public @Nullable Definition method(String methodName) {
    Definition found = null;
    for (Definition child : children()) {
      if (child.name.text().equals(methodName)
          && !child.isClass()
          && !child.isDecorated("overload")) {
        found = child;
      }
    }
    return found;
  }

  /** The method whose parameters a class takes, if the class has one of its own. */
  public @Nullable Definition constructor() {
    Definition initializer = isClass() ? method("__init__") : null;
    return initializer != null || !isClass() ? initializer : method("__new__");
  }

  /** The class, if this is its constructor. */
  public @Nullable Definition constructedClass() {
    return parent != null && name.text().startsWith("__") && equals(parent.constructor())
        ? parent
        : null;
  }

  /** The other docstring that may describe the same parameters: of the class or the constructor. */
  @Nullable Docstring partnerDocstring() {
    Definition partner = isClass() ? constructor() : constructedClass();
    return partner == null ? null : partner.docstring();
  }

  /** Whether the class's or the constructor's docstring has the entries that this one could. */
  public boolean isDocumentedByPartner() {
    Docstring partner = partnerDocstring();
    return partner != null && partner.documentsParameters();
  }
}
