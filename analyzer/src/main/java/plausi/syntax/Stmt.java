package plausi.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement. A compound one ends where its last inner statement does. */
public sealed interface Stmt extends Node {
  record Expression(int start, int end, Expr value) implements Stmt {}

  record Assign(int start, int end, List<Expr> targets, Expr value) implements Stmt {}

  record AugmentedAssign(int start, int end, Expr target, Operator operator, Expr value) implements Stmt {}

  record AnnotatedAssign(int start, int end, Expr target, Expr annotation, @Nullable Expr value) implements Stmt {}

  record TypeAlias(int start, int end, Identifier name, List<TypeParameter> typeParameters, Expr value) implements Stmt {}

  record Delete(int start, int end, List<Expr> targets) implements Stmt {}

  record Pass(int start, int end) implements Stmt {}

  record Break(int start, int end) implements Stmt {}

  record Continue(int start, int end) implements Stmt {}

  record Return(int start, int end, @Nullable Expr value) implements Stmt {}

  record Raise(int start, int end, @Nullable Expr exception, @Nullable Expr cause) implements Stmt {}

  record Assert(int start, int end, Expr test, @Nullable Expr message) implements Stmt {}

  record Global(int start, int end, List<Identifier> names) implements Stmt {}

  record Nonlocal(int start, int end, List<Identifier> names) implements Stmt {}

  record Import(int start, int end, List<Alias> names) implements Stmt {}

  /** {@code level} counts leading dots. A star import has one alias, named {@code *}. */
  record ImportFrom(int start, int end, int level, @Nullable Identifier module, List<Alias> names) implements Stmt {}

  /** One imported name, which may be dotted. */
  record Alias(int start, int end, Identifier name, @Nullable Identifier asName) implements Node {}

  /** The {@code if} and each {@code elif} are branches, so that long chains do not nest. */
  record If(int start, int end, List<Branch> branches, List<Stmt> orElse) implements Stmt {}

  record Branch(int start, int end, Expr test, List<Stmt> body) implements Node {}

  record While(int start, int end, Expr test, List<Stmt> body, List<Stmt> orElse) implements Stmt {}

  record For(int start, int end, boolean async, Expr target, Expr iterable, List<Stmt> body, List<Stmt> orElse) implements Stmt {}

  record With(int start, int end, boolean async, List<WithItem> items, List<Stmt> body) implements Stmt {}

  record WithItem(int start, int end, Expr manager, @Nullable Expr target) implements Node {}

  record Try(int start, int end, List<Stmt> body, List<Handler> handlers, List<Stmt> orElse, List<Stmt> finalBody) implements Stmt {}

  record Handler(int start, int end, boolean star, @Nullable Expr type, @Nullable Identifier name, List<Stmt> body) implements Node {}

  record Match(int start, int end, Expr subject, List<Case> cases) implements Stmt {}

  record Case(int start, int end, Pattern pattern, @Nullable Expr guard, List<Stmt> body) implements Node {}

  /**
   * Starts at its first decorator.
   *
   * @param headerEnd the offset just after the colon
   * @param brokenHeader the parameters could not all be parsed, so the signature is unknown
   */
  record FunctionDef(int start, int end, List<Expr> decorators, boolean async, Identifier name, List<TypeParameter> typeParameters,
      List<Parameter> parameters, @Nullable Expr returns, int headerEnd, List<Stmt> body, boolean brokenHeader) implements Stmt {}

  /** Starts at its first decorator. With a broken header, its bases are unknown. */
  record ClassDef(int start, int end, List<Expr> decorators, Identifier name, List<TypeParameter> typeParameters,
      List<Argument> arguments, int headerEnd, List<Stmt> body, boolean brokenHeader) implements Stmt {}

  /**
   * Text that could not be parsed. Whatever it mentions may be defined or used by it.
   *
   * @param names every identifier in the text
   * @param body the statements indented under it, if any
   */
  record Broken(int start, int end, List<Identifier> names, List<Stmt> body) implements Stmt {}
}
