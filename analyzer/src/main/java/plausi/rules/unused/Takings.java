package plausi.rules.unused;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import plausi.project.Program;
import plausi.scope.ParsedFile;
import plausi.syntax.Stmt;

/** What the project's files import from one another, by the last part of the module's name. */
final class Takings {
  /** Each version of a file is read once, and forgotten with it. */
  private static final LoadingCache<ParsedFile, Map<String, Set<String>>> BY_FILE =
      CacheBuilder.newBuilder().weakKeys().build(CacheLoader.from(Takings::read));

  private Takings() {}

  /**
   * The names that some file imports from a module of this name; {@code *} stands for a star
   * import.
   */
  static Set<String> from(Program program, String module) {
    Set<String> names = new HashSet<>();
    for (Path file : program.projectFiles()) {
      names.addAll(
          BY_FILE.getUnchecked(program.file(file)).getOrDefault(lastPart(module), Set.of()));
    }
    return names;
  }

  private static Map<String, Set<String>> read(ParsedFile file) {
    Map<String, Set<String>> taken = new HashMap<>();
    Blocks.forEach(
        file.tree().body(),
        block -> {
          for (Stmt statement : block) {
            if (statement instanceof Stmt.ImportFrom from) {
              String module =
                  from.module() != null
                      ? lastPart(from.module().text())
                      : packageAbove(file.path(), from.level());
              from.names()
                  .forEach(
                      alias ->
                          taken
                              .computeIfAbsent(module, unused -> new HashSet<>())
                              .add(alias.name().text()));
            }
          }
        });
    return taken;
  }

  private static String packageAbove(Path file, int levels) {
    return file.getName(Math.max(0, file.getNameCount() - 1 - levels)).toString();
  }

  private static String lastPart(String module) {
    return module.substring(module.lastIndexOf('.') + 1);
  }
}
