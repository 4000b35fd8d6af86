package plausi.syntax;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * An indented body that is parsed only if something looks inside: that of an outermost function
 * which has been parsed before, or of a class in a bundled stub.
 */
final class LazyBody extends AbstractList<Stmt> implements RandomAccess {
  /** Where the last token of the header ends, and that of the body. */
  final int from;

  final int to;

  /** Where the last statement ends. */
  final int end;

  final Notes notes;
  private final String text;
  private volatile @Nullable List<Stmt> statements;

  LazyBody(String text, int from, int to, List<Stmt> statements) {
    this.text = text;
    this.from = from;
    this.to = to;
    this.end = statements.get(statements.size() - 1).end();
    this.statements = statements;
    this.notes = new Notes();
  }

  LazyBody(String text, int from, int to) {
    this.text = text;
    this.from = from;
    this.to = to;
    this.end = to;
    this.notes = Notes.NEVER_KEPT;
  }

  /** The same text in another version of the file. */
  LazyBody(LazyBody old, String text, int shift) {
    this.text = text;
    from = old.from + shift;
    to = old.to + shift;
    end = old.end + shift;
    statements = shift == 0 ? old.statements : null;
    notes = old.notes;
  }

  boolean isParsed() {
    return statements != null;
  }

  @Override
  public Stmt get(int index) {
    return statements().get(index);
  }

  @Override
  public int size() {
    return statements().size();
  }

  @Override
  public boolean isEmpty() {
    return false;
  }

  private List<Stmt> statements() {
    List<Stmt> known = statements;
    return known != null ? known : parseOnce();
  }

  /** Racing threads must get the same nodes, since those compare by identity. */
  private synchronized List<Stmt> parseOnce() {
    List<Stmt> known = statements;
    if (known == null) {
      Lexer lexer = new Lexer(text, from, to);
      known = new BlockParser(lexer, new LineQueue(lexer, null), null).indentedBlock();
      statements = known;
    }
    return known;
  }
}
