package plausi.syntax;

import static plausi.syntax.PythonGrammar.BYTES;

import java.util.ArrayList;
import java.util.List;

/** Builds string literals, and joins adjacent ones into one node. */
final class LiteralJoiner {
  private final Assembly assembly;

  LiteralJoiner(Assembly assembly) {
    this.assembly = assembly;
  }

  /** The plain literal, or the stretch of an f-string's text, just read. */
  Expr.Str text() {
    return new Expr.Str(
        assembly.lastStart(),
        assembly.end(),
        assembly.tokens.text(assembly.last()),
        assembly.typeBack(1) == BYTES);
  }

  Expr formatted(int start, int mark) {
    return new Expr.FString(
        start,
        assembly.end(),
        assembly.take(mark),
        StringLexer.hasPrefix(assembly.lexer.chars, start, 't'));
  }

  void selfDocumenting() {
    assembly.uses(Feature.SELF_DOCUMENTING_FIELD, assembly.lastStart());
  }

  char conversion() {
    Identifier name = assembly.identifier();
    boolean adjacent = assembly.tokens.end(assembly.last() - 1) == name.start();
    if (adjacent && name.text().length() == 1 && "rsa".contains(name.text())) {
      return name.text().charAt(0);
    }
    assembly.refuse(name, "'!' in an f-string must be followed directly by 'r', 's' or 'a'");
    return 0;
  }

  Expr join(int start, int mark) {
    if (assembly.countSince(mark) == 1) {
      return (Expr) assembly.pop();
    }
    List<Expr> literals = assembly.take(mark);
    Expr first = literals.get(0);
    List<Expr> pieces = new ArrayList<>();
    boolean formatted = false;
    for (Expr literal : literals) {
      if (isBytes(literal) != isBytes(first)) {
        assembly.refuse(literal, "bytes and text literals cannot be joined");
      } else if (isTemplate(literal) != isTemplate(first)) {
        assembly.refuse(literal, "a t-string can be joined only with other t-strings");
      }
      if (literal instanceof Expr.FString string) {
        formatted = true;
        pieces.addAll(string.parts());
      } else {
        pieces.add(literal);
      }
    }
    List<Expr> parts = mergeText(pieces, isBytes(first));
    return formatted
        ? new Expr.FString(start, assembly.end(), parts, isTemplate(first))
        : parts.get(0);
  }

  private static List<Expr> mergeText(List<Expr> pieces, boolean bytes) {
    List<Expr> parts = new ArrayList<>();
    int next = 0;
    while (next < pieces.size()) {
      int first = next;
      StringBuilder value = new StringBuilder();
      while (next < pieces.size() && pieces.get(next) instanceof Expr.Str text) {
        value.append(text.value());
        next++;
      }
      if (next == first) {
        parts.add(pieces.get(next++));
      } else {
        parts.add(
            new Expr.Str(
                pieces.get(first).start(), pieces.get(next - 1).end(), value.toString(), bytes));
      }
    }
    return List.copyOf(parts);
  }

  private static boolean isBytes(Expr literal) {
    return literal instanceof Expr.Str text && text.bytes();
  }

  private static boolean isTemplate(Expr literal) {
    return literal instanceof Expr.FString string && string.template();
  }
}
