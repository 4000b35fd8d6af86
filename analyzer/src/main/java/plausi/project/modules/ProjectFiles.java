package plausi.project.modules;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Finds the Python files of a project. It passes over virtual environments, hidden folders,
 * node_modules, project templates, and what .gitignore or the caller excludes. It remembers nothing
 * between calls.
 */
public final class ProjectFiles {
  private static final Set<String> SKIPPED =
      Set.of("node_modules", "__pycache__", "__pypackages__", "site-packages");

  /**
   * The result of a walk.
   *
   * @param files absolute and sorted
   * @param folders every folder entered, for watchers
   * @param unreadable the folders that could not be listed, each with the cause
   */
  public record Discovery(List<Path> files, List<Path> folders, Map<Path, String> unreadable) {}

  private record Pending(Path folder, IgnoreRules rules) {}

  private final Path root;
  private final Predicate<Path> excluded;

  /** The predicate is asked about the absolute path of each file and folder that a walk meets. */
  public ProjectFiles(Path projectRoot, Predicate<Path> excluded) {
    this.root = projectRoot.toAbsolutePath().normalize();
    this.excluded = excluded;
  }

  /**
   * Whether the name ends in .py, .pyi or .ipynb, and is not an editor's or archiver's side file.
   */
  public static boolean isPythonFile(Path file) {
    String name = Disk.name(file);
    return (name.endsWith(".py") || name.endsWith(".pyi") || name.endsWith(".ipynb"))
        && !name.startsWith("._")
        && !name.startsWith(".#");
  }

  /** Walks folders. A path that is named is always taken, even if a walk would pass over it. */
  public Discovery discover(Collection<Path> paths) {
    Set<Path> files = new TreeSet<>();
    Set<Path> entered = new TreeSet<>();
    Map<Path, String> unreadable = new TreeMap<>();
    for (Path given : paths) {
      Path path = given.toAbsolutePath().normalize();
      if (Files.isDirectory(path)) {
        walk(path, files, entered, unreadable);
      } else {
        files.add(path);
      }
    }
    return new Discovery(List.copyOf(files), List.copyOf(entered), unreadable);
  }

  private void walk(Path top, Set<Path> files, Set<Path> entered, Map<Path, String> unreadable) {
    Set<Path> linkTargets = new HashSet<>();
    Deque<Pending> queue = new ArrayDeque<>(List.of(new Pending(top, rulesAbove(top))));
    while (!queue.isEmpty()) {
      Pending next = queue.remove();
      List<Path> entries = list(next.folder, unreadable);
      entered.add(next.folder);
      Path ignoreFile = next.folder.resolve(".gitignore");
      IgnoreRules rules =
          entries.contains(ignoreFile) ? next.rules.and(next.folder, ignoreFile) : next.rules;
      boolean cookiecutter = entries.contains(next.folder.resolve("cookiecutter.json"));
      for (Path entry : entries) {
        if (isTemplate(Disk.name(entry), cookiecutter)) {
          continue;
        }
        if (isPythonFile(entry) && Files.isRegularFile(entry)) {
          if (!rules.ignores(entry, false) && !excluded.test(entry)) {
            files.add(entry);
          }
        } else if (Files.isDirectory(entry)
            && admits(entry, rules)
            && (!Files.isSymbolicLink(entry)
                || (leadsOutside(entry, top) && isNew(Disk.real(entry), linkTargets)))) {
          queue.add(new Pending(entry, rules));
        }
      }
    }
  }

  /** Cookiecutter and Copier render such names and all below them; the former its hooks too. */
  private static boolean isTemplate(String name, boolean besideCookiecutterJson) {
    return (name.contains("{{") && name.contains("}}"))
        || (name.contains("{%") && name.contains("%}"))
        || (besideCookiecutterJson && name.equals("hooks"));
  }

  private static List<Path> list(Path folder, Map<Path, String> unreadable) {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(entries::add);
    } catch (NoSuchFileException vanished) {
      return List.of();
    } catch (AccessDeniedException denied) {
      unreadable.put(folder, "permission denied");
    } catch (IOException | DirectoryIteratorException problem) {
      unreadable.put(folder, String.valueOf(problem.getMessage()));
    }
    entries.sort(null);
    return entries;
  }

  private boolean admits(Path folder, IgnoreRules rules) {
    return !isSkippedName(Disk.name(folder))
        && !rules.ignores(folder, true)
        && !excluded.test(folder)
        && !isEnvironment(folder);
  }

  /** A link into the tree would repeat its files, and a link to a folder above it would loop. */
  private static boolean leadsOutside(Path link, Path top) {
    Path target = Disk.real(link);
    Path realTop = Disk.real(top);
    return !target.startsWith(realTop) && !realTop.startsWith(target);
  }

  private static boolean isNew(Path target, Set<Path> followed) {
    return followed.stream().noneMatch(target::startsWith) && followed.add(target);
  }

  /** The rules that reach a folder from above; none if they ignore it, since it was asked for. */
  private IgnoreRules rulesAbove(Path folder) {
    List<Path> chain = upToRepository(folder);
    Path top = chain.get(chain.size() - 1);
    if (chain.size() == 1 && folder.startsWith(root) && !Files.exists(folder.resolve(".git"))) {
      top = root;
    }
    IgnoreRules rules = IgnoreRules.NONE.and(top, top.resolve(".git/info/exclude"));
    Path current = top;
    for (int index = top.getNameCount(); index < folder.getNameCount(); index++) {
      rules = rules.and(current, current.resolve(".gitignore"));
      current = current.resolve(folder.getName(index));
      if (rules.ignores(current, true)) {
        rules = IgnoreRules.NONE;
      }
    }
    return rules;
  }

  /** The folder and those above it as far as its Git repository's top; outside one, only itself. */
  static List<Path> upToRepository(Path start) {
    List<Path> chain = new ArrayList<>();
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      chain.add(folder);
      if (Files.exists(folder.resolve(".git"))) {
        return chain;
      }
    }
    return List.of(start);
  }

  static boolean isSkippedName(String folderName) {
    return folderName.startsWith(".") || SKIPPED.contains(folderName);
  }

  static boolean isEnvironment(Path folder) {
    return folder.resolve("pyvenv.cfg").toFile().exists()
        || folder.resolve("conda-meta").toFile().exists();
  }
}
