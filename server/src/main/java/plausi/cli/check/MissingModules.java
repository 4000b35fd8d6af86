package plausi.cli.check;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import plausi.cli.report.Entry;
import plausi.cli.report.Report;
import plausi.index.ParsedFile;
import plausi.project.ModuleFinder;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.project.modules.Modules;
import plausi.rules.Finding;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.Range;

/** Tells failed imports apart by the module that they lack. */
final class MissingModules {
  static final String CODE = "import-not-found";

  /** So many are more likely a wrong environment than so many mistakes. */
  private static final int MANY = 3;

  private MissingModules() {}

  /** What the import at a finding's range lacks; {@code folder} is its file's, as users see it. */
  static Entry.Missing at(ModuleFinder modules, ParsedFile file, Range range, String folder) {
    Stmt.ImportFrom[] from = {null};
    Nodes.walk(
        file.tree(),
        node -> {
          boolean around = node.start() <= range.start() && range.end() <= node.end();
          if (around && node instanceof Stmt.ImportFrom statement) {
            from[0] = statement;
          }
          return around;
        });
    String name =
        from[0] == null
            ? file.text().substring(range.start(), range.end())
            : from[0].module() == null ? "" : from[0].module().text();
    if (from[0] != null && from[0].level() > 0) {
      Path relative = Path.of(folder, "../".repeat(from[0].level() - 1), name.replace('.', '/'));
      return new Entry.Missing(relative.normalize().toString().replace('\\', '/'), true);
    }
    boolean own = false;
    for (int dot = name.indexOf('.'); dot > 0; dot = name.indexOf('.', dot + 1)) {
      Resolution outer = modules.resolve(file.path(), 0, name.substring(0, dot));
      if (outer instanceof Resolution.Missing) {
        return new Entry.Missing(name.substring(0, dot), own);
      }
      // Any folder passes for a namespace package, such as "docker" beside a Dockerfile.
      own =
          outer instanceof Resolution.Found found
              && found.origin() == Origin.PROJECT
              && found.file() != null;
    }
    return new Entry.Missing(name, own);
  }

  /** Lines that name the environment, if many modules are missing from it. */
  static List<String> advice(Report report, List<Run> runs) {
    Set<String> names = new HashSet<>();
    for (Entry entry : report.entries()) {
      if (entry.module() != null && !entry.module().own()) {
        names.add(entry.module().name());
      }
    }
    if (names.size() < MANY) {
      return List.of();
    }
    List<String> environments =
        runs.stream()
            .filter(MissingModules::lacksModules)
            .map(Run::project)
            .map(each -> Modules.environment(each.root(), each.settings().analysis()).describe())
            .distinct()
            .toList();
    return List.of(
        names.size()
            + " modules are missing, so their uses were not checked. Environment: "
            + String.join("; ", environments)
            + ".",
        "If the project runs in another, activate it, or name it with --python PATH or the"
            + " 'python' setting.");
  }

  private static boolean lacksModules(Run run) {
    return run.findings().values().stream()
        .flatMap(List::stream)
        .map(Finding::code)
        .anyMatch(CODE::equals);
  }
}
