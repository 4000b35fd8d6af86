package plausi.cli.changes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import plausi.checker.Checker;
import plausi.config.Severity;
import plausi.rules.Finding;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.LineIndex;
import plausi.text.Location;
import plausi.text.Range;
import plausi.workspace.notebook.NotebookFile;

/** What a change broke and what it fixed. Once made, any thread may ask. */
public final class Comparison {
  /** These rules weigh habits and namesakes across the project, which any edit can tip. */
  private static final Set<String> GUESSES = Set.of(RemovedNames.CODE, "call-fits-none");

  private final Map<Path, CheckedFile> after;
  private final Function<Path, String> display;
  private final boolean withRelated;
  private final Map<Path, FileChange> changes = new TreeMap<>();
  private final List<CodeEdit> edits;
  private final FindingMatcher matcher;
  private final RemovedNames removedNames;
  private final Set<Finding> unmatched = Collections.newSetFromMap(new IdentityHashMap<>());

  /**
   * @param display spells a path for a message
   * @param withRelated whether a cause is also given as a related place, for programs to read
   */
  public Comparison(
      Map<Path, CheckedFile> before,
      Map<Path, CheckedFile> after,
      Function<Path, String> display,
      boolean withRelated) {
    this.after = after;
    this.display = display;
    this.withRelated = withRelated;
    List<FileChange> files = FileChange.between(before, after);
    files.forEach(file -> changes.put(file.path(), file));
    edits = EditFinder.in(files, display);
    removedNames = new RemovedNames(edits);
    matcher = new FindingMatcher(before, after, files, edits);
    matcher.added().forEach(sighting -> unmatched.add(sighting.finding()));
  }

  /** How many errors and warnings are gone from the files that are asked about. */
  public int fixed(Predicate<Path> files) {
    return (int)
        matcher.gone().stream()
            .filter(each -> each.finding().severity() != Severity.HINT && files.test(each.path()))
            .count();
  }

  /** A file's new findings that its baseline does not accept, each with its cause if it has one. */
  public List<Finding> added(Path path) {
    CheckedFile file = Objects.requireNonNull(after.get(path));
    List<Finding> all = new ArrayList<>(file.found());
    List<Finding> leftovers = removedNames.usesIn(file);
    leftovers.stream()
        .filter(use -> file.found().stream().noneMatch(each -> each.range().equals(use.range())))
        .forEach(all::add);
    if (all.isEmpty()) {
      return all;
    }
    all.sort(Checker.ORDER);
    List<Finding> added = new ArrayList<>();
    for (Finding finding : file.project().baseline().filter(file.parsed(), all)) {
      if (unmatched.contains(finding) || leftovers.contains(finding)) {
        Blame blame = new Blame(edits, file, finding);
        if (!GUESSES.contains(finding.code()) || isConnected(path, file, finding, blame)) {
          added.add(withCause(finding, blame, isWritten(path, file, finding)));
        }
      }
    }
    return added;
  }

  private boolean isWritten(Path path, CheckedFile file, Finding finding) {
    FileChange change = changes.get(path);
    return change != null && change.lines().isWritten(file.lineOf(finding.range()));
  }

  /** Whether the change reaches a finding: its function, what it uses, or a call of it. */
  private boolean isConnected(Path path, CheckedFile file, Finding finding, Blame blame) {
    FileChange change = changes.get(path);
    Stmt.FunctionDef function = blame.function();
    Range range = function == null ? finding.range() : function.range();
    LineIndex lines = file.parsed().lines();
    return (change != null
            && change.lines().touches(lines.lineOf(range.start()), lines.lineOf(range.end())))
        || blame.isExplained()
        || !writtenCalls(blame.calledAs()).isEmpty();
  }

  /** The calls of a name that the change wrote, which may pass something new. */
  private List<CodeEdit> writtenCalls(String name) {
    List<CodeEdit> calls = new ArrayList<>();
    for (FileChange change : name.isEmpty() ? List.<FileChange>of() : changes.values()) {
      CheckedFile file = change.after();
      if (file == null || !file.parsed().text().contains(name)) {
        continue;
      }
      LineIndex lines = file.parsed().lines();
      Nodes.walk(
          file.parsed().tree(),
          node -> {
            if (node instanceof Expr.Call call
                && Nodes.lastName(call.callee()).equals(name)
                && change.lines().touches(lines.lineOf(call.start()), lines.lineOf(call.end()))) {
              String text = "a call of " + name + "() was written";
              calls.add(
                  new CodeEdit(CodeEdit.Kind.VALUE, name, "", change, call.range(), text, ""));
            }
            return true;
          });
    }
    return calls;
  }

  private Finding withCause(Finding finding, Blame blame, boolean written) {
    CodeEdit cause = blame.direct();
    // A line that was just written is its own likeliest cause.
    if (cause == null && !written && !finding.code().startsWith("doc-")) {
      List<CodeEdit> indirect = blame.upstream();
      if (indirect.isEmpty() && GUESSES.contains(finding.code())) {
        indirect = writtenCalls(blame.calledAs());
      }
      cause = indirect.size() == 1 ? indirect.get(0) : null;
    }
    if (cause == null) {
      return finding;
    }
    CheckedFile file = cause.file().after();
    Range range = cause.range();
    String place = display.apply(cause.file().path());
    List<Finding.Related> related = new ArrayList<>(finding.related());
    // A notebook's lines count within cells, and the related place says which.
    if (file != null && range != null) {
      boolean notebook = NotebookFile.isNotebook(file.path());
      place += notebook ? "" : ":" + (file.lineOf(range) + 1);
      if (withRelated || notebook) {
        related.add(new Finding.Related(new Location(file.path(), range), cause.text()));
      }
    }
    return new Finding(
        finding.code(),
        finding.severity(),
        finding.range(),
        finding.message()
            + (finding.message().endsWith("?") ? " " : "; ")
            + cause.text()
            + " ("
            + place
            + ")",
        related,
        finding.fixes());
  }
}
