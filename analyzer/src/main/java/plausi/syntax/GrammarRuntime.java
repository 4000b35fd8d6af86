package plausi.syntax;

import java.util.List;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Vocabulary;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/**
 * The little of ANTLR's runtime that an LL(1) grammar with no parse tree needs. ANTLR chooses the
 * names, and the classes nested here hide its own from the generated parser.
 *
 * <p>That spares every start the loading of a prediction network that is never consulted, and every
 * rule a tree node and several virtual calls. A decision that needs more than one token of
 * look-ahead would call {@code getInterpreter()}, and so fails to compile.
 */
abstract class GrammarRuntime {
  /** Ends the parse of a line, leaving the cursor on the token that does not fit. */
  static class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;

    final boolean tooDeep;

    Mismatch(boolean tooDeep) {
      super(null, null, false, false);
      this.tooDeep = tooDeep;
    }
  }

  static final class NoViableAltException extends Mismatch {
    private static final long serialVersionUID = 1;

    NoViableAltException(GrammarRuntime parser) {
      super(false);
    }
  }

  /** Gives up at once; {@link LineParser} recovers, a whole line at a time. */
  @SuppressWarnings("DoNotCallSuggester") // The generated parser is the caller.
  static final class ErrorStrategy {
    void sync(GrammarRuntime parser) {}

    void reportMatch(GrammarRuntime parser) {}

    void recoverInline(GrammarRuntime parser) {
      throw new Mismatch(false);
    }

    void reportError(GrammarRuntime parser, RecognitionException cause) {}

    void recover(GrammarRuntime parser, RecognitionException cause) {
      throw new Mismatch(false);
    }
  }

  /** Carries a rule's result to its caller. It never has children. */
  abstract static class ParserRuleContext {
    @Nullable RecognitionException exception;

    ParserRuleContext(@Nullable ParserRuleContext parent, int state) {}

    abstract int getRuleIndex();

    final @Nullable TerminalNode getToken(int type, int index) {
      return null;
    }

    final List<TerminalNode> getTokens(int type) {
      return List.of();
    }

    final <T> @Nullable T getRuleContext(Class<T> type, int index) {
      return null;
    }

    final <T> List<T> getRuleContexts(Class<T> type) {
      return List.of();
    }
  }

  record TokenStream(TokenCursor cursor) {}

  // The prediction network, left empty.

  static final class ATN {
    int getNumberOfDecisions() {
      return 0;
    }

    int getDecisionState(int decision) {
      return decision;
    }
  }

  static final class ATNDeserializer {
    ATN deserialize(char[] network) {
      return new ATN();
    }
  }

  record DFA(int state, int decision) {}

  record PredictionContextCache() {}

  static final class ParserATNSimulator {
    ParserATNSimulator(
        GrammarRuntime parser, ATN network, DFA[] decisions, PredictionContextCache cache) {}
  }

  static final ErrorStrategy _errHandler = new ErrorStrategy();
  static final @Nullable ParserRuleContext _ctx = null;

  final TokenCursor _input;
  @Nullable ParserATNSimulator _interp;
  boolean matchedEOF;
  int ruleDepth;

  GrammarRuntime(TokenStream input) {
    _input = input.cursor();
  }

  final void enterRule(ParserRuleContext context, int state, int rule) {
    if (++ruleDepth > Limits.RULE_DEPTH) {
      throw new Mismatch(true);
    }
  }

  final void exitRule() {
    ruleDepth--;
  }

  final void match(int type) {
    if (_input.LA(1) != type) {
      throw new Mismatch(false);
    }
    _input.consume();
  }

  final void consume() {
    _input.consume();
  }

  final void enterOuterAlt(ParserRuleContext context, int alternative) {}

  final void setState(int state) {}

  final int getState() {
    return 0;
  }

  abstract String[] getTokenNames();

  abstract Vocabulary getVocabulary();

  abstract String getGrammarFileName();

  abstract String[] getRuleNames();

  abstract String getSerializedATN();

  abstract ATN getATN();
}
