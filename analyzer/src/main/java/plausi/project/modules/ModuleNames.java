package plausi.project.modules;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import plausi.project.Origin;

/** Tells, from a path alone, where a module comes from and what its dotted name is. */
final class ModuleNames {
  record Name(String dotted, Origin origin) {}

  private final Map<Path, Origin> roots = new LinkedHashMap<>();
  private final ProjectLayout layout;
  private final LibraryModules libraries;

  /** A folder in several of these lists belongs to the first. */
  ModuleNames(
      ProjectLayout layout,
      LibraryModules libraries,
      List<Path> project,
      List<Path> standard,
      List<Path> installed) {
    this.layout = layout;
    this.libraries = libraries;
    project.forEach(root -> roots.putIfAbsent(root, Origin.PROJECT));
    standard.forEach(root -> roots.putIfAbsent(root, Origin.STANDARD_LIBRARY));
    installed.forEach(root -> roots.putIfAbsent(root, Origin.INSTALLED));
  }

  Name ofFile(Path file) {
    Path folder = Disk.parent(file);
    String name = Disk.name(file);
    String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    return stem.equals("__init__") ? ofFolder(folder) : of(folder, stem);
  }

  Name ofFolder(Path folder) {
    return of(folder, "");
  }

  /** Whether a file is of a neighbouring project that is not installed. */
  boolean isInNeighbour(Path file) {
    return layout.isInNeighbour(file) && rootOf(Disk.parent(file)) == null;
  }

  /** The innermost root decides: a project may hold its environment, or lie within one. */
  private @Nullable Path rootOf(Path folder) {
    Path root = folder;
    while (root != null && !roots.containsKey(root)) {
      root = root.getParent();
    }
    return root;
  }

  private Name of(Path folder, String stem) {
    Path root = rootOf(folder);
    String editable =
        root == null
            ? libraries.editableName(stem.isEmpty() ? folder : folder.resolve(stem))
            : null;
    if (editable != null) {
      return new Name(editable, Origin.INSTALLED);
    }
    Origin origin = root == null ? Origin.PROJECT : roots.getOrDefault(root, Origin.PROJECT);
    // A neighbour is not in this project's index, so it gets the caution that a library does.
    if (root == null && layout.isInNeighbour(folder)) {
      origin = Origin.INSTALLED;
    }
    if (root == null || origin == Origin.PROJECT) {
      root = layout.namingRoot(folder);
    }
    StringJoiner dotted = new StringJoiner(".");
    for (int index = root.getNameCount(); index < folder.getNameCount(); index++) {
      String part = folder.getName(index).toString();
      dotted.add(part.endsWith("-stubs") ? part.substring(0, part.lastIndexOf('-')) : part);
    }
    if (!stem.isEmpty()) {
      dotted.add(stem);
    }
    return new Name(dotted.length() == 0 ? Disk.name(folder) : dotted.toString(), origin);
  }
}
