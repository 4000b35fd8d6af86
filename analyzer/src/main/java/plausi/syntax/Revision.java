package plausi.syntax;

import java.util.List;
import plausi.text.Range;

/** One version of a file that is being edited: its tree, and what the next version can reuse. */
public final class Revision {
  /** Stands before the first version. */
  public static final Revision NONE = new Revision(Parser.parse(""), List.of(), List.of());

  private final SyntaxTree tree;
  final List<LazyBody> bodies;
  final List<Range> tripleQuoted;

  Revision(SyntaxTree tree, List<LazyBody> bodies, List<Range> tripleQuoted) {
    this.tree = tree;
    this.bodies = bodies;
    this.tripleQuoted = tripleQuoted;
  }

  public SyntaxTree tree() {
    return tree;
  }

  /** The version with this text. Its tree equals the one that {@link Parser#parse} gives. */
  public Revision next(String text) {
    Revision skimmed = bodies.isEmpty() ? null : Parser.skim(text, new Skim(this, text));
    return skimmed != null ? skimmed : Parser.revise(text);
  }

  /** How many function bodies have nodes so far. */
  public long parsedBodies() {
    return bodies.stream().filter(LazyBody::isParsed).count();
  }
}
