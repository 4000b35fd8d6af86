package plausi.project.modules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Searches what is installed, and the stubs that describe it, in the order of PEP 561. */
final class LibraryModules {
  private final SitePackages sites;
  private final List<Path> searchPath;
  private final Folders folders;

  LibraryModules(SitePackages sites, Folders folders) {
    this.sites = sites;
    this.searchPath = sites.searchPath();
    this.folders = folders;
  }

  List<Path> searchPath() {
    return searchPath;
  }

  boolean maySupply(String name) {
    return sites.maySupply(name);
  }

  /**
   * A top-level module. Whether or not a stub package calls itself partial, a module that only the
   * real package has does exist, so the real folders are always searched after the stubs.
   */
  Hit find(String name) {
    Hit stubs = Hit.NONE;
    for (Path site : searchPath) {
      Path folder = folders.subfolder(site, name + "-stubs");
      if (folder != null) {
        stubs = stubs.describing(Hit.ofFolder(folders, folder));
      }
    }
    return stubs.describing(Hit.along(folders, searchPath, name).over(editable(name)));
  }

  /** A module, at any depth, that an editable install's hook serves. */
  Hit editable(String name) {
    Path target = sites.mapped().get(name);
    if (target != null) {
      String file = Disk.name(target);
      return Hit.in(
          folders,
          Disk.parent(target),
          file.indexOf('.') < 0 || folders.subfolder(Disk.parent(target), file) != null
              ? file
              : file.substring(0, file.indexOf('.')));
    }
    // A hook for "company.tool" also conjures the namespace "company", which has no folder of its
    // own.
    for (Map.Entry<String, Path> entry : sites.mapped().entrySet()) {
      if (entry.getKey().startsWith(name + ".")) {
        Path folder = entry.getValue();
        for (int dot = name.length(); dot >= 0; dot = entry.getKey().indexOf('.', dot + 1)) {
          folder = Disk.parent(folder);
        }
        return new Hit(null, null, null, List.of(folder));
      }
    }
    return Hit.NONE;
  }

  /**
   * The dotted name of a module that an editable install serves from this path, less its ending.
   */
  @Nullable String editableName(Path stem) {
    for (Map.Entry<String, Path> entry : sites.mapped().entrySet()) {
      if (stem.startsWith(entry.getValue())) {
        List<String> parts = new ArrayList<>(List.of(entry.getKey()));
        if (!stem.equals(entry.getValue())) {
          entry.getValue().relativize(stem).forEach(part -> parts.add(part.toString()));
        }
        return String.join(".", parts);
      }
    }
    return null;
  }

  Set<String> topLevelNames() {
    Set<String> names = new TreeSet<>();
    searchPath.forEach(site -> names.addAll(folders.importable(site)));
    sites.mapped().keySet().forEach(name -> names.add(name.split("\\.", 2)[0]));
    return names;
  }
}
