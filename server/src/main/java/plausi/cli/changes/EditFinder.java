package plausi.cli.changes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.cli.changes.CodeEdit.Kind;
import plausi.index.ParsedFile;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.Range;

/** Lists what a change did to the names that one file defines. */
final class EditFinder {
  /** Each removed name is compared with each added one, so a rewritten file is not searched. */
  private static final int MOST_HEIRS = 200;

  private final FileChange file;
  private final Map<String, DefinedName> before;
  private final Map<String, DefinedName> after;
  private final List<CodeEdit> edits = new ArrayList<>();

  private EditFinder(FileChange file) {
    this.file = file;
    before = DefinedName.in(file.before());
    after = DefinedName.in(file.after());
  }

  static List<CodeEdit> in(List<FileChange> files, Function<Path, String> display) {
    List<EditFinder> finders = files.stream().map(EditFinder::new).toList();
    Map<String, String> arrivals = new HashMap<>();
    for (EditFinder finder : finders) {
      for (DefinedName name : finder.added()) {
        arrivals.putIfAbsent(name.qualified(), display.apply(finder.file.path()));
      }
    }
    List<CodeEdit> edits = new ArrayList<>();
    for (EditFinder finder : finders) {
      finder.compareModules();
      finder.compareNames(arrivals);
      edits.addAll(finder.edits);
    }
    return edits;
  }

  private List<DefinedName> added() {
    return after.values().stream()
        .filter(name -> !name.isImport() && !before.containsKey(name.qualified()))
        .toList();
  }

  private void compareModules() {
    String old = moduleName(file.before());
    String now = moduleName(file.after());
    if (!old.isEmpty() && !old.equals(now)) {
      String fate = now.isEmpty() ? "was deleted" : "was renamed to '" + now + "'";
      edits.add(
          new CodeEdit(Kind.MODULE, old, "", file, null, "the module '" + old + "' " + fate, now));
    }
  }

  private static String moduleName(@Nullable CheckedFile file) {
    return file == null ? "" : file.project().program().modules().moduleOf(file.path()).name();
  }

  private void compareNames(Map<String, String> arrivals) {
    List<DefinedName> added = added();
    List<DefinedName> heirs = added.size() > MOST_HEIRS ? List.of() : added;
    for (DefinedName old : before.values()) {
      DefinedName now = after.get(old.qualified());
      if (now == null) {
        removed(old, heirs, arrivals.get(old.qualified()));
      } else if (!old.isImport() && !now.isImport()) {
        compare(old, now);
      }
    }
    for (DefinedName now : added) {
      if (before.containsKey(now.owner())) {
        addedToClass(now);
      }
    }
  }

  private void removed(DefinedName old, List<DefinedName> added, @Nullable String arrival) {
    Range gap = gap(old);
    if (old.isImport()) {
      add(Kind.IMPORT, old, gap, "the import of " + old.label() + " was removed");
      return;
    }
    List<DefinedName> heirs = added.stream().filter(now -> isRenamed(old, now)).toList();
    if (arrival != null) {
      add(Kind.REMOVAL, old, gap, old.label() + " was moved to " + arrival);
    } else if (heirs.size() == 1) {
      DefinedName heir = heirs.get(0);
      String text = old.label() + " was renamed to '" + heir.name() + "'";
      edits.add(
          new CodeEdit(
              Kind.REMOVAL, old.name(), old.className(), file, heir.range(), text, heir.name()));
    } else {
      add(Kind.REMOVAL, old, gap, old.label() + " was removed");
    }
  }

  /** The line that now stands where a name was. */
  private @Nullable Range gap(DefinedName old) {
    if (file.before() == null || file.after() == null) {
      return null;
    }
    ParsedFile now = file.after().parsed();
    int last = now.lines().lineOf(Math.max(0, now.text().length() - 1));
    int line = Math.min(file.lines().forward(file.before().lineOf(old.range())), last);
    return new Range(now.lines().lineStart(line), now.lines().lineEnd(line));
  }

  private boolean isRenamed(DefinedName old, DefinedName now) {
    return old.owner().equals(now.owner())
        && code(file.before(), old.statement())
            .replace(old.name(), now.name())
            .equals(code(file.after(), now.statement()).replace(old.name(), now.name()));
  }

  private void compare(DefinedName old, DefinedName now) {
    if (old.statement() instanceof Stmt.ClassDef was
        && now.statement() instanceof Stmt.ClassDef type) {
      if (!header(file.before(), was).equals(header(file.after(), type))) {
        add(Kind.BASES, now, now.range(), now.label() + " has other bases or decorators");
      }
      return;
    }
    String signature =
        old.statement() instanceof Stmt.FunctionDef was
                && now.statement() instanceof Stmt.FunctionDef function
            ? ParameterChanges.describe(was, function)
            : "";
    if (!signature.isEmpty()) {
      add(Kind.SIGNATURE, now, now.range(), now.label() + " " + signature);
    } else if (!code(file.before(), old.statement()).equals(code(file.after(), now.statement()))) {
      add(Kind.VALUE, now, now.range(), now.label() + " was changed");
    }
  }

  private void addedToClass(DefinedName now) {
    String gained = "'" + now.owner() + "' gained ";
    if (now.statement() instanceof Stmt.FunctionDef method) {
      boolean obliges = ParameterChanges.decorators(method.decorators()).contains("abstractmethod");
      add(
          obliges ? Kind.OBLIGATION : Kind.SIGNATURE,
          now,
          now.range(),
          gained + (obliges ? "the abstract method " : "the method ") + now.name() + "()");
    } else if (now.statement() instanceof Stmt.AnnotatedAssign field
        && field.target() instanceof Expr.Name) {
      // A dataclass makes its constructor from its fields.
      String text = gained + "the field '" + now.name() + "'";
      edits.add(
          new CodeEdit(Kind.SIGNATURE, "__init__", now.className(), file, now.range(), text, ""));
    }
  }

  private void add(Kind kind, DefinedName name, @Nullable Range range, String text) {
    edits.add(new CodeEdit(kind, name.name(), name.className(), file, range, text, ""));
  }

  private static List<String> header(@Nullable CheckedFile file, Stmt.ClassDef type) {
    return Stream.<Node>concat(type.decorators().stream(), type.arguments().stream())
        .map(node -> code(file, node))
        .toList();
  }

  private static String code(@Nullable CheckedFile file, Node node) {
    return file == null ? "" : CheckedFile.dense(file.parsed().tree().textOf(node));
  }
}
