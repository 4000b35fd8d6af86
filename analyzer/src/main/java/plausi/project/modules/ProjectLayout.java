package plausi.project.modules;

import com.google.common.base.Suppliers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Works out, from a project's folders, which of them Python will have on its search path. */
final class ProjectLayout {
  private static final List<String> SOURCE_FOLDERS = List.of("src", "lib");

  /** A lone file's "project" may be a whole home folder. */
  private static final int MOST_FOLDERS_SURVEYED = 5000;

  /**
   * The places to look, for the files of one folder.
   *
   * @param roots surely on the search path, nearest first
   * @param base the folder that holds the files, or their top package; on the path when they are
   *     run from there
   * @param topPackage the name of that package; empty for scripts
   * @param enclosed whether the base is itself somewhere inside a package
   * @param ancestors the folder and those above it within the project, nearest first
   */
  record View(
      List<Path> roots, Path base, String topPackage, boolean enclosed, List<Path> ancestors) {}

  /** The roots of all the projects in a monorepo, and the names that some other folder offers. */
  private record Survey(List<Path> roots, Set<String> looseNames) {}

  private final Path root;
  private final Path top;
  private final List<Path> sourceRoots;
  private final Folders folders;
  private final Map<Path, View> views = new ConcurrentHashMap<>();
  private final Supplier<Survey> survey = Suppliers.memoize(this::survey);

  /** The top is the root of the outermost project around this one, or else the root itself. */
  ProjectLayout(Path root, Path top, List<Path> sourceRoots, Folders folders) {
    this.top = top;
    this.root = root;
    this.sourceRoots = sourceRoots;
    this.folders = folders;
  }

  View viewFrom(Path folder) {
    return views.computeIfAbsent(folder, this::view);
  }

  /** The roots of every project below the top. The first call walks the tree. */
  List<Path> allRoots() {
    return survey.get().roots;
  }

  /** Whether a path belongs to another project of the same monorepo. */
  boolean isInNeighbour(Path path) {
    return path.startsWith(top) && !path.startsWith(root);
  }

  /** Whether a change to {@code sys.path} could make a module of the project go by this name. */
  boolean offersSomewhere(String name) {
    return survey.get().looseNames.contains(name);
  }

  /** The top package of that name, when the project's root is that package or lies within it. */
  Hit enclosingPackage(String name) {
    View view = viewFrom(root);
    return view.topPackage.equals(name) ? Hit.in(folders, view.base, name) : Hit.NONE;
  }

  /** Whether a view's top package is part of a namespace package, as in src/company/redis. */
  boolean isInNamespace(View view) {
    return !view.topPackage.isEmpty()
        && !view.enclosed
        && !namingRoot(view.base.resolve(view.topPackage)).equals(view.base);
  }

  /** The folder from which the dotted names of this folder's modules start. */
  Path namingRoot(Path folder) {
    View view = viewFrom(folder);
    Path outermostPackage = null;
    Path ancestor = folder;
    while (!sourceRoots.contains(ancestor) && Folders.isIdentifier(Disk.name(ancestor))) {
      if (folders.isPackage(ancestor)) {
        outermostPackage = ancestor;
      } else if (view.roots.contains(ancestor) || !ancestor.startsWith(top)) {
        break;
      }
      ancestor = Disk.parent(ancestor);
    }
    // Bare folders above a package are a namespace below src, and elsewhere mere shelving.
    boolean isSourceRoot =
        sourceRoots.contains(ancestor) || SOURCE_FOLDERS.contains(Disk.name(ancestor));
    return outermostPackage == null || isSourceRoot ? ancestor : Disk.parent(outermostPackage);
  }

  private View view(Path folder) {
    Path base = folder;
    String topPackage = "";
    while (folders.isPackage(base)
        && !sourceRoots.contains(base)
        && Folders.isIdentifier(Disk.name(base))) {
      topPackage = Disk.name(base);
      base = Disk.parent(base);
    }
    List<Path> ancestors = new ArrayList<>(List.of(folder));
    for (Path above = folder.getParent();
        above != null && (above.startsWith(top) || above.startsWith(base));
        above = above.getParent()) {
      ancestors.add(above);
    }
    Set<Path> roots = new LinkedHashSet<>();
    boolean enclosed = false;
    // A configured root that holds the importer comes first, since several may offer one name.
    sourceRoots.stream().filter(folder::startsWith).forEach(roots::add);
    roots.addAll(sourceRoots);
    Path own = isInNeighbour(folder) ? top : root;
    for (Path ancestor : ancestors) {
      if (ancestor.startsWith(own) && isProject(ancestor)) {
        roots.addAll(rootsOf(ancestor));
      }
      enclosed |=
          base.startsWith(ancestor)
              && !ancestor.equals(base)
              && folders.isPackage(ancestor)
              && Folders.isIdentifier(Disk.name(ancestor));
    }
    roots.addAll(rootsOf(own));
    return new View(List.copyOf(roots), base, topPackage, enclosed, List.copyOf(ancestors));
  }

  boolean isProject(Path folder) {
    return ProjectMarkers.isPythonProject(folders.names(folder)::contains);
  }

  /** A package's own modules are not top-level names, so a package is never a root. */
  private List<Path> rootsOf(Path project) {
    List<Path> roots = new ArrayList<>();
    if (folders.isPackage(project) && Folders.isIdentifier(Disk.name(project))) {
      return roots;
    }
    roots.add(project);
    for (String name : SOURCE_FOLDERS) {
      Path source = folders.subfolder(project, name);
      // A lib folder of bare modules is usually imported as "lib.x".
      if (source != null
          && !folders.isPackage(source)
          && (name.equals("src") || holdsPackage(source))) {
        roots.add(source);
      }
    }
    return roots;
  }

  private boolean holdsPackage(Path folder) {
    for (String name : folders.importable(folder)) {
      Path inner = folders.subfolder(folder, name);
      if (inner != null && folders.isPackage(inner)) {
        return true;
      }
    }
    return false;
  }

  private Survey survey() {
    Set<Path> roots = new LinkedHashSet<>(sourceRoots);
    Set<String> looseNames = new HashSet<>();
    Deque<Path> queue = new ArrayDeque<>(top.equals(root) ? List.of(root) : List.of(root, top));
    for (int seen = 0; seen < MOST_FOLDERS_SURVEYED && !queue.isEmpty(); seen++) {
      Path folder = queue.remove();
      Set<String> names = folders.names(folder);
      if (!folder.equals(root) && ProjectFiles.isEnvironment(folder)) {
        continue;
      }
      if (folder.equals(root) || folder.equals(top) || isProject(folder)) {
        roots.addAll(rootsOf(folder));
      }
      boolean isPackage = folders.isPackage(folder);
      for (String name : new TreeSet<>(names)) {
        Path inner =
            name.indexOf('.') < 0 && !ProjectFiles.isSkippedName(name)
                ? folders.subfolder(folder, name)
                : null;
        if (inner != null && !inner.equals(root) && !Files.isSymbolicLink(inner)) {
          queue.add(inner);
        }
        if (!isPackage && inner != null && folders.isPackage(inner)) {
          looseNames.add(name);
        } else if (!isPackage && name.indexOf('.') > 0) {
          String stem = name.substring(0, name.indexOf('.'));
          if (name.endsWith(".py") || name.endsWith(".pyi") || folders.hasCompiled(folder, stem)) {
            looseNames.add(stem);
          }
        }
      }
    }
    return new Survey(List.copyOf(roots), looseNames);
  }
}
