package plausi.syntax;

import static plausi.syntax.PythonGrammar.ASYNC;
import static plausi.syntax.PythonGrammar.COMMA;
import static plausi.syntax.PythonGrammar.FALSE;
import static plausi.syntax.PythonGrammar.FLOAT;
import static plausi.syntax.PythonGrammar.FOR;
import static plausi.syntax.PythonGrammar.IMAGINARY;
import static plausi.syntax.PythonGrammar.INTEGER;
import static plausi.syntax.PythonGrammar.LPAREN;
import static plausi.syntax.PythonGrammar.NONE;
import static plausi.syntax.PythonGrammar.POWER;
import static plausi.syntax.PythonGrammar.TRUE;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds expressions for the grammar. A {@code start} is that of the first token, so a node that
 * starts later than its {@code start} was written in parentheses.
 */
final class ExpressionBuilder {
  private final Assembly assembly;

  ExpressionBuilder(Assembly assembly) {
    this.assembly = assembly;
  }

  /** The number or constant just read. */
  Expr literal() {
    int start = assembly.lastStart();
    int end = assembly.end();
    return switch (assembly.typeBack(1)) {
      case INTEGER ->
          new Expr.Num(
              start, end, Expr.Num.Kind.INT, NumberLexer.value(assembly.lexer.chars, start, end));
      case FLOAT -> new Expr.Num(start, end, Expr.Num.Kind.FLOAT, null);
      case IMAGINARY -> new Expr.Num(start, end, Expr.Num.Kind.COMPLEX, null);
      case NONE -> new Expr.Constant(start, end, Expr.Constant.Kind.NONE);
      case TRUE -> new Expr.Constant(start, end, Expr.Constant.Kind.TRUE);
      case FALSE -> new Expr.Constant(start, end, Expr.Constant.Kind.FALSE);
      default -> new Expr.Constant(start, end, Expr.Constant.Kind.ELLIPSIS);
    };
  }

  Expr attribute(int start, Expr owner) {
    return new Expr.Attribute(
        start, assembly.end(), owner, assembly.tokens.text(assembly.last()), assembly.lastStart());
  }

  Expr oneOrTuple(int start, int mark) {
    if (assembly.countSince(mark) == 1 && assembly.typeBack(1) != COMMA) {
      return (Expr) assembly.pop();
    }
    return new Expr.Tuple(start, assembly.end(), assembly.take(mark));
  }

  /** The value of a {@code return} or {@code yield}. */
  Expr returned(Expr value) {
    if (value instanceof Expr.Tuple tuple && assembly.lexer.chars[tuple.start()] != '(') {
      noteStars(tuple.items(), Feature.BARE_STAR_RETURN);
    }
    return value;
  }

  private void noteStars(List<Expr> items, Feature feature) {
    for (Expr item : items) {
      if (item instanceof Expr.Starred) {
        assembly.lexer.uses(feature, item.start(), item.end());
      }
    }
  }

  /** The index of the star just read. */
  int star() {
    return assembly.last();
  }

  /**
   * What follows a star in a display. It binds tighter than comparisons do, except as the element
   * of a generator expression or a dictionary comprehension.
   */
  Expr unpacked(int star, Expr value) {
    Tokens tokens = assembly.tokens;
    int next = assembly.typeBack(0);
    if ((next == FOR || next == ASYNC)
        && (tokens.type(star) == POWER || tokens.type(star - 1) == LPAREN)) {
      return value;
    }
    boolean loose =
        value instanceof Expr.Logical
            || value instanceof Expr.Compare
            || value instanceof Expr.Conditional
            || value instanceof Expr.Lambda
            || (value instanceof Expr.Unary unary && unary.operator() == Operator.NOT);
    if (loose && value.start() == tokens.start(star + 1)) {
      assembly.refuse(value, "this expression needs parentheses to be unpacked here");
    }
    return value;
  }

  Expr walrus(int start, Expr target, Expr value) {
    if (target instanceof Expr.Name name && name.start() == start) {
      assembly.uses(Feature.WALRUS, start);
      return new Expr.Walrus(start, assembly.end(), name, value);
    }
    assembly.refuse(target, "':=' can assign only to a plain name");
    return new Expr.Broken(start, assembly.end());
  }

  Expr index(int start, int mark) {
    Expr index = oneOrTuple(start, mark);
    if (index instanceof Expr.Starred) {
      assembly.uses(Feature.STAR_INDEX, start);
      return new Expr.Tuple(start, assembly.end(), List.of(index));
    }
    if (index instanceof Expr.Tuple tuple && assembly.lexer.chars[start] != '(') {
      noteStars(tuple.items(), Feature.STAR_INDEX);
    }
    return index;
  }

  Expr slice(int start, @Nullable Expr lower, @Nullable Expr upper, @Nullable Expr step) {
    if (lower instanceof Expr.Walrus && lower.start() == start) {
      assembly.refuse(lower, "':=' needs parentheses in a slice");
    }
    return new Expr.Slice(start, assembly.end(), lower, upper, step);
  }

  Expr parenthesised(int start, int mark) {
    if (endsWithClause(mark)) {
      return comprehension(start, Expr.Comprehension.Kind.GENERATOR, mark);
    }
    if (assembly.countSince(mark) > 1 || assembly.typeBack(2) == COMMA) {
      return new Expr.Tuple(start, assembly.end(), assembly.take(mark));
    }
    Expr inner = (Expr) assembly.pop();
    if (inner instanceof Expr.Starred) {
      assembly.refuse(
          inner,
          "a starred expression cannot stand alone in parentheses; add a comma to make a tuple");
    }
    return inner;
  }

  Expr bracketed(int start, int mark) {
    return endsWithClause(mark)
        ? comprehension(start, Expr.Comprehension.Kind.LIST, mark)
        : new Expr.ListDisplay(start, assembly.end(), assembly.take(mark));
  }

  Expr braced(int start, int mark) {
    boolean dictionary = assembly.countSince(mark) == 0 || assembly.get(mark) instanceof Expr.Entry;
    if (endsWithClause(mark)) {
      return comprehension(
          start, dictionary ? Expr.Comprehension.Kind.DICT : Expr.Comprehension.Kind.SET, mark);
    }
    return dictionary
        ? new Expr.DictDisplay(start, assembly.end(), assembly.take(mark))
        : new Expr.SetDisplay(start, assembly.end(), assembly.take(mark));
  }

  /** Turns the item read first inside braces into a key, now that a colon has followed it. */
  void firstEntry(int start, Expr value) {
    Expr key = (Expr) assembly.pop();
    if (key instanceof Expr.Starred || (key instanceof Expr.Walrus && key.start() == start)) {
      assembly.refuse(key, "a dictionary key cannot be starred, or use ':=' without parentheses");
    }
    assembly.push(new Expr.Entry(start, assembly.end(), key, value));
  }

  private boolean endsWithClause(int mark) {
    return assembly.countSince(mark) > 1 && assembly.get(mark + 1) instanceof Expr.Clause;
  }

  private Expr comprehension(int start, Expr.Comprehension.Kind kind, int mark) {
    List<Expr.Clause> clauses = assembly.take(mark + 1);
    Node first = assembly.pop();
    if (first instanceof Expr.Entry entry && entry.key() != null) {
      return new Expr.Comprehension(
          start, assembly.end(), kind, entry.key(), entry.value(), clauses);
    }
    if (first instanceof Expr.Entry || first instanceof Expr.Starred) {
      assembly.lexer.uses(Feature.UNPACKING_COMPREHENSION, first.start(), first.end());
    }
    if (first instanceof Expr.Entry entry) {
      Expr keys = new Expr.Starred(entry.start(), entry.end(), entry.value());
      Expr values = new Expr.Constant(entry.end(), entry.end(), Expr.Constant.Kind.ELLIPSIS);
      return new Expr.Comprehension(start, assembly.end(), kind, keys, values, clauses);
    }
    return new Expr.Comprehension(start, assembly.end(), kind, (Expr) first, null, clauses);
  }

  Expr.Clause clause(int start, boolean async, Expr target, Expr iterable, int mark) {
    if (async) {
      assembly.uses(Feature.ASYNC_COMPREHENSION, start);
    }
    Targets.checkAssigned(assembly, target);
    return new Expr.Clause(start, assembly.end(), async, target, iterable, assembly.take(mark));
  }
}
