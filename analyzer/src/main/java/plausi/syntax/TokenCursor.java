package plausi.syntax;

import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.Interval;

/** Shows a line's tokens to ANTLR. Valid code is parsed from their types, with no token objects. */
final class TokenCursor implements TokenStream {
  private final Tokens tokens;
  private int position;

  TokenCursor(Tokens tokens) {
    this.tokens = tokens;
  }

  @Override
  public int LA(int ahead) {
    return tokens.type(indexOf(ahead));
  }

  @Override
  public Token LT(int ahead) {
    return get(indexOf(ahead));
  }

  private int indexOf(int ahead) {
    return ahead > 0 ? position + ahead - 1 : position + ahead;
  }

  @Override
  public Token get(int index) {
    return new CommonToken(tokens.type(index));
  }

  @Override
  public void consume() {
    position++;
  }

  @Override
  public int index() {
    return position;
  }

  @Override
  public void seek(int index) {
    position = index;
  }

  @Override
  public int size() {
    return tokens.size();
  }

  @Override
  public int mark() {
    return 0;
  }

  @Override
  public void release(int marker) {}

  @Override
  public String getSourceName() {
    return UNKNOWN_SOURCE_NAME;
  }

  @Override
  public TokenSource getTokenSource() {
    throw new UnsupportedOperationException("the lexer is not an ANTLR one");
  }

  // ANTLR asks for text only to word its own messages, which are never shown.

  @Override
  public String getText() {
    return "";
  }

  @Override
  public String getText(Interval interval) {
    return "";
  }

  @Override
  public String getText(RuleContext context) {
    return "";
  }

  @Override
  public String getText(Token start, Token stop) {
    return "";
  }
}
