package plausi.syntax;

import static plausi.syntax.PythonGrammar.COMMA;
import static plausi.syntax.PythonGrammar.NAME;

import java.util.ArrayList;
import java.util.List;

/** Builds the patterns of {@code case} clauses for the grammar. */
final class PatternBuilder {
  private static final String WILDCARD = "_";

  private final Assembly assembly;

  PatternBuilder(Assembly assembly) {
    this.assembly = assembly;
  }

  Pattern oneOrSequence(int start, int mark) {
    return group(start, mark, assembly.typeBack(1) == COMMA);
  }

  Pattern parenthesised(int start, int mark) {
    return group(start, mark, assembly.typeBack(2) == COMMA);
  }

  private Pattern group(int start, int mark, boolean trailingComma) {
    return assembly.countSince(mark) == 1 && !trailingComma
        ? unstarred(assembly.pop())
        : new Pattern.Sequence(start, assembly.end(), assembly.take(mark));
  }

  private Pattern unstarred(Node pattern) {
    if (pattern instanceof Pattern.Star) {
      assembly.refuse(pattern, "a starred pattern can stand only in a sequence pattern");
    }
    return (Pattern) pattern;
  }

  Pattern star(int start) {
    Identifier name = assembly.identifier();
    return new Pattern.Star(start, name.end(), name.text().equals(WILDCARD) ? null : name);
  }

  void alternatives(int start, int mark) {
    if (assembly.countSince(mark) > 1) {
      assembly.push(new Pattern.Alternatives(start, assembly.end(), assembly.take(mark)));
    }
  }

  void named(int start) {
    assembly.push(
        new Pattern.Capture(
            start, assembly.end(), (Pattern) assembly.pop(), target(assembly.identifier())));
  }

  private Identifier target(Identifier name) {
    if (name.text().equals(WILDCARD)) {
      assembly.refuse(name, "'_' cannot be bound here; choose another name");
    }
    return name;
  }

  Pattern valueOrCapture(Expr value) {
    if (value instanceof Expr.Name name) {
      return new Pattern.Capture(
          name.start(),
          name.end(),
          null,
          name.id().equals(WILDCARD) ? null : new Identifier(name.start(), name.end(), name.id()));
    }
    return new Pattern.Equal(value.start(), value.end(), constant(value));
  }

  private Expr constant(Expr value) {
    if (value instanceof Expr.FString || value instanceof Expr.Name) {
      assembly.refuse(value, "a pattern can compare only with a literal or a dotted name here");
    }
    return value;
  }

  Expr signed(int start, Operator sign, Expr number) {
    if (sign == Operator.PLUS) {
      assembly.uses(Feature.PLUS_IN_PATTERN, start);
    }
    if (!(number instanceof Expr.Num)) {
      assembly.refuse(number, "expected a number after '" + sign.symbol() + "' in a pattern");
    }
    return new Expr.Unary(start, number.end(), sign, number);
  }

  Expr complex(Expr real, Operator operator, Expr imaginary) {
    Expr sum = new Expr.Binary(real.start(), imaginary.end(), real, operator, imaginary);
    Expr unsigned = real instanceof Expr.Unary unary ? unary.operand() : real;
    if (!(unsigned instanceof Expr.Num left
        && left.kind() != Expr.Num.Kind.COMPLEX
        && imaginary instanceof Expr.Num right
        && right.kind() == Expr.Num.Kind.COMPLEX)) {
      assembly.refuse(
          sum, "the only arithmetic allowed in a pattern is a complex number, such as 1 + 2j");
    }
    return sum;
  }

  /** Turns the pattern just read into a keyword, now that {@code =} has followed it. */
  void keyword() {
    Node read = assembly.pop();
    int name = assembly.last() - 1;
    if (assembly.tokens.type(name) != NAME || assembly.tokens.start(name) != read.start()) {
      assembly.refuse(read, "expected an attribute name before '='");
    }
    assembly.push(new Identifier(read.start(), read.end(), assembly.tokens.text(name)));
  }

  Pattern ofClass(int start, Expr type, int mark) {
    if (!(type instanceof Expr.Name || type instanceof Expr.Attribute)) {
      assembly.refuse(type, "expected a class name before '('");
    }
    List<Pattern> positional = new ArrayList<>();
    List<Identifier> keywords = new ArrayList<>();
    List<Pattern> values = new ArrayList<>();
    for (Node item : assembly.<Node>take(mark)) {
      if (item instanceof Identifier keyword) {
        keywords.add(keyword);
      } else if (keywords.size() > values.size()) {
        values.add(unstarred(item));
      } else if (keywords.isEmpty()) {
        positional.add(unstarred(item));
      } else {
        assembly.refuse(item, "a positional pattern cannot follow a keyword pattern");
      }
    }
    return new Pattern.OfClass(
        start,
        assembly.end(),
        type,
        List.copyOf(positional),
        List.copyOf(keywords),
        List.copyOf(values));
  }

  Pattern mapping(int start, int mark) {
    List<Expr> keys = new ArrayList<>();
    List<Pattern> values = new ArrayList<>();
    Identifier rest = null;
    for (Node item : assembly.<Node>take(mark)) {
      if (rest != null) {
        assembly.refuse(item, "'**" + rest.text() + "' must come last in a mapping pattern");
      } else if (item instanceof Identifier name) {
        rest = target(name);
      } else if (item instanceof Expr key) {
        keys.add(constant(key));
      } else {
        values.add(unstarred(item));
      }
    }
    return new Pattern.Mapping(start, assembly.end(), List.copyOf(keys), List.copyOf(values), rest);
  }
}
