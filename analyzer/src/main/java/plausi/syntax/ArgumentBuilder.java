package plausi.syntax;

import static plausi.syntax.PythonGrammar.COMMA;

import java.util.List;

/** Builds the arguments of calls and class headers, and checks their order. */
final class ArgumentBuilder {
  private final Assembly assembly;

  ArgumentBuilder(Assembly assembly) {
    this.assembly = assembly;
  }

  Argument keyword(int start, Expr keyword, Expr value) {
    int end = assembly.end();
    if (keyword instanceof Expr.Name name && name.start() == start) {
      return new Argument(
          start, end, Argument.Kind.KEYWORD, new Identifier(start, name.end(), name.id()), value);
    }
    assembly.refuse(
        keyword, "the name of a keyword argument must be a plain name; to compare, write '=='");
    return new Argument(start, end, Argument.Kind.POSITIONAL, null, new Expr.Broken(start, end));
  }

  /** A generator expression without parentheses of its own. */
  Argument generator(int start, Expr element, int mark) {
    int end = assembly.end();
    if (element instanceof Expr.Starred) {
      assembly.lexer.uses(Feature.UNPACKING_COMPREHENSION, element.start(), element.end());
    }
    Expr value =
        new Expr.Comprehension(
            start, end, Expr.Comprehension.Kind.GENERATOR, element, null, assembly.take(mark));
    return new Argument(start, end, Argument.Kind.POSITIONAL, null, value);
  }

  List<Argument> finish(int mark, boolean call) {
    boolean alone = call && assembly.countSince(mark) == 1 && assembly.typeBack(2) != COMMA;
    List<Argument> arguments = assembly.take(mark);
    boolean keywordSeen = false;
    boolean mappingSeen = false;
    for (int i = 0; i < arguments.size(); i++) {
      Argument argument = arguments.get(i);
      Argument.Kind kind = argument.kind();
      if (kind == Argument.Kind.POSITIONAL) {
        if (keywordSeen || mappingSeen) {
          assembly.refuse(
              argument,
              "a positional argument cannot follow "
                  + (keywordSeen ? "a keyword argument" : "'**' unpacking"));
        } else if (!alone && isBareGenerator(argument.value())) {
          assembly.refuse(
              argument,
              "a generator expression needs its own parentheses unless it is a call's only argument");
        }
      } else if (kind == Argument.Kind.STAR && mappingSeen) {
        assembly.refuse(argument, "'*' unpacking cannot follow '**' unpacking");
      }
      keywordSeen |= kind == Argument.Kind.KEYWORD;
      mappingSeen |= kind == Argument.Kind.DOUBLE_STAR;
    }
    return arguments;
  }

  private static boolean isBareGenerator(Expr value) {
    return value instanceof Expr.Comprehension comprehension
        && comprehension.end()
            == comprehension.clauses().get(comprehension.clauses().size() - 1).end();
  }
}
