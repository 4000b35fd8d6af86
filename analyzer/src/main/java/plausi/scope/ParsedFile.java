package plausi.scope;

import java.nio.file.Path;
import plausi.syntax.Parser;
import plausi.syntax.SyntaxTree;
import plausi.text.DecodedSource;
import plausi.text.LineIndex;

/** One version of one file: its text and everything that follows from that text alone. */
public final class ParsedFile {
  private final Path path;
  private final DecodedSource source;
  private final SyntaxTree tree;

  public ParsedFile(Path path, DecodedSource source) {
    this.path = path;
    this.source = source;
    this.tree = Parser.parse(source.text());
  }

  public Path path() { return path; }

  public DecodedSource source() { return source; }

  public SyntaxTree tree() { return tree; }

  public String text() { return source.text(); }

  public LineIndex lines() { return new LineIndex(text()); }
}
