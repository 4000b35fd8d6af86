package plausi.syntax;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.text.Range;

/**
 * What the builders share while one line is parsed: its tokens, unfinished lists and first flaw.
 */
final class Assembly {
  final Lexer lexer;
  final Tokens tokens;
  final TokenCursor cursor;
  private Node[] stack = new Node[64];
  private int size;
  private @Nullable SyntaxProblem flaw;

  Assembly(Lexer lexer) {
    this.lexer = lexer;
    this.tokens = lexer.tokens;
    this.cursor = new TokenCursor(tokens);
  }

  void reset() {
    cursor.restart();
    size = 0;
    flaw = null;
  }

  /** The index of the token read last. */
  int last() {
    return cursor.index() - 1;
  }

  int lastStart() {
    return tokens.start(last());
  }

  int end() {
    return tokens.end(last());
  }

  /** The type of a token already read: 1 is the last, 2 the one before it. */
  int typeBack(int distance) {
    return tokens.type(cursor.index() - distance);
  }

  Identifier identifier() {
    return new Identifier(lastStart(), end(), tokens.text(last()));
  }

  int mark() {
    return size;
  }

  int countSince(int mark) {
    return size - mark;
  }

  void push(Node node) {
    if (size == stack.length) {
      stack = Arrays.copyOf(stack, size * 2);
    }
    stack[size++] = node;
  }

  Node pop() {
    return stack[--size];
  }

  Node get(int index) {
    return stack[index];
  }

  /** Removes the nodes pushed since a mark. */
  @SuppressWarnings("unchecked") // The grammar rule that pushed them knows their type.
  <T extends Node> List<T> take(int mark) {
    int end = size;
    size = mark;
    return (List<T>)
        switch (end - mark) {
          case 0 -> List.<Node>of();
          case 1 -> List.of(stack[mark]);
          case 2 -> List.of(stack[mark], stack[mark + 1]);
          case 3 -> List.of(stack[mark], stack[mark + 1], stack[mark + 2]);
          case 4 -> List.of(stack[mark], stack[mark + 1], stack[mark + 2], stack[mark + 3]);
          default -> List.of(copy(mark, end));
        };
  }

  private Node[] copy(int from, int to) {
    Node[] nodes = new Node[to - from];
    System.arraycopy(stack, from, nodes, 0, nodes.length);
    return nodes;
  }

  void uses(Feature feature, int start) {
    lexer.uses(feature, start, end());
  }

  /** Notes something that the grammar lets through and Python does not. Parsing goes on. */
  void refuse(int start, int end, String message) {
    if (flaw == null) {
      flaw = new SyntaxProblem(new Range(start, end), message);
    }
  }

  void refuse(Node node, String message) {
    refuse(node.start(), node.end(), message);
  }

  @Nullable SyntaxProblem flaw() {
    return flaw;
  }
}
