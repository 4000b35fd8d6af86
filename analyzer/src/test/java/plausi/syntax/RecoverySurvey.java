package plausi.syntax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import plausi.config.PythonVersion;
import plausi.text.LineIndex;
import plausi.text.SourceDecoder;

/**
 * Measures recovery from half-typed code, by seeded edits to the Python files of a folder.
 * Arguments: the folder, the number of broken files for each kind of edit, and a seed. Misses go to
 * the error stream.
 */
public final class RecoverySurvey {
  private static final int NEARBY_LINES = 1;
  private static final int LARGEST_SAMPLE = 60_000;
  private static final String STRAYS = "()[]{}.,:=\"'";

  /**
   * What someone is in the middle of doing, at a random place in a random simple statement or
   * header.
   */
  enum Edit {
    /** The rest of the statement or header is not typed yet. */
    UNFINISHED_STATEMENT,
    /** The rest of the physical line is not typed yet. */
    UNFINISHED_LINE,
    /** Nothing after this point is typed yet. */
    UNFINISHED_FILE,
    /** The start of the line is typed again, on a new line above it. */
    NEW_LINE,
    STRAY_CHARACTER
  }

  /** Replaces the text from {@code start} to {@code end}, inside one logical line. */
  private record Change(Line line, int start, int end, String text) {}

  private final List<SyntaxTree> files;
  private final Random random;

  private RecoverySurvey(List<SyntaxTree> files, long seed) {
    this.files = files;
    this.random = new Random(seed);
  }

  public static void main(String[] arguments) throws IOException {
    List<SyntaxTree> files;
    try (Stream<Path> paths = Files.walk(Path.of(arguments[0]))) {
      files =
          paths
              .filter(path -> path.toString().endsWith(".py"))
              .sorted()
              .map(path -> SourceDecoder.read(path).text())
              .filter(text -> text.length() < LARGEST_SAMPLE)
              .map(Parser::parse)
              .filter(tree -> !tree.body().isEmpty() && findings(tree).isEmpty())
              .toList();
    }
    RecoverySurvey survey = new RecoverySurvey(files, Long.parseLong(arguments[2]));
    System.out.println("edit                  one finding  near cause  rest intact");
    for (Edit edit : Edit.values()) {
      survey.measure(edit, Integer.parseInt(arguments[1]));
    }
  }

  private void measure(Edit edit, int samples) {
    int single = 0;
    int near = 0;
    int intact = 0;
    for (int broken = 0; broken < samples; ) {
      SyntaxTree before = files.get(random.nextInt(files.size()));
      Change change = change(edit, before.text());
      String text =
          before.text().substring(0, change.start())
              + change.text()
              + before.text().substring(change.end());
      SyntaxTree after = Parser.parse(text);
      List<SyntaxProblem> findings = findings(after);
      if (findings.isEmpty()) {
        continue;
      }
      broken++;
      boolean isSingle = findings.size() == 1;
      boolean isNear = isNear(findings.get(0), change, text);
      boolean isIntact = isIntact(before, after, change);
      single += isSingle ? 1 : 0;
      near += isNear ? 1 : 0;
      intact += isIntact ? 1 : 0;
      if (!(isSingle && isNear && isIntact)) {
        System.err.printf(
            "== %s single=%s near=%s intact=%s %s%n%s\u2038%s%n",
            edit,
            isSingle,
            isNear,
            isIntact,
            findings.stream().limit(3).map(SyntaxProblem::message).toList(),
            text.substring(Math.max(0, change.start() - 120), change.start()),
            text.substring(change.start(), Math.min(text.length(), change.start() + 160)));
      }
    }
    System.out.printf(
        "%-20s  %10.1f%%  %9.1f%%  %10.1f%%%n",
        edit, 100.0 * single / samples, 100.0 * near / samples, 100.0 * intact / samples);
  }

  private Change change(Edit edit, String text) {
    List<Line> lines = new ArrayList<>();
    Lexer lexer = new Lexer(text, -1);
    LineParser parser = new LineParser(lexer, null);
    for (Line line = parser.next(); line.indent() >= 0; line = parser.next()) {
      lines.add(line);
    }
    Line line = lines.get(random.nextInt(lines.size()));
    int at = line.start() + 1 + random.nextInt(line.end() - line.start());
    int indentStart = text.lastIndexOf('\n', line.start()) + 1;
    return switch (edit) {
      case UNFINISHED_STATEMENT -> new Change(line, at, line.end(), "");
      case UNFINISHED_LINE -> new Change(line, at, lexer.endOfLine(at), "");
      case UNFINISHED_FILE -> new Change(line, at, text.length(), "");
      case NEW_LINE ->
          new Change(
              line,
              line.start(),
              line.start(),
              text.substring(line.start(), Math.min(at, lexer.endOfLine(line.start())))
                  + "\n"
                  + text.substring(indentStart, line.start()));
      case STRAY_CHARACTER ->
          new Change(line, at, at, String.valueOf(STRAYS.charAt(random.nextInt(STRAYS.length()))));
    };
  }

  private static List<SyntaxProblem> findings(SyntaxTree tree) {
    List<SyntaxProblem> findings = new ArrayList<>(tree.problems());
    findings.addAll(Validator.problems(tree, PythonVersion.LATEST));
    return findings;
  }

  /** Whether a finding is in the edited logical line, or on a line next to it. */
  private static boolean isNear(SyntaxProblem finding, Change change, String text) {
    LineIndex index = new LineIndex(text);
    int end =
        Math.max(change.line().end(), change.end())
            + change.text().length()
            - (change.end() - change.start());
    int line = index.lineOf(finding.range().start());
    return line >= index.lineOf(change.line().start()) - NEARBY_LINES
        && line <= index.lineOf(end) + NEARBY_LINES;
  }

  /** Whether every statement outside the edited line is still there, in the same definition. */
  private static boolean isIntact(SyntaxTree before, SyntaxTree after, Change change) {
    Set<Placed> kept = new HashSet<>();
    collect(after, -1, kept);
    Set<Placed> expected = new HashSet<>();
    collect(before, -1, expected);
    for (Placed statement : expected) {
      boolean edited =
          statement.start() >= change.line().start()
              && statement.start() <= Math.max(change.line().end(), change.end());
      // A header cut short of its name cannot own a body.
      boolean ownerEdited =
          statement.owner() >= change.line().start() && statement.owner() <= change.line().end();
      Placed moved =
          new Placed(
              statement.kind(), shift(statement.start(), change), shift(statement.owner(), change));
      if (!edited
          && !kept.contains(moved)
          && !(ownerEdited && kept.stream().anyMatch(each -> each.start() == moved.start()))) {
        return false;
      }
    }
    return true;
  }

  private static int shift(int offset, Change change) {
    return offset < change.end()
        ? offset
        : offset + change.text().length() - (change.end() - change.start());
  }

  /** A statement, and where the name of the function or class around it starts. */
  private record Placed(Class<?> kind, int start, int owner) {}

  private static void collect(Node node, int owner, Set<Placed> found) {
    int name =
        node instanceof Stmt.FunctionDef function
            ? function.name().start()
            : node instanceof Stmt.ClassDef type ? type.name().start() : -1;
    if (node instanceof Stmt) {
      found.add(new Placed(node.getClass(), name < 0 ? node.start() : name, owner));
    }
    if (!(node instanceof Expr)) {
      node.forEachChild(child -> collect(child, name < 0 ? owner : name, found));
    }
  }
}
