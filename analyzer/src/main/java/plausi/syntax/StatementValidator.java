package plausi.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.config.PythonVersion;
import plausi.syntax.CompileScope.Kind;

/** Checks that each statement is allowed where it stands. */
final class StatementValidator {
  /**
   * What lies between a statement and the start of its function.
   *
   * @param exit the innermost thing that matters to {@code break} and {@code continue}
   * @param blocks the loops, {@code with} and {@code try} statements that the compiler is tracking
   */
  private record Nesting(Exit exit, boolean inStarHandler, int blocks) {
    static final Nesting NONE = new Nesting(Exit.NO_LOOP, false, 0);

    Nesting inside(Exit innermost) {
      return new Nesting(innermost, inStarHandler || innermost == Exit.STAR_HANDLER, blocks + 1);
    }
  }

  /** Notes that a function's body is valid under these conditions. */
  private record Valid(PythonVersion version, boolean notebook, boolean defers, Kind around) {}

  private enum Exit {
    NO_LOOP,
    LOOP,
    FINALLY_IN_LOOP,
    STAR_HANDLER
  }

  private final Validation validation;
  private final ExpressionValidator expressions;
  private final FutureImports futures;
  private int openTries;

  StatementValidator(Validation validation) {
    this.validation = validation;
    this.expressions =
        new ExpressionValidator(validation, new CompileScope(Kind.MODULE, validation.tree, null));
    this.futures = new FutureImports(validation);
  }

  void module() {
    block(validation.tree.body(), Nesting.NONE);
    if (expressions.scope.declares && !validation.notebook) {
      new OuterNames(validation, expressions.scope).check(validation.tree.body());
    }
  }

  private void block(List<Stmt> body, Nesting nesting) {
    for (int i = 0; i < body.size(); i++) {
      if (!simple(body.get(i), nesting)) {
        compound(body.get(i), nesting);
      }
    }
  }

  private boolean simple(Stmt statement, Nesting nesting) {
    if (statement instanceof Stmt.Expression
        || statement instanceof Stmt.Raise
        || statement instanceof Stmt.Assert) {
      statement.forEachChild(expressions);
    } else if (statement instanceof Stmt.Assign assign) {
      targets(assign.targets());
      expressions.accept(assign.value());
    } else if (statement instanceof Stmt.Return result) {
      checkReturn(result, nesting);
    } else if (statement instanceof Stmt.AugmentedAssign assign) {
      changed(assign.target());
      expressions.accept(assign.value());
    } else if (statement instanceof Stmt.AnnotatedAssign assign) {
      expressions.target(assign.target());
      annotation(assign.annotation(), false);
      expressions.check(assign.value());
    } else if (statement instanceof Stmt.Delete delete) {
      delete.targets().forEach(this::changed);
    } else if (statement instanceof Stmt.Break || statement instanceof Stmt.Continue) {
      checkLoopExit(statement, nesting.exit());
    } else if (statement instanceof Stmt.Global || statement instanceof Stmt.Nonlocal) {
      expressions.scope.declares = true;
    } else if (statement instanceof Stmt.Import imports) {
      checkLazy(imports, imports.lazy(), imports.names());
      aliases(imports.names());
    } else if (statement instanceof Stmt.ImportFrom imports) {
      checkLazy(imports, imports.lazy(), imports.names());
      futures.check(imports);
      aliases(imports.names());
    } else if (statement instanceof Stmt.TypeAlias alias) {
      validation.checkBindable(alias.name());
      typeParameters(alias.typeParameters());
      expressions.checkDeferred(alias.value());
    } else {
      return false;
    }
    return true;
  }

  // What stands under a broken statement is skipped: its header might have allowed anything.
  private void compound(Stmt statement, Nesting nesting) {
    if (statement instanceof Stmt.If choice) {
      for (Stmt.Branch branch : choice.branches()) {
        expressions.accept(branch.test());
        block(branch.body(), nesting);
      }
      block(choice.orElse(), nesting);
    } else if (statement instanceof Stmt.FunctionDef function) {
      function(function);
    } else if (statement instanceof Stmt.ClassDef type) {
      Nodes.visitAll(type.decorators(), expressions);
      validation.checkBindable(type.name());
      typeParameters(type.typeParameters());
      CompileScope outer = expressions.scope;
      expressions.scope =
          type.typeParameters().isEmpty() ? outer : new CompileScope(Kind.TYPES, type, outer);
      expressions.arguments(type.arguments());
      expressions.scope = outer;
      scope(Kind.CLASS, type, type.body());
    } else if (statement instanceof Stmt.For loop) {
      if (loop.async()) {
        expressions.checkAsync(loop, "'async for'");
      }
      expressions.target(loop.target());
      expressions.accept(loop.iterable());
      block(loop.body(), enter(loop, nesting, Exit.LOOP));
      block(loop.orElse(), nesting);
    } else if (statement instanceof Stmt.While loop) {
      expressions.accept(loop.test());
      block(loop.body(), enter(loop, nesting, Exit.LOOP));
      block(loop.orElse(), nesting);
    } else if (statement instanceof Stmt.With with) {
      with(with, nesting);
    } else if (statement instanceof Stmt.Try attempt) {
      openTries++;
      attempt(attempt, nesting);
      openTries--;
    } else if (statement instanceof Stmt.Match match) {
      expressions.accept(match.subject());
      new PatternValidator(validation).check(match.cases());
      for (Stmt.Case clause : match.cases()) {
        expressions.check(clause.guard());
        block(clause.body(), nesting);
      }
    }
  }

  private Nesting enter(Stmt statement, Nesting nesting, Exit exit) {
    int limit = validation.atLeast(13) ? 21 : 20;
    if (nesting.blocks() == limit) {
      validation.refuseKeyword(
          statement,
          "loops, 'with' and 'try' blocks are nested more than "
              + limit
              + " deep here, which Python refuses");
    }
    return nesting.inside(exit);
  }

  private void targets(List<Expr> targets) {
    for (int i = 0; i < targets.size(); i++) {
      expressions.target(targets.get(i));
    }
  }

  /** Unlike plain assignment, {@code del} and {@code +=} accept an attribute named __debug__. */
  private void changed(Expr target) {
    if (target instanceof Expr.Attribute) {
      expressions.accept(target);
    } else {
      expressions.target(target);
    }
  }

  private void checkLazy(Stmt statement, boolean lazy, List<Stmt.Alias> names) {
    if (!lazy) {
      return;
    }
    if (expressions.scope.kind != Kind.MODULE) {
      validation.refuseKeyword(statement, "a lazy import cannot stand in a function or a class");
    } else if (openTries > 0) {
      validation.refuseKeyword(statement, "a lazy import cannot stand in a 'try' statement");
    } else if (names.get(0).name().text().equals("*")) {
      validation.refuseKeyword(statement, "'import *' cannot be lazy");
    }
  }

  private void aliases(List<Stmt.Alias> aliases) {
    for (Stmt.Alias alias : aliases) {
      validation.checkBindable(alias.asName() == null ? alias.name() : alias.asName());
      if (alias.name().text().equals("*") && expressions.scope.kind != Kind.MODULE) {
        validation.refuse(alias, "'import *' is allowed only at the top level of a module");
      }
    }
  }

  private void checkReturn(Stmt.Return result, Nesting nesting) {
    CompileScope scope = expressions.scope;
    if (scope.kind != Kind.FUNCTION) {
      validation.refuseKeyword(result, "'return' is outside a function");
    } else if (nesting.inStarHandler()) {
      validation.refuseKeyword(result, "'return' cannot leave an 'except*' block");
    } else if (result.value() != null && scope.firstValueReturn == null) {
      scope.firstValueReturn = result;
    }
    expressions.check(result.value());
  }

  private void checkLoopExit(Stmt statement, Exit exit) {
    String word = statement instanceof Stmt.Break ? "'break'" : "'continue'";
    if (exit == Exit.NO_LOOP) {
      validation.refuse(statement, word + " is outside a loop");
    } else if (exit == Exit.STAR_HANDLER) {
      validation.refuse(statement, word + " cannot leave an 'except*' block");
    } else if (exit == Exit.FINALLY_IN_LOOP && statement instanceof Stmt.Continue) {
      validation.require(Feature.CONTINUE_IN_FINALLY, statement.range());
    }
  }

  private void annotation(@Nullable Expr annotation, boolean generic) {
    if (annotation == null) {
      return;
    }
    if (generic || futures.defersAnnotations()) {
      expressions.checkDeferred(annotation);
    } else {
      expressions.accept(ExpressionValidator.unstarred(annotation));
    }
  }

  private void typeParameters(List<TypeParameter> parameters) {
    if (parameters.isEmpty()) {
      return;
    }
    Set<String> names = new HashSet<>();
    boolean defaultSeen = false;
    for (TypeParameter parameter : parameters) {
      String name = parameter.name().text();
      validation.checkBindable(parameter.name());
      if (!names.add(name)) {
        validation.refuse(parameter.name(), "duplicate type parameter '" + name + "'");
      } else if (defaultSeen && parameter.defaultValue() == null) {
        validation.refuse(
            parameter.name(),
            "type parameter '" + name + "' needs a default, because it follows one that has one");
      }
      defaultSeen |= parameter.defaultValue() != null;
      expressions.checkDeferred(parameter.bound());
      expressions.checkDeferred(parameter.defaultValue());
    }
  }

  private void function(Stmt.FunctionDef function) {
    Nodes.visitAll(function.decorators(), expressions);
    validation.checkBindable(function.name());
    typeParameters(function.typeParameters());
    expressions.parameters(function.parameters());
    boolean generic = !function.typeParameters().isEmpty();
    for (Parameter parameter : function.parameters()) {
      annotation(parameter.annotation(), generic);
    }
    annotation(function.returns(), generic);
    Valid valid =
        new Valid(
            validation.version,
            validation.notebook,
            futures.defersAnnotations(),
            expressions.scope.kind);
    if (!function.notes().contains(valid)) {
      int before = validation.refusals();
      scope(Kind.FUNCTION, function, function.body());
      if (validation.refusals() == before) {
        function.notes().put(valid);
      }
    }
  }

  private void scope(Kind kind, Stmt definition, List<Stmt> body) {
    CompileScope inner = new CompileScope(kind, definition, expressions.scope);
    expressions.scope = inner;
    block(body, Nesting.NONE);
    expressions.scope = inner.enclosing();
    if (inner.declares) {
      new OuterNames(validation, inner).check(body);
    }
    if (inner.yields && inner.isAsyncFunction() && inner.firstValueReturn != null) {
      validation.refuseKeyword(inner.firstValueReturn, "an async generator cannot return a value");
    }
  }

  private void with(Stmt.With with, Nesting nesting) {
    if (with.async()) {
      expressions.checkAsync(with, "'async with'");
    }
    Nesting inner = nesting;
    for (Stmt.WithItem item : with.items()) {
      expressions.accept(item.manager());
      expressions.target(item.target());
      inner = enter(with, inner, nesting.exit());
    }
    block(with.body(), inner);
  }

  private void attempt(Stmt.Try attempt, Nesting nesting) {
    Nesting inner = enter(attempt, nesting, nesting.exit());
    block(attempt.body(), inner);
    List<Stmt.Handler> handlers = attempt.handlers();
    for (int i = 0; i < handlers.size(); i++) {
      Stmt.Handler handler = handlers.get(i);
      if (handler.star() != handlers.get(0).star()
          && !validation.tree.isDamaged(handlers.get(0).start())) {
        validation.refuseKeyword(handler, "one 'try' cannot have both 'except' and 'except*'");
      } else if (handler.type() == null && i < handlers.size() - 1) {
        validation.refuseKeyword(handler, "a bare 'except:' must be the last handler");
      }
      expressions.check(handler.type());
      validation.checkBindable(handler.name());
      block(handler.body(), nesting.inside(handler.star() ? Exit.STAR_HANDLER : nesting.exit()));
    }
    block(attempt.orElse(), nesting);
    block(
        attempt.finalBody(),
        nesting.inside(nesting.exit() == Exit.LOOP ? Exit.FINALLY_IN_LOOP : nesting.exit()));
  }
}
