package plausi.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the patterns of one {@code match} statement. */
final class PatternValidator {
  private final Validation validation;

  PatternValidator(Validation validation) {
    this.validation = validation;
  }

  /** The name that this pattern itself binds, apart from those inside it. */
  static @Nullable Identifier captured(Pattern pattern) {
    if (pattern instanceof Pattern.Capture capture) {
      return capture.name();
    } else if (pattern instanceof Pattern.Star star) {
      return star.name();
    }
    return pattern instanceof Pattern.Mapping mapping ? mapping.rest() : null;
  }

  void check(List<Stmt.Case> cases) {
    for (int i = 0; i < cases.size(); i++) {
      Stmt.Case clause = cases.get(i);
      check(clause.pattern(), i == cases.size() - 1 || clause.guard() != null, new HashSet<>());
    }
  }

  private void check(Pattern pattern, boolean mayAlwaysMatch, Set<String> bound) {
    if (pattern instanceof Pattern.Capture capture) {
      if (capture.pattern() != null) {
        check(capture.pattern(), mayAlwaysMatch, bound);
      } else if (!mayAlwaysMatch) {
        validation.refuse(
            capture,
            capture.name() == null
                ? "'_' matches everything, so the patterns after it are never tried"
                : "'"
                    + capture.name().text()
                    + "' captures any value, so the patterns after it are never tried; to compare with a constant, use a dotted name");
      }
    } else if (pattern instanceof Pattern.Alternatives alternatives) {
      alternatives(alternatives.options(), mayAlwaysMatch, bound);
    } else if (pattern instanceof Pattern.Sequence sequence) {
      checkStars(sequence.items());
      checkAll(sequence.items(), bound);
    } else if (pattern instanceof Pattern.Mapping mapping) {
      checkKeys(mapping.keys());
      checkAll(mapping.values(), bound);
    } else if (pattern instanceof Pattern.OfClass instance) {
      checkKeywords(instance.keywords());
      checkAll(instance.positional(), bound);
      checkAll(instance.keywordValues(), bound);
    }
    Identifier name = captured(pattern);
    if (name != null) {
      validation.checkBindable(name);
      bind(name, name.text(), bound);
    }
  }

  private void checkAll(List<Pattern> patterns, Set<String> bound) {
    for (Pattern pattern : patterns) {
      check(pattern, true, bound);
    }
  }

  private void bind(Node node, String name, Set<String> bound) {
    if (!bound.add(name)) {
      validation.refuse(node, "'" + name + "' is bound twice in this pattern");
    }
  }

  private void alternatives(List<Pattern> options, boolean mayAlwaysMatch, Set<String> bound) {
    Set<String> first = new HashSet<>();
    check(options.get(0), false, first);
    for (int i = 1; i < options.size(); i++) {
      Set<String> names = new HashSet<>();
      check(options.get(i), mayAlwaysMatch && i == options.size() - 1, names);
      if (!names.equals(first)) {
        validation.refuse(
            options.get(i), "the alternatives of a pattern must all bind the same names");
        break;
      }
    }
    for (String name : first) {
      bind(options.get(0), name, bound);
    }
  }

  private void checkStars(List<Pattern> items) {
    int stars = 0;
    for (Pattern item : items) {
      if (item instanceof Pattern.Star && ++stars == 2) {
        validation.refuse(item, "a sequence pattern can have only one starred name");
      }
    }
  }

  private void checkKeywords(List<Identifier> keywords) {
    Set<String> seen = new HashSet<>();
    for (Identifier keyword : keywords) {
      validation.checkBindable(keyword);
      if (!seen.add(keyword.text())) {
        validation.refuse(
            keyword, "attribute '" + keyword.text() + "' is matched twice in this pattern");
      }
    }
  }

  private void checkKeys(List<Expr> keys) {
    Set<String> seen = new HashSet<>();
    for (Expr key : keys) {
      if (!(key instanceof Expr.Attribute) && !seen.add(identity(key))) {
        validation.refuse(key, "this key is matched twice in this pattern");
      }
    }
  }

  /** Equal for literals that are certainly equal in Python. */
  private String identity(Expr key) {
    if (key instanceof Expr.Str text) {
      return (text.bytes() ? "b'" : "'") + text.value();
    } else if (key instanceof Expr.Num number && number.value() != null) {
      return number.value().toString();
    } else if (key instanceof Expr.Unary signed && signed.operator() == Operator.PLUS) {
      return identity(signed.operand());
    }
    String written = validation.tree.textOf(key);
    if (written.matches("-?[0.]+[jJ]?")) {
      return "0";
    }
    return written.equals("True") ? "1" : written.equals("False") ? "0" : written;
  }
}
