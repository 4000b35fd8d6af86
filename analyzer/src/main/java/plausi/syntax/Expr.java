package plausi.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.text.Range;

/** An expression. Assignment and {@code del} targets are expressions too. */
public sealed interface Expr extends Node {
  record Name(int start, int end, String id) implements Expr {}

  /** The name occupies {@code nameStart} to {@code end}. */
  record Attribute(int start, int end, Expr value, String name, int nameStart) implements Expr {
    public Range nameRange() {
      return new Range(nameStart, end);
    }
  }

  record Call(int start, int end, Expr callee, List<Argument> arguments) implements Expr {}

  /** Several indices are one {@link Tuple}. */
  record Subscript(int start, int end, Expr value, Expr index) implements Expr {}

  record Slice(int start, int end, @Nullable Expr lower, @Nullable Expr upper, @Nullable Expr step) implements Expr {}

  /** None, True, False or the ellipsis. */
  record Constant(int start, int end, Kind kind) implements Expr {
    public enum Kind { NONE, TRUE, FALSE, ELLIPSIS }
  }

  /** A number; {@code value} is that of an integer that fits a long, and otherwise null. */
  record Num(int start, int end, Kind kind, @Nullable Long value) implements Expr {
    public enum Kind { INT, FLOAT, COMPLEX }
  }

  /** Adjacent plain literals, joined, with escapes decoded and line endings as LF. */
  record Str(int start, int end, String value, boolean bytes) implements Expr {}

  /** Adjacent literals of which one is an f- or t-string: text as {@link Str}, and fields. */
  record FString(int start, int end, List<Expr> parts, boolean template) implements Expr {}

  /** A replacement field; {@code conversion} is 0 when there is none. */
  record Field(int start, int end, Expr value, char conversion, @Nullable FString format) implements Expr {}

  /** The range includes the parentheses, if there are any. */
  record Tuple(int start, int end, List<Expr> items) implements Expr {}

  record ListDisplay(int start, int end, List<Expr> items) implements Expr {}

  record SetDisplay(int start, int end, List<Expr> items) implements Expr {}

  record DictDisplay(int start, int end, List<Entry> entries) implements Expr {}

  /** {@code key: value}, or {@code **value} when there is no key. */
  record Entry(int start, int end, @Nullable Expr key, Expr value) implements Node {}

  /** For a dictionary, {@code element} is the key and {@code value} is present. */
  record Comprehension(int start, int end, Kind kind, Expr element, @Nullable Expr value, List<Clause> clauses) implements Expr {
    public enum Kind { LIST, SET, DICT, GENERATOR }
  }

  /** One {@code for} of a comprehension, with the conditions that follow it. */
  record Clause(int start, int end, boolean async, Expr target, Expr iterable, List<Expr> conditions) implements Node {}

  record Starred(int start, int end, Expr value) implements Expr {}

  record Unary(int start, int end, Operator operator, Expr operand) implements Expr {}

  record Binary(int start, int end, Expr left, Operator operator, Expr right) implements Expr {}

  /** Two or more operands joined by {@code and}, or by {@code or}. */
  record Logical(int start, int end, Operator operator, List<Expr> operands) implements Expr {}

  /** A chain with one more operand than operators. */
  record Compare(int start, int end, List<Expr> operands, List<Operator> operators) implements Expr {}

  record Conditional(int start, int end, Expr body, Expr test, Expr orElse) implements Expr {}

  record Walrus(int start, int end, Name target, Expr value) implements Expr {}

  record Lambda(int start, int end, List<Parameter> parameters, Expr body) implements Expr {}

  record Await(int start, int end, Expr value) implements Expr {}

  record Yield(int start, int end, @Nullable Expr value, boolean from) implements Expr {}

  /** Stands where an expression could not be parsed. */
  record Broken(int start, int end) implements Expr {}
}
