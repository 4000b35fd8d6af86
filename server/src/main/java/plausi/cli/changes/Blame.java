package plausi.cli.changes;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.cli.changes.CodeEdit.Kind;
import plausi.rules.Finding;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.Location;
import plausi.text.Range;

/** Picks the edit that caused one new finding. Where several fit equally, it names none. */
final class Blame {
  private static final Pattern WORD = Pattern.compile("\\w+", Pattern.UNICODE_CHARACTER_CLASS);
  private static final Set<String> CONSTRUCTORS = Set.of("__init__", "__new__");

  private final List<CodeEdit> edits;
  private final CheckedFile file;
  private final Finding finding;
  private final String subject;
  private final Set<String> mentioned;

  /** The nodes around the finding, innermost first. */
  private final Deque<Node> around = new ArrayDeque<>();

  Blame(List<CodeEdit> edits, CheckedFile file, Finding finding) {
    this.edits = edits;
    this.file = file;
    this.finding = finding;
    Range range = finding.range();
    subject = file.parsed().text().substring(range.start(), range.end());
    mentioned = words(finding.message().split("; did you mean", 2)[0]);
    Nodes.walk(
        file.parsed().tree(),
        node -> {
          boolean holds = node.start() <= range.start() && range.end() <= node.end();
          if (holds) {
            around.push(node);
          }
          return holds;
        });
  }

  /** An edit to the very thing that the finding is about. */
  @Nullable CodeEdit direct() {
    return best(edits.stream().filter(this::explains).toList());
  }

  /** Edits to the functions and variables that the finding's value may have come from. */
  List<CodeEdit> upstream() {
    Stmt statement = innermost(Stmt.class);
    if (statement == null) {
      return List.of();
    }
    Set<String> used = words(code(statement));
    Set<String> sources = new HashSet<>(used);
    Stmt.FunctionDef function = function();
    Nodes.walk(
        function == null ? file.parsed().tree() : function,
        node -> {
          if (node instanceof Stmt.Assign assignment
              && assignment.targets().stream().map(Nodes::lastName).anyMatch(used::contains)) {
            sources.addAll(words(code(assignment.value())));
          }
          return !(node instanceof Expr);
        });
    return edits.stream()
        .filter(edit -> edit.kind() == Kind.VALUE || edit.kind() == Kind.SIGNATURE)
        .filter(edit -> sources.contains(edit.name()))
        .toList();
  }

  Stmt.@Nullable FunctionDef function() {
    return innermost(Stmt.FunctionDef.class);
  }

  /** What callers write to run the function that the finding is in; empty outside one. */
  String calledAs() {
    Stmt.FunctionDef function = function();
    Stmt.ClassDef type = innermost(Stmt.ClassDef.class);
    String name = function == null ? "" : function.name().text();
    return type != null && CONSTRUCTORS.contains(name) ? type.name().text() : name;
  }

  private boolean explains(CodeEdit edit) {
    boolean aboutCall = finding.code().startsWith("call-");
    return switch (edit.kind()) {
      case MODULE -> isImported(edit.name());
      case IMPORT -> subject.equals(edit.name()) && (isOwn(edit) || nearness(edit) > 0);
      case REMOVAL ->
          aboutCall
              ? isCalled(edit) || (mentioned.contains(edit.name()) && edit.owner().equals(callee()))
              : subject.equals(edit.name()) && (edit.owner().isEmpty() || !isVariable());
      case SIGNATURE ->
          aboutCall
              ? isRelated(edit) || (isCalled(edit) && mayBeCallee(edit))
              : subject.equals(edit.name())
                  || (mentioned.contains(edit.name()) && (isRelated(edit) || isCalled(edit)));
      case BASES -> isRelated(edit) || mentioned.contains(edit.name());
      case OBLIGATION -> mentioned.contains(edit.name());
      case VALUE -> false;
    };
  }

  private boolean isVariable() {
    return around.peek() instanceof Expr.Name;
  }

  /** A finding that points at its callee rules out namesakes, but may point at a class alone. */
  private boolean mayBeCallee(CodeEdit edit) {
    return finding.related().isEmpty()
        || CONSTRUCTORS.contains(edit.name())
        || !finding.code().equals("call-arg");
  }

  private boolean isImported(String module) {
    Stmt.ImportFrom from = innermost(Stmt.ImportFrom.class);
    if (from == null && innermost(Stmt.Import.class) == null) {
      return false;
    }
    String source = from == null || from.module() == null ? "" : from.module().text();
    String dotted = source.isEmpty() || subject.endsWith(source) ? subject : source + "." + subject;
    // A relative import leaves out the first parts of the name.
    return ("." + module).endsWith("." + dotted.replaceFirst("^\\.+", ""))
        || dotted.startsWith(module + ".");
  }

  private boolean isCalled(CodeEdit edit) {
    return callee().equals(CONSTRUCTORS.contains(edit.name()) ? edit.owner() : edit.name());
  }

  private String callee() {
    Expr.Call call = innermost(Expr.Call.class);
    return call == null ? "()" : Nodes.lastName(call.callee());
  }

  private boolean isOwn(CodeEdit edit) {
    return edit.file().after() != null && edit.file().after().path().equals(file.path());
  }

  /** Whether the finding points at the definition that was edited. */
  private boolean isRelated(CodeEdit edit) {
    return relatedIn(edit).anyMatch(place -> place.range().equals(edit.range()));
  }

  private Stream<Location> relatedIn(CodeEdit edit) {
    CheckedFile edited = edit.file().after();
    return finding.related().stream()
        .map(Finding.Related::location)
        .filter(place -> edited != null && place.file().equals(edited.path()));
  }

  private int nearness(CodeEdit edit) {
    String stem = String.valueOf(edit.file().path().getFileName()).split("\\.", 2)[0];
    String module = stem.equals("__init__") ? folderName(edit.file().path()) : stem;
    return (isRelated(edit) ? 4 : 0)
        + (mentioned.contains(edit.owner()) ? 2 : 0)
        + (relatedIn(edit).findAny().isPresent() || mentioned.contains(module) ? 1 : 0);
  }

  private static String folderName(Path path) {
    Path folder = path.getParent();
    return folder == null ? "" : String.valueOf(folder.getFileName());
  }

  private @Nullable CodeEdit best(List<CodeEdit> fitting) {
    TreeMap<Integer, List<CodeEdit>> ranked = new TreeMap<>();
    for (CodeEdit edit : fitting) {
      // New bases explain a missing name only if it was not removed.
      int rank = edit.kind() == Kind.BASES ? -1 : 2 * nearness(edit) + (isOwn(edit) ? 1 : 0);
      ranked.computeIfAbsent(rank, unused -> new ArrayList<>()).add(edit);
    }
    List<CodeEdit> top = ranked.isEmpty() ? List.of() : ranked.lastEntry().getValue();
    return top.size() == 1 ? top.get(0) : null;
  }

  /** Whether any edit fits, even if none can be singled out. */
  boolean isExplained() {
    return edits.stream().anyMatch(this::explains) || !upstream().isEmpty();
  }

  private <T extends Node> @Nullable T innermost(Class<T> type) {
    return around.stream().filter(type::isInstance).map(type::cast).findFirst().orElse(null);
  }

  private String code(Node node) {
    // Of a compound statement, only the header is evaluated where the finding is.
    int end = node instanceof Stmt ? Math.min(node.end(), finding.range().end()) : node.end();
    return file.parsed().text().substring(node.start(), end);
  }

  private static Set<String> words(String text) {
    Set<String> words = new HashSet<>();
    WORD.matcher(text).results().forEach(word -> words.add(word.group()));
    return words;
  }
}
