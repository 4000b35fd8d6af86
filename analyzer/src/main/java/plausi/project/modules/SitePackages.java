package plausi.project.modules;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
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
  private final Set<Path> sitesRead = new HashSet<>();
  private final Path projectRoot;
  private final Folders folders;

  SitePackages(List<Path> sites, Path projectRoot, Folders folders) {
    this.projectRoot = projectRoot;
    this.folders = folders;
    sites.forEach(this::readSite);
  }

  private void readSite(Path site) {
    if (!sitesRead.add(site)) {
      return;
    }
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
      for (String line :
          file == null ? List.<String>of() : Disk.lines(folders.reads.reading(file))) {
        readLine(site, line.stripTrailing());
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
    // This is how `uv run --with` lays one environment over others.
    for (Matcher added = Hook.ADDED_SITE.matcher(line); added.find(); ) {
      String literal = added.group(3);
      Path other = absolute(site, added.group(1).equals("r") ? literal : unescaped(literal));
      if (other != null) {
        readSite(other);
      }
    }
    Matcher module = Hook.MODULE.matcher(line);
    String text =
        module.lookingAt()
            ? Disk.text(folders.reads.reading(site.resolve(module.group(1) + ".py")))
            : "";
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

  /** The path in a string or bytes literal. */
  private static String unescaped(String literal) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (Matcher part = Hook.LITERAL_PART.matcher(literal); part.find(); ) {
      if (part.group(1) != null) {
        bytes.write(Integer.parseInt(part.group(1), 16));
      } else {
        bytes.writeBytes(part.group(2).getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toString(StandardCharsets.UTF_8);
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
    static final Pattern ADDED_SITE =
        Pattern.compile(
            "addsitedir\\((?:[^;,]*?fsdecode\\()?([br]?)(['\"])((?:\\\\.|(?!\\2).)*+)\\2");
    static final Pattern LITERAL_PART = Pattern.compile("\\\\x(\\p{XDigit}{2})|\\\\?(.)");
    static final Pattern NAME = Pattern.compile("['\"](\\w+)[\\w.]*+['\"]");
    static final Pattern NAME_AND_PATH =
        Pattern.compile(
            "['\"]([\\w.]+)['\"]\\s*[:,]\\s*\\[?(['\"])([/\\\\A-Za-z][:/\\\\\\w.][^\\n]*?)\\2");
  }
}
