package plausi.docstring;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** What a stub can learn from the rest of the program. Types are written as annotations are. */
public interface Knowledge {
  Knowledge NONE = new Knowledge() {};

  /** The type of what callers pass for a parameter. */
  default @Nullable String typeOf(Stmt.FunctionDef function, Parameter parameter) {
    return null;
  }

  /** The type of an expression in a function's body. */
  default @Nullable String typeOf(Stmt.FunctionDef function, Expr value) {
    return null;
  }

  /** The docstrings of the methods that a method overrides, nearest first. */
  default List<Docstring> overridden(Stmt.FunctionDef method) {
    return List.of();
  }

  /** Whether a decorator evidently writes a parameter's entry when the code runs. */
  default boolean addsEntry(Expr decorator, String parameter) {
    return false;
  }
}
