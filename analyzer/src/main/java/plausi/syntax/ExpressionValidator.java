package plausi.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import plausi.syntax.CompileScope.Kind;

/** Checks that each expression is allowed where it stands. */
final class ExpressionValidator implements Consumer<Node> {
  private static final int MOST_TARGETS_BEFORE_STAR = 255;

  private final Validation validation;
  CompileScope scope;

  /** How many comprehension iterables enclose the expression being checked. */
  private int iterables;

  ExpressionValidator(Validation validation, CompileScope module) {
    this.validation = validation;
    this.scope = module;
  }

  void check(@Nullable Node node) {
    if (node != null) {
      accept(node);
    }
  }

  @Override
  public void accept(Node node) {
    if (node instanceof Expr.Name name) {
      validation.checkNotKeyword(name.start(), name.end(), name.id());
    } else if (node instanceof Expr.Attribute attribute) {
      accept(attribute.value());
      validation.checkNotKeyword(attribute.nameStart(), attribute.end(), attribute.name());
    } else if (node instanceof Expr.Call call) {
      accept(call.callee());
      arguments(call.arguments());
    } else if (node instanceof Expr.Tuple tuple) {
      items(tuple.items());
    } else if (node instanceof Expr.ListDisplay list) {
      items(list.items());
    } else if (node instanceof Expr.SetDisplay set) {
      items(set.items());
    } else if (node instanceof Expr.Comprehension comprehension) {
      comprehension(comprehension);
    } else if (node instanceof Expr.Lambda lambda) {
      parameters(lambda.parameters());
      checkIn(new CompileScope(Kind.LAMBDA, lambda, scope), lambda.body());
    } else {
      if (node instanceof Expr.Starred) {
        validation.refuse(
            node,
            "a starred expression must be in a list, tuple, set or call; add a comma to make a tuple");
      } else if (node instanceof Expr.Yield yield) {
        checkYield(yield);
      } else if (node instanceof Expr.Await) {
        checkAsync(node, "'await'");
      } else if (node instanceof Expr.Walrus walrus) {
        checkWalrus(walrus);
      }
      node.forEachChild(this);
    }
  }

  private void checkIn(CompileScope inner, Expr expression) {
    CompileScope saved = scope;
    scope = inner;
    accept(expression);
    scope = saved;
  }

  /** Checks an expression that Python evaluates later, in a scope of its own. */
  void checkDeferred(@Nullable Expr expression) {
    if (expression != null) {
      checkIn(new CompileScope(Kind.TYPES, expression, scope), unstarred(expression));
    }
  }

  static Expr unstarred(Expr item) {
    return item instanceof Expr.Starred starred ? starred.value() : item;
  }

  private void items(List<Expr> items) {
    for (int i = 0; i < items.size(); i++) {
      accept(unstarred(items.get(i)));
    }
  }

  void target(@Nullable Expr target) {
    if (target instanceof Expr.Tuple tuple) {
      targets(tuple.items());
    } else if (target instanceof Expr.ListDisplay list) {
      targets(list.items());
    } else if (target != null) {
      validation.checkBindable(target, Nodes.lastName(target));
      accept(target);
    }
  }

  private void targets(List<Expr> items) {
    for (int i = 0; i < items.size(); i++) {
      if (i > MOST_TARGETS_BEFORE_STAR && items.get(i) instanceof Expr.Starred) {
        validation.refuse(
            items.get(i),
            "Python allows at most " + MOST_TARGETS_BEFORE_STAR + " targets before a starred one");
      }
      target(unstarred(items.get(i)));
    }
  }

  void arguments(List<Argument> arguments) {
    Set<String> keywords = null;
    for (int i = 0; i < arguments.size(); i++) {
      Identifier keyword = arguments.get(i).keyword();
      if (keyword != null) {
        validation.checkBindable(keyword);
        keywords = keywords == null ? new HashSet<>() : keywords;
        if (!keywords.add(keyword.text())) {
          validation.refuse(keyword, "keyword argument '" + keyword.text() + "' is given twice");
        }
      }
      accept(arguments.get(i).value());
    }
  }

  /** Checks names and defaults; annotations are left to the caller. */
  void parameters(List<Parameter> parameters) {
    Set<String> names = new HashSet<>();
    for (Parameter parameter : parameters) {
      validation.checkBindable(parameter.name());
      if (!names.add(parameter.name().text())) {
        validation.refuse(
            parameter.name(),
            "duplicate parameter '" + parameter.name().text() + "'; each needs its own name");
      }
      check(parameter.defaultValue());
    }
  }

  private void checkYield(Expr.Yield yield) {
    scope.yields = true;
    if (scope.isComprehension()) {
      if (validation.atLeast(8)) {
        validation.refuseKeyword(
            yield, "'yield' is not allowed inside a comprehension or generator expression");
      }
    } else if (scope.kind == Kind.TYPES) {
      validation.refuseKeyword(
          yield, "'yield' is not allowed in an annotation, type parameter or type alias");
    } else if (scope.kind == Kind.MODULE || scope.kind == Kind.CLASS) {
      validation.refuseKeyword(yield, "'yield' is outside a function");
    } else if (scope.isAsyncFunction() && yield.from()) {
      validation.refuseKeyword(
          yield,
          "'yield from' is not allowed in an async function; loop over the values and yield each");
    } else if (scope.isAsyncFunction()) {
      validation.require(Feature.ASYNC_GENERATOR, yield.range());
    }
  }

  /** Checks something that suspends, which a generator expression may do wherever it is. */
  void checkAsync(Node node, String what) {
    CompileScope owner = scope;
    while (owner.kind == Kind.COMPREHENSION) {
      owner = owner.enclosing();
    }
    boolean allowed =
        owner.isAsyncFunction()
            || owner.kind == Kind.GENERATOR
            || (owner.kind == Kind.MODULE && validation.notebook);
    // Before 3.7, `await (x)` outside an async function calls something named await.
    if (!allowed
        && (validation.atLeast(7) || !validation.tree.text().startsWith("await(", node.start()))) {
      validation.refuseKeyword(
          node,
          what
              + " is outside an async function"
              + (owner.kind == Kind.FUNCTION ? "; declare the function with 'async def'" : ""));
    }
  }

  private void checkWalrus(Expr.Walrus walrus) {
    Expr.Name target = walrus.target();
    validation.checkBindable(target, target.id());
    if (iterables > 0) {
      validation.refuse(target, "':=' is not allowed in the iterable of a comprehension");
      return;
    }
    CompileScope owner = scope;
    for (; owner.isComprehension(); owner = owner.enclosing()) {
      if (owner.loopVariables().contains(target.id())) {
        validation.refuse(
            target,
            "':=' cannot assign to '"
                + target.id()
                + "', which is the comprehension's own variable");
        return;
      }
    }
    if (owner.kind == Kind.TYPES) {
      validation.refuse(
          target, "':=' is not allowed in an annotation, type parameter or type alias");
    } else if (owner.kind == Kind.CLASS && scope.isComprehension()) {
      validation.refuse(target, "':=' is not allowed in a comprehension in a class body");
    }
  }

  private void comprehension(Expr.Comprehension comprehension) {
    List<Expr.Clause> clauses = comprehension.clauses();
    iterable(clauses.get(0).iterable());
    boolean lazy = comprehension.kind() == Expr.Comprehension.Kind.GENERATOR;
    scope = new CompileScope(lazy ? Kind.GENERATOR : Kind.COMPREHENSION, comprehension, scope);
    for (int i = 0; i < clauses.size(); i++) {
      Expr.Clause clause = clauses.get(i);
      if (clause.async()) {
        checkAsync(clause, "'async for'");
      }
      target(clause.target());
      if (i > 0) {
        iterable(clause.iterable());
      }
      Nodes.visitAll(clause.conditions(), this);
    }
    accept(unstarred(comprehension.element()));
    check(comprehension.value());
    scope = scope.enclosing();
  }

  private void iterable(Expr iterable) {
    iterables++;
    accept(iterable);
    iterables--;
  }
}
