package plausi.cli.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import plausi.cli.terminal.CannotRun;
import plausi.project.modules.ProjectFiles;
import plausi.text.PlainText;
import plausi.workspace.baseline.Baseline;

/**
 * A commit or the index, laid out in a temporary folder. Submodules and ignored files belong to no
 * change, so the copy links to those of the working tree.
 */
public final class TreeCopy implements AutoCloseable {
  /** Imports ask only whether such a file exists, or which words it holds. */
  private static final List<String> EXTENSIONS =
      List.of(".pyx", ".pxd", ".pyc", ".pyd", ".so", ".toml", ".cfg", ".typed");

  private static final List<String> NAMES =
      List.of(".gitignore", "cookiecutter.json", Baseline.FILE_NAME);

  private final Path original;
  private final Path scratch;
  private final Path top;
  private final Thread cleanUp = new Thread(this::delete);

  private TreeCopy(Path original, Path scratch) {
    this.original = original;
    this.scratch = scratch;
    // A repository's top may be a package, whose name is then that of the folder.
    top = scratch.resolve(Objects.toString(original.getFileName(), "top"));
    Runtime.getRuntime().addShutdownHook(cleanUp);
  }

  public static TreeCopy of(
      GitRepository repository, List<TrackedFile> files, List<String> ignored) {
    try {
      TreeCopy copy = new TreeCopy(repository.top(), Files.createTempDirectory("plausi-revision"));
      try {
        copy.fill(repository, files, ignored);
      } catch (IOException | RuntimeException problem) {
        copy.close();
        throw problem;
      }
      return copy;
    } catch (IOException problem) {
      throw new CannotRun(
          "cannot copy the revision to a temporary folder: " + PlainText.reason(problem), problem);
    }
  }

  public Path top() {
    return top;
  }

  /** The counterpart of a path in the working tree; any other path stays as it is. */
  public Path inCopy(Path path) {
    return path.startsWith(original) ? top.resolve(original.relativize(path)) : path;
  }

  /** The reverse of {@link #inCopy}. */
  public Path inWorkingTree(Path path) {
    return path.startsWith(top) ? original.resolve(top.relativize(path)) : path;
  }

  private void fill(GitRepository repository, List<TrackedFile> files, List<String> ignored)
      throws IOException {
    // Searches for settings and ignore rules stop here, as they do in the original.
    Files.createDirectories(top.resolve(".git"));
    Map<Path, Path> links = new TreeMap<>();
    List<TrackedFile> wanted = new ArrayList<>();
    Set<Path> folders = new HashSet<>();
    for (TrackedFile file : files) {
      Path path = place(file.path());
      if (path == null) {
        continue;
      }
      // Any folder can be imported, as a namespace package.
      if (folders.add(path.getParent())) {
        Files.createDirectories(path.getParent());
      }
      if (file.isSubmodule()) {
        links.put(path, inWorkingTree(path));
      } else if (file.isLink() || matters(path)) {
        wanted.add(file);
      }
    }
    repository.read(
        wanted,
        (file, content) -> {
          Path path = top.resolve(file.path());
          if (file.isLink()) {
            links.put(path, target(path, new String(content, UTF_8)));
          } else {
            Files.write(path, content);
          }
        });
    for (String name : ignored) {
      Path path = place(name);
      if (path != null && !path.endsWith("__pycache__") && (name.endsWith("/") || matters(path))) {
        links.putIfAbsent(path, inWorkingTree(path));
      }
    }
    // Links come last, so that nothing is written through one.
    for (Map.Entry<Path, Path> link : links.entrySet()) {
      link(link.getKey(), link.getValue());
    }
  }

  /**
   * Null for a name that git itself would refuse to check out, or that this system cannot spell.
   */
  private @Nullable Path place(String name) {
    try {
      Path path = top.resolve(name);
      return path.equals(path.normalize())
              && path.startsWith(top)
              && !path.equals(top)
              && !path.startsWith(top.resolve(".git"))
          ? path
          : null;
    } catch (InvalidPathException unspellable) {
      return null;
    }
  }

  private static boolean matters(Path file) {
    String name = String.valueOf(file.getFileName());
    // A script that is named on the command line may have no extension.
    return ProjectFiles.isPythonFile(file)
        || name.indexOf('.') < 0
        || NAMES.contains(name)
        || EXTENSIONS.stream().anyMatch(name::endsWith);
  }

  private Path target(Path link, String text) {
    try {
      return inCopy(inWorkingTree(link).resolveSibling(text).normalize());
    } catch (InvalidPathException unspellable) {
      return link;
    }
  }

  private void link(Path link, Path target) throws IOException {
    for (Path above = link.getParent(); above != null && above.startsWith(top); ) {
      if (Files.isSymbolicLink(above) || Files.isRegularFile(above)) {
        return;
      }
      above = above.getParent();
    }
    if (Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    Files.createDirectories(link.getParent());
    try {
      Files.createSymbolicLink(link, target);
    } catch (IOException | UnsupportedOperationException refused) {
      // Windows lets few users make links.
      copySources(target, link);
    }
  }

  private static void copySources(Path from, Path to) throws IOException {
    if (Files.isRegularFile(from)) {
      Files.copy(from, to);
    } else if (Files.isDirectory(from)
        && !to.startsWith(from)
        && !Files.exists(from.resolve("pyvenv.cfg"))) {
      for (Path file : new ProjectFiles(from, path -> false).discover(List.of(from)).files()) {
        Path copy = to.resolve(from.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  private void delete() {
    try {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    } catch (IOException inUse) {
      // What is left in the temporary folder is no reason to fail a check.
    }
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(cleanUp);
    } catch (IllegalStateException exiting) {
      // The hook is running already.
    }
  }
}
