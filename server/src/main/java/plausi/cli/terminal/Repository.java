package plausi.cli.terminal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the folder from which a code host counts a project's paths. */
public final class Repository {
  /** A job that fetches an archive has no {@code .git}. */
  private static final List<String> CHECKOUTS = List.of("GITHUB_WORKSPACE", "CI_PROJECT_DIR");

  private Repository() {}

  /** The working folder's repository comes first, so a submodule's paths start above it. */
  public static Path rootFor(Terminal terminal, Path project) {
    Path current = around(terminal.workingFolder());
    Path root = current != null && project.startsWith(current) ? current : around(project);
    if (root != null) {
      return root;
    }
    for (String variable : CHECKOUTS) {
      String folder = terminal.environment().getOrDefault(variable, "");
      if (!folder.isEmpty() && project.startsWith(terminal.resolve(folder))) {
        return terminal.resolve(folder);
      }
    }
    return terminal.workingFolder();
  }

  private static @Nullable Path around(Path start) {
    Path folder = start;
    while (folder != null && !Files.exists(folder.resolve(".git"))) {
      folder = folder.getParent();
    }
    return folder;
  }
}
