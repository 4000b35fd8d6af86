package plausi.flow;

import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;
import plausi.syntax.Pattern;
import plausi.syntax.Stmt;

/** Where the value given to a variable or attribute comes from. */
public sealed interface Source {
  record Passed(Parameter parameter, int position) implements Source {}

  record Assigned(Expr value) implements Source {}

  record Annotated(Expr annotation, @Nullable Expr value) implements Source {}

  record Augmented(Stmt.AugmentedAssign statement) implements Source {}

  /** Target {@code index} of {@code count}; {@code star} is the starred target's index, or -1. */
  record Unpacked(Source whole, int index, int count, int star) implements Source {}

  record Iterated(Expr iterable, boolean async) implements Source {}

  record Entered(Expr manager, boolean async) implements Source {}

  record Caught(Stmt.Handler handler) implements Source {}

  /** A {@code def}, {@code class} or {@code type} statement. */
  record Defined(Stmt definition) implements Source {}

  /** {@code from} is null for a plain {@code import}. */
  record Imported(Stmt.@Nullable ImportFrom from, Stmt.Alias alias) implements Source {}

  record Captured(Pattern pattern) implements Source {}

  /** Text that could not be parsed, and may or may not bind the name. */
  record Unparsed() implements Source {}

  /** The expression that is simply assigned, if that is the source. */
  static @Nullable Expr expressionOf(@Nullable Source source) {
    if (source instanceof Annotated annotated) {
      return annotated.value();
    }
    return source instanceof Assigned assigned ? assigned.value() : null;
  }
}
