package plausi.syntax;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import plausi.text.Range;

/** An expression. Assignment and {@code del} targets are expressions too. */
public sealed interface Expr extends Node {
  record Name(int start, int end, String id) implements Expr {}

  /** The name occupies {@code nameStart} to {@code end}. */
  record Attribute(int start, int end, Expr value, String name, int nameStart) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(value);
    }

    public Range nameRange() {
      return new Range(nameStart, end);
    }
  }

  record Call(int start, int end, Expr callee, List<Argument> arguments) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(callee);
      Nodes.visitAll(arguments, visitor);
    }
  }

  /** Several indices are one {@link Tuple}. */
  record Subscript(int start, int end, Expr value, Expr index) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(value);
      visitor.accept(index);
    }
  }

  record Slice(int start, int end, @Nullable Expr lower, @Nullable Expr upper, @Nullable Expr step)
      implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitIfPresent(lower, visitor);
      Nodes.visitIfPresent(upper, visitor);
      Nodes.visitIfPresent(step, visitor);
    }
  }

  /** None, True, False or the ellipsis. */
  record Constant(int start, int end, Constant.Kind kind) implements Expr {
    public enum Kind {
      NONE,
      TRUE,
      FALSE,
      ELLIPSIS
    }
  }

  /** A number; {@code value} is that of an integer that fits a long, and otherwise null. */
  record Num(int start, int end, Num.Kind kind, @Nullable Long value) implements Expr {
    public enum Kind {
      INT,
      FLOAT,
      COMPLEX
    }
  }

  /** Adjacent plain literals, joined, with escapes decoded and line endings as LF. */
  record Str(int start, int end, String value, boolean bytes) implements Expr {}

  /** Adjacent literals of which one is an f- or t-string: text as {@link Str}, and fields. */
  record FString(int start, int end, List<Expr> parts, boolean template) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(parts, visitor);
    }
  }

  /** A replacement field; {@code conversion} is 0 when there is none. */
  record Field(int start, int end, Expr value, char conversion, @Nullable FString format)
      implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(value);
      Nodes.visitIfPresent(format, visitor);
    }
  }

  /** The range includes the parentheses, if there are any. */
  record Tuple(int start, int end, List<Expr> items) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(items, visitor);
    }
  }

  record ListDisplay(int start, int end, List<Expr> items) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(items, visitor);
    }
  }

  record SetDisplay(int start, int end, List<Expr> items) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(items, visitor);
    }
  }

  record DictDisplay(int start, int end, List<Entry> entries) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(entries, visitor);
    }
  }

  /** {@code key: value}, or {@code **value} when there is no key. */
  record Entry(int start, int end, @Nullable Expr key, Expr value) implements Node {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitIfPresent(key, visitor);
      visitor.accept(value);
    }
  }

  /**
   * For a dictionary, {@code element} is the key and {@code value} is present. An element that is
   * unpacked is {@link Starred}; after {@code **}, the value is an ellipsis of no width.
   */
  record Comprehension(
      int start,
      int end,
      Comprehension.Kind kind,
      Expr element,
      @Nullable Expr value,
      List<Clause> clauses)
      implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(element);
      Nodes.visitIfPresent(value, visitor);
      Nodes.visitAll(clauses, visitor);
    }

    public enum Kind {
      LIST,
      SET,
      DICT,
      GENERATOR
    }
  }

  /** One {@code for} of a comprehension, with the conditions that follow it. */
  record Clause(
      int start, int end, boolean async, Expr target, Expr iterable, List<Expr> conditions)
      implements Node {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(target);
      visitor.accept(iterable);
      Nodes.visitAll(conditions, visitor);
    }
  }

  record Starred(int start, int end, Expr value) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(value);
    }
  }

  record Unary(int start, int end, Operator operator, Expr operand) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(operand);
    }
  }

  record Binary(int start, int end, Expr left, Operator operator, Expr right) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(left);
      visitor.accept(right);
    }
  }

  /** Two or more operands joined by {@code and}, or by {@code or}. */
  record Logical(int start, int end, Operator operator, List<Expr> operands) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(operands, visitor);
    }
  }

  /** A chain with one more operand than operators. */
  record Compare(int start, int end, List<Expr> operands, List<Operator> operators)
      implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(operands, visitor);
    }
  }

  record Conditional(int start, int end, Expr body, Expr test, Expr orElse) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(body);
      visitor.accept(test);
      visitor.accept(orElse);
    }
  }

  record Walrus(int start, int end, Name target, Expr value) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(target);
      visitor.accept(value);
    }
  }

  record Lambda(int start, int end, List<Parameter> parameters, Expr body) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitAll(parameters, visitor);
      visitor.accept(body);
    }
  }

  record Await(int start, int end, Expr value) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      visitor.accept(value);
    }
  }

  record Yield(int start, int end, @Nullable Expr value, boolean from) implements Expr {
    @Override
    public void forEachChild(Consumer<Node> visitor) {
      Nodes.visitIfPresent(value, visitor);
    }
  }

  /** Stands where an expression could not be parsed. */
  record Broken(int start, int end) implements Expr {}
}
