package plausi.syntax;

import java.util.List;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.jspecify.annotations.Nullable;

/**
 * What the generated parser stands on: the builders that its actions call, and an ANTLR runtime
 * with the bookkeeping for parse trees, listeners and error recovery taken out.
 */
@SuppressWarnings("NullAway.Init") // ANTLR writes the constructor, so attach() finishes the job.
abstract class GrammarBase extends org.antlr.v4.runtime.Parser {
  /** Ends the parse of a line, leaving the cursor on the token that does not fit. */
  static final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;

    final boolean tooDeep;

    Mismatch(boolean tooDeep) {
      super(null, null, false, false);
      this.tooDeep = tooDeep;
    }
  }

  private static final class GiveUp extends DefaultErrorStrategy {
    @Override
    public void sync(org.antlr.v4.runtime.Parser parser) {}

    @Override
    public void reportMatch(org.antlr.v4.runtime.Parser parser) {}

    @Override
    public void reportError(org.antlr.v4.runtime.Parser parser, RecognitionException cause) {
      throw new Mismatch(false);
    }

    @Override
    public Token recoverInline(org.antlr.v4.runtime.Parser parser) {
      throw new Mismatch(false);
    }
  }

  ExpressionBuilder values;
  OperatorStack operators;
  ArgumentBuilder calls;
  LiteralJoiner strings;
  StatementBuilder statements;
  PatternBuilder patterns;
  private Assembly assembly;
  private TokenCursor cursor;
  private int ruleDepth;

  GrammarBase(TokenStream input) {
    super(input);
    setErrorHandler(new GiveUp());
    setBuildParseTree(false);
  }

  final void attach(Assembly shared) {
    assembly = shared;
    cursor = shared.cursor;
    values = new ExpressionBuilder(shared);
    operators = new OperatorStack(shared);
    calls = new ArgumentBuilder(shared);
    strings = new LiteralJoiner(shared);
    statements = new StatementBuilder(shared);
    patterns = new PatternBuilder(shared);
  }

  /** Gets ready to parse the tokens from their start. */
  final void restart() {
    assembly.reset();
    operators.reset();
    ruleDepth = 0;
  }

  @Override
  public final void enterRule(ParserRuleContext context, int state, int rule) {
    if (++ruleDepth > Limits.RULE_DEPTH) {
      throw new Mismatch(true);
    }
  }

  @Override
  public final void enterOuterAlt(ParserRuleContext context, int alternative) {}

  @Override
  public final void exitRule() {
    ruleDepth--;
  }

  @Override
  public final @Nullable Token match(int type) {
    if (cursor.LA(1) != type) {
      throw new Mismatch(false);
    }
    return consume();
  }

  /** Answers null, since the grammar labels no token. */
  @Override
  public final @Nullable Token consume() {
    cursor.consume();
    return null;
  }

  final int at() {
    return assembly.tokens.start(cursor.index());
  }

  final int end() {
    return assembly.end();
  }

  final String lastText() {
    return assembly.tokens.text(assembly.last());
  }

  final Identifier identifier() {
    return assembly.identifier();
  }

  final int mark() {
    return assembly.mark();
  }

  final void push(Node node) {
    assembly.push(node);
  }

  final <T extends Node> List<T> take(int mark) {
    return assembly.take(mark);
  }

  final ParameterList parameters() {
    return new ParameterList(assembly);
  }
}
