package plausi.project.modules;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Where installed packages are, once .pth files and editable installs have been read. */
final class SitePackages {
  private final Set<Path> searchPath = new LinkedHashSet<>();
  private final Map<String, Path> mapped = new TreeMap<>();
  private final Set<String> unreadable = new HashSet<>();
  private final Path projectRoot;

  SitePackages(List<Path> sites, Path projectRoot, Folders folders) {
    this.projectRoot = projectRoot;
    for (Path site : sites) {
      searchPath.add(inProjectSpelling(site));
      List<String> pathFiles = new ArrayList<>();
      for (String name : folders.names(site)) {
        if (name.endsWith(".pth") && !name.startsWith(".")) {
          pathFiles.add(name);
        }
      }
      pathFiles.sort(null);
      for (String name : pathFiles) {
        Path file = Host.resolve(site, name);
        for (String line : file == null ? List.<String>of() : Disk.lines(file)) {
          readLine(site, line.stripTrailing());
        }
      }
    }
  }

  List<Path> searchPath() {
    return List.copyOf(searchPath);
  }

  /** Modules that an editable install's import hook serves, each with its file or its folder. */
  Map<String, Path> mapped() {
    return mapped;
  }

  /** Whether a zip file or an import hook may supply this top-level name. */
  boolean maySupply(String name) {
    return unreadable.contains(name);
  }

  private void readLine(Path site, String line) {
    if (line.startsWith("import ") || line.startsWith("import\t")) {
      readHook(site, line);
      return;
    }
    Path entry = line.isEmpty() || line.startsWith("#") ? null : Host.resolve(site, line);
    if (entry != null && Files.isDirectory(entry)) {
      searchPath.add(inProjectSpelling(entry));
    } else if (entry != null && Files.isRegularFile(entry)) {
      readArchive(entry);
    }
  }

  private void readArchive(Path archive) {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      zip.stream().forEach(entry -> unreadable.add(entry.getName().split("[/.]", 2)[0]));
    } catch (IOException | IllegalArgumentException notAnArchive) {
      // Python skips such an entry too.
    }
  }

  /** Python would run this line. Build tools write such hooks from templates, which can be read. */
  private void readHook(Path site, String line) {
    if (line.contains("_distutils_hack")) {
      unreadable.add("distutils");
      return;
    }
    Matcher module = Hook.MODULE.matcher(line);
    String text = module.lookingAt() ? Disk.text(site.resolve(module.group(1) + ".py")) : "";
    if (!line.contains("editable") && !text.contains("editable")) {
      return;
    }
    for (Matcher pair = Hook.NAME_AND_PATH.matcher(text); pair.find(); ) {
      Path target = absolute(site, pair.group(3).replace("\\\\", "\\"));
      if (target != null) {
        boolean isInit = Disk.name(target).equals("__init__.py");
        mapped.putIfAbsent(pair.group(1), inProjectSpelling(isInit ? Disk.parent(target) : target));
      }
    }
    for (Matcher name = Hook.NAME.matcher(text); name.find(); ) {
      unreadable.add(name.group(1));
    }
  }

  private static @Nullable Path absolute(Path site, String text) {
    boolean isAbsolute = text.startsWith("/") || text.startsWith("\\\\") || text.startsWith(":", 1);
    return isAbsolute ? Host.resolve(site, text) : null;
  }

  /** Installers record real paths, but a project opened through a link must stay one project. */
  private Path inProjectSpelling(Path path) {
    Path realRoot = Disk.real(projectRoot);
    return path.startsWith(realRoot) ? projectRoot.resolve(realRoot.relativize(path)) : path;
  }

  /** Compiled only when an environment has a hook. */
  private static final class Hook {
    static final Pattern MODULE = Pattern.compile("import\\s+(\\w+)");
    static final Pattern NAME = Pattern.compile("['\"](\\w+)[\\w.]*+['\"]");
    static final Pattern NAME_AND_PATH =
        Pattern.compile(
            "['\"]([\\w.]+)['\"]\\s*[:,]\\s*\\[?(['\"])([/\\\\A-Za-z][:/\\\\\\w.][^\\n]*?)\\2");
  }
}
