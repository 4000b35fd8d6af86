package plausi.syntax;

import java.util.List;

/** What the grammar's actions call: the builders, and the stack on which lists gather. */
@SuppressWarnings("NullAway.Init") // ANTLR writes the constructor, so attach() finishes the job.
abstract class GrammarBase extends GrammarRuntime {
  ExpressionBuilder values;
  OperatorStack operators;
  ArgumentBuilder calls;
  LiteralJoiner strings;
  StatementBuilder statements;
  PatternBuilder patterns;
  private Assembly assembly;

  GrammarBase(TokenStream input) {
    super(input);
  }

  final void attach(Assembly shared) {
    assembly = shared;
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

  final int at() {
    return _input.nextStart();
  }

  final int end() {
    return _input.lastEnd();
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
