package plausi.docstring;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** What the rest of the program tells about a function. Types are written as annotations are. */
public interface Knowledge {
  Knowledge NONE = new Knowledge() {};

  /**
   * A class whose ancestors are all known.
   *
   * @param id equal only for the same class
   * @param lineage the ids of itself and its ancestors
   * @param names their names
   */
  record KnownClass(String name, Object id, Set<Object> lineage, Set<String> names) {}

  /**
   * What a call runs.
   *
   * @param receivers how many leading arguments stand for {@code self}
   */
  record Callee(Definition definition, int receivers) {}

  /** The type that a parameter has at every call; null if a call differs or cannot be read. */
  default @Nullable String typeOf(Stmt.FunctionDef function, Parameter parameter) {
    return null;
  }

  /** Whether some call passes another type than that of the parameter's default. */
  default boolean getsOtherTypes(Stmt.FunctionDef function, Parameter parameter) {
    return false;
  }

  /** The type of an expression in a function's body. */
  default @Nullable String typeOf(Stmt.FunctionDef function, Expr value) {
    return null;
  }

  /** The classes that an expression is, or is an instance of; empty if any is unknown. */
  default List<KnownClass> classesOf(Stmt.FunctionDef function, Expr value) {
    return List.of();
  }

  /** Whether an expression is this member of the standard library. */
  default boolean isStandard(Stmt.FunctionDef function, Expr value, String module, String name) {
    return false;
  }

  /** The one function or class that a call runs, if that is certain. */
  default @Nullable Callee calleeOf(Stmt.FunctionDef function, Expr.Call call) {
    return null;
  }

  default boolean neverReturns(Stmt.FunctionDef function, Expr.Call call) {
    return false;
  }

  /** The docstrings of the methods that a method overrides, nearest first. */
  default List<Docstring> overridden(Stmt.FunctionDef method) {
    return List.of();
  }

  /** Whether a subclass has its own version of a method, which this docstring describes too. */
  default boolean isOverridden(Stmt.FunctionDef method) {
    return false;
  }

  /** The code of a decorator, as far as it can be found. */
  default List<Stmt> sourcesOf(Expr decorator) {
    return List.of();
  }
}
