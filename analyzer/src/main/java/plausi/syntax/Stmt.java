package plausi.syntax;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A statement. A compound one ends where its last inner statement does. */
public sealed interface Stmt extends Node {
  record Expression(int start, int end, Expr value) implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(value);
    }
  }

  record Assign(int start, int end, List<Expr> targets, Expr value) implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(targets, visitor);
      visitor.accept(value);
    }
  }

  record AugmentedAssign(int start, int end, Expr target, Operator operator, Expr value)
      implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(target);
      visitor.accept(value);
    }
  }

  record AnnotatedAssign(int start, int end, Expr target, Expr annotation, @Nullable Expr value)
      implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(target);
      visitor.accept(annotation);
      Nodes.visitIfPresent(value, visitor);
    }
  }

  record TypeAlias(
      int start, int end, Identifier name, List<TypeParameter> typeParameters, Expr value)
      implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(name);
      Nodes.visitAll(typeParameters, visitor);
      visitor.accept(value);
    }
  }

  record Delete(int start, int end, List<Expr> targets) implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(targets, visitor);
    }
  }

  record Pass(int start, int end) implements Stmt {}

  record Break(int start, int end) implements Stmt {}

  record Continue(int start, int end) implements Stmt {}

  record Return(int start, int end, @Nullable Expr value) implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitIfPresent(value, visitor);
    }
  }

  record Raise(int start, int end, @Nullable Expr exception, @Nullable Expr cause) implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitIfPresent(exception, visitor);
      Nodes.visitIfPresent(cause, visitor);
    }
  }

  record Assert(int start, int end, Expr test, @Nullable Expr message) implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(test);
      Nodes.visitIfPresent(message, visitor);
    }
  }

  record Global(int start, int end, List<Identifier> names) implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(names, visitor);
    }
  }

  record Nonlocal(int start, int end, List<Identifier> names) implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(names, visitor);
    }
  }

  record Import(int start, int end, boolean lazy, List<Alias> names) implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(names, visitor);
    }
  }

  /** {@code level} counts leading dots. A star import has one alias, named {@code *}. */
  record ImportFrom(
      int start, int end, boolean lazy, int level, @Nullable Identifier module, List<Alias> names)
      implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitIfPresent(module, visitor);
      Nodes.visitAll(names, visitor);
    }
  }

  /** One imported name, which may be dotted. */
  record Alias(int start, int end, Identifier name, @Nullable Identifier asName) implements Node {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(name);
      Nodes.visitIfPresent(asName, visitor);
    }
  }

  /** The {@code if} and each {@code elif} are branches, so that long chains do not nest. */
  record If(int start, int end, List<Branch> branches, List<Stmt> orElse) implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(branches, visitor);
      Nodes.visitAll(orElse, visitor);
    }
  }

  record Branch(int start, int end, Expr test, List<Stmt> body) implements Node {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(test);
      Nodes.visitAll(body, visitor);
    }
  }

  record While(int start, int end, Expr test, List<Stmt> body, List<Stmt> orElse) implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(test);
      Nodes.visitAll(body, visitor);
      Nodes.visitAll(orElse, visitor);
    }
  }

  record For(
      int start,
      int end,
      boolean async,
      Expr target,
      Expr iterable,
      List<Stmt> body,
      List<Stmt> orElse)
      implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(target);
      visitor.accept(iterable);
      Nodes.visitAll(body, visitor);
      Nodes.visitAll(orElse, visitor);
    }
  }

  record With(int start, int end, boolean async, List<WithItem> items, List<Stmt> body)
      implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(items, visitor);
      Nodes.visitAll(body, visitor);
    }
  }

  record WithItem(int start, int end, Expr manager, @Nullable Expr target) implements Node {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(manager);
      Nodes.visitIfPresent(target, visitor);
    }
  }

  record Try(
      int start,
      int end,
      List<Stmt> body,
      List<Handler> handlers,
      List<Stmt> orElse,
      List<Stmt> finalBody)
      implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(body, visitor);
      Nodes.visitAll(handlers, visitor);
      Nodes.visitAll(orElse, visitor);
      Nodes.visitAll(finalBody, visitor);
    }
  }

  record Handler(
      int start,
      int end,
      boolean star,
      @Nullable Expr type,
      @Nullable Identifier name,
      List<Stmt> body)
      implements Node {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitIfPresent(type, visitor);
      Nodes.visitIfPresent(name, visitor);
      Nodes.visitAll(body, visitor);
    }
  }

  record Match(int start, int end, Expr subject, List<Case> cases) implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(subject);
      Nodes.visitAll(cases, visitor);
    }
  }

  record Case(int start, int end, Pattern pattern, @Nullable Expr guard, List<Stmt> body)
      implements Node {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(pattern);
      Nodes.visitIfPresent(guard, visitor);
      Nodes.visitAll(body, visitor);
    }
  }

  /**
   * Starts at its first decorator.
   *
   * @param headerEnd the offset just after the colon
   * @param brokenHeader the parameters could not all be parsed, so the signature is unknown
   */
  record FunctionDef(
      int start,
      int end,
      List<Expr> decorators,
      boolean async,
      Identifier name,
      List<TypeParameter> typeParameters,
      List<Parameter> parameters,
      @Nullable Expr returns,
      int headerEnd,
      List<Stmt> body,
      boolean brokenHeader)
      implements Stmt {
    /**
     * These pass from one version of the file to the next while the function's text is the same.
     */
    public Notes notes() {
      return body instanceof LazyBody kept ? kept.notes : Notes.NEVER_KEPT;
    }

    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(decorators, visitor);
      visitor.accept(name);
      Nodes.visitAll(typeParameters, visitor);
      Nodes.visitAll(parameters, visitor);
      Nodes.visitIfPresent(returns, visitor);
      Nodes.visitAll(body, visitor);
    }
  }

  /** Starts at its first decorator. With a broken header, its bases are unknown. */
  record ClassDef(
      int start,
      int end,
      List<Expr> decorators,
      Identifier name,
      List<TypeParameter> typeParameters,
      List<Argument> arguments,
      int headerEnd,
      List<Stmt> body,
      boolean brokenHeader)
      implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(decorators, visitor);
      visitor.accept(name);
      Nodes.visitAll(typeParameters, visitor);
      Nodes.visitAll(arguments, visitor);
      Nodes.visitAll(body, visitor);
    }
  }

  /**
   * Text that could not be parsed. Whatever it mentions may be defined or used by it.
   *
   * @param names every identifier in the text
   * @param body the statements indented under it, if any
   */
  record Broken(int start, int end, List<Identifier> names, List<Stmt> body) implements Stmt {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(names, visitor);
      Nodes.visitAll(body, visitor);
    }
  }
}
