package plausi.project.modules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the source folders that an environment imports from in place. */
public final class EditableInstalls {
  private EditableInstalls() {}

  /** The folders below {@code top} that hold the top-level modules of such installs. */
  public static List<Path> rootsBelow(Path top, PythonEnvironment environment) {
    SitePackages sites =
        new SitePackages(environment.sites(), top, new Folders(Set.of(), new DiskReads(false)));
    List<Path> roots = new ArrayList<>(sites.searchPath());
    sites
        .mapped()
        .forEach(
            (name, place) -> {
              if (!name.contains(".")) {
                roots.add(Disk.parent(place));
              }
            });
    return roots.stream()
        .filter(root -> root.startsWith(top) && !Disk.isInstalled(root))
        .distinct()
        .toList();
  }
}
