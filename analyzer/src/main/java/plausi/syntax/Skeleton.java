package plausi.syntax;

import static plausi.syntax.PythonGrammar.DEF;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.text.Range;

/**
 * The little that is kept of a tree when it is let go: enough to get it back without parsing the
 * bodies of functions until they are needed.
 */
public final class Skeleton {
  private final int[] bodyStarts;
  private final int[] bodyEnds;
  private final int[] commentBounds;
  private final Map<Feature, Range> features;

  private Skeleton(SyntaxTree tree) {
    ImmutableIntArray.Builder starts = ImmutableIntArray.builder();
    ImmutableIntArray.Builder ends = ImmutableIntArray.builder();
    Nodes.walk(
        tree,
        node -> {
          if (node instanceof Stmt.FunctionDef function && endsItsLine(tree.text(), function)) {
            starts.add(function.headerEnd());
            ends.add(function.end());
          }
          return !(node instanceof Stmt.FunctionDef || node instanceof Expr);
        });
    bodyStarts = starts.build().toArray();
    bodyEnds = ends.build().toArray();
    List<Range> comments = tree.comments();
    commentBounds = new int[2 * comments.size()];
    Arrays.setAll(
        commentBounds, i -> i % 2 == 0 ? comments.get(i / 2).start() : comments.get(i / 2).end());
    features = tree.features();
  }

  /** Null for a tree with mistakes, since recovery from those reads across bodies. */
  public static @Nullable Skeleton of(SyntaxTree tree) {
    return tree.problems().isEmpty() && tree.damaged().isEmpty() ? new Skeleton(tree) : null;
  }

  /** The tree again, given its text. */
  public SyntaxTree restore(String text) {
    List<Range> comments = new ArrayList<>(commentBounds.length / 2);
    for (int i = 0; i < commentBounds.length; i += 2) {
      comments.add(new Range(commentBounds[i], commentBounds[i + 1]));
    }
    List<Stmt> body = Parser.parseAround(text, this::bodyUnder).body();
    return new SyntaxTree(text, body, List.copyOf(comments), List.of(), List.of(), features);
  }

  private @Nullable LazyBody bodyUnder(Line line, Lexer lexer) {
    int index =
        line.keyword() == DEF && line.wantsBlock()
            ? Arrays.binarySearch(bodyStarts, line.end())
            : -1;
    if (index < 0) {
      return null;
    }
    lexer.position = bodyEnds[index];
    return new LazyBody(lexer.text, line.end(), lexer.position);
  }

  /** A semicolon may follow the last statement. */
  private static boolean endsItsLine(String text, Stmt function) {
    int at = function.end();
    while (text.startsWith(" ", at)) {
      at++;
    }
    return at == text.length() || "\n\r#".indexOf(text.charAt(at)) >= 0;
  }
}
