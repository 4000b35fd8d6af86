package plausi.index;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.syntax.Parser;
import plausi.syntax.Revision;
import plausi.syntax.Skeleton;
import plausi.syntax.SyntaxTree;
import plausi.text.DecodedSource;
import plausi.text.LineIndex;

/** One version of one file: its text and everything that follows from that text alone. */
public final class ParsedFile {
  private final Path path;
  private final DecodedSource source;
  private volatile @Nullable Scope module;
  private final @Nullable Revision revision;
  private volatile @Nullable Skeleton skeleton;
  private volatile @Nullable LineIndex lines;
  private volatile @Nullable Summary summary;

  public ParsedFile(Path path, DecodedSource source) {
    this.path = path;
    this.source = source;
    revision = null;
    module = parse();
  }

  /**
   * A file that is being edited. It shares what it can with the version before, if there is one.
   */
  public ParsedFile(Path path, DecodedSource source, @Nullable ParsedFile before) {
    this.path = path;
    this.source = source;
    Revision last = before == null ? null : before.revision;
    Revision next = Objects.requireNonNullElse(last, Revision.NONE).next(source.text());
    revision = next;
    module = moduleOf(next.tree());
  }

  /** A file whose text has been parsed already. */
  public ParsedFile(Path path, DecodedSource source, SyntaxTree tree) {
    this.path = path;
    this.source = source;
    revision = null;
    module = moduleOf(tree);
  }

  private Scope parse() {
    Skeleton known = skeleton;
    return moduleOf(known == null ? Parser.parse(source.text()) : known.restore(source.text()));
  }

  private Scope moduleOf(SyntaxTree tree) {
    return new Scope(ScopeId.module(path), tree, tree, source.readable());
  }

  /**
   * Keeps only the text and the summary, until the tree is next needed. No query may rest on the
   * tree. A file that is being edited keeps it.
   */
  public ParsedFile withoutTree() {
    summary();
    Scope known = module;
    if (revision == null && known != null) {
      skeleton = skeleton != null ? skeleton : Skeleton.of(known.tree());
      module = null;
      lines = null;
    }
    return this;
  }

  /** Takes over the tree of another reading of the same text. */
  public void adoptTree(ParsedFile same) {
    module = same.module;
  }

  public boolean hasTree() {
    return module != null;
  }

  public Path path() {
    return path;
  }

  public DecodedSource source() {
    return source;
  }

  public SyntaxTree tree() {
    return module().tree();
  }

  public String text() {
    return source.text();
  }

  public Scope module() {
    Scope known = module;
    return known != null ? known : parseOnce();
  }

  private synchronized Scope parseOnce() {
    Scope known = module;
    if (known == null) {
      known = parse();
      module = known;
    }
    return known;
  }

  public LineIndex lines() {
    LineIndex known = lines;
    if (known == null) {
      known = new LineIndex(text());
      lines = known;
    }
    return known;
  }

  public Summary summary() {
    Summary known = summary;
    if (known == null) {
      known = Summarizer.summarize(module());
      summary = known;
    }
    return known;
  }

  /** The scope of that identity in this version, if it has one. */
  public @Nullable Scope scope(ScopeId id) {
    if (id.isModule()) {
      return module();
    }
    Scope parent = scope(id.parent());
    return parent == null ? null : parent.declarations().child(id);
  }

  /** The innermost scope whose body holds an offset; headers belong to the scope around them. */
  public Scope scopeAt(int offset) {
    return scopeAt(module(), offset);
  }

  private static Scope scopeAt(Scope scope, int offset) {
    for (Scope child : scope.children()) {
      if (child.bodyStart() <= offset && offset <= child.node().end()) {
        return scopeAt(child, offset);
      }
    }
    return scope;
  }
}
