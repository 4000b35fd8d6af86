package plausi.project.modules;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.config.PythonVersion;

/** Knows where installations and virtual environments keep things on Linux, macOS and Windows. */
final class Installations {
  /** A folder such as lib/python3.13, or Lib on Windows. */
  private record Library(Path prefix, Path folder, @Nullable PythonVersion version) {}

  private final Host host;

  Installations(Host host) {
    this.host = host;
  }

  /** The environment whose top folder this is, if it is one. */
  @Nullable PythonEnvironment inFolder(Path prefix, String reason) {
    if (!Files.isDirectory(prefix)) {
      return null;
    }
    for (String name : List.of("bin/python3", "bin/python", "Scripts/python.exe", "python.exe")) {
      if (Files.isRegularFile(prefix.resolve(name))) {
        return isVirtual(prefix)
            ? virtual(prefix, prefix.resolve(name), reason)
            : ofInterpreter(prefix.resolve(name), reason);
      }
    }
    return isVirtual(prefix) ? virtual(prefix, null, reason) : null;
  }

  /** The environment that this interpreter would run in, if its files can be found. */
  @Nullable PythonEnvironment ofInterpreter(Path interpreter, String reason) {
    Path folder = Disk.parent(interpreter);
    for (Path prefix : List.of(Disk.parent(folder), folder)) {
      if (isVirtual(prefix)) {
        return virtual(prefix, interpreter, reason);
      }
    }
    String name = Disk.name(Disk.real(interpreter)).toLowerCase(Locale.ROOT);
    boolean isPython3 =
        (name.contains("python") || name.startsWith("pypy")) && !name.startsWith("python2");
    Library library =
        isPython3 ? standardLibrary(Disk.parent(Disk.real(interpreter)), versionIn(name)) : null;
    return library == null
        ? null
        : environment(
            library.prefix, interpreter, library.version, library, systemSites(library), reason);
  }

  private static boolean isVirtual(Path prefix) {
    return Files.isRegularFile(prefix.resolve("pyvenv.cfg"));
  }

  private PythonEnvironment virtual(Path prefix, @Nullable Path interpreter, String reason) {
    Map<String, String> config = new HashMap<>();
    for (String line : Disk.lines(prefix.resolve("pyvenv.cfg"))) {
      int equals = line.indexOf('=');
      if (equals > 0) {
        config.put(
            line.substring(0, equals).strip().toLowerCase(Locale.ROOT),
            line.substring(equals + 1).strip());
      }
    }
    PythonVersion version =
        versionIn(config.getOrDefault("version", config.getOrDefault("version_info", "")));
    Library own = library(prefix, version, "site-packages");
    if (version == null && own != null) {
      version = own.version;
    }
    Library base =
        interpreter == null ? null : standardLibrary(Disk.parent(Disk.real(interpreter)), version);
    Path home = Host.resolve(prefix, config.getOrDefault("home", ""));
    if (base == null && home != null) {
      base = standardLibrary(home, version);
    }
    List<Path> sites = own == null ? new ArrayList<>() : ownSites(own);
    if (config.getOrDefault("include-system-site-packages", "").equalsIgnoreCase("true")) {
      if (base == null) {
        return PythonEnvironment.unknown(
            prefix + " shares the packages of a Python that is no longer in " + home, null);
      }
      sites.addAll(systemSites(base));
    }
    return environment(
        prefix,
        interpreter,
        version == null && base != null ? base.version : version,
        base,
        sites,
        reason);
  }

  private PythonEnvironment environment(
      Path prefix,
      @Nullable Path interpreter,
      @Nullable PythonVersion version,
      @Nullable Library base,
      List<Path> sites,
      String reason) {
    List<Path> library =
        base == null
            ? List.of()
            : List.of(base.folder, base.folder.resolve("lib-dynload"), base.prefix.resolve("DLLs"));
    List<Path> searched = host.paths("PYTHONPATH");
    searched.addAll(sites);
    return new PythonEnvironment(
        prefix, interpreter, version, existing(library), existing(searched), reason, null);
  }

  /** The library of the interpreters in this folder: beside them on Windows, else one level up. */
  private static @Nullable Library standardLibrary(Path programs, @Nullable PythonVersion version) {
    Library beside = library(programs, version, "os.py");
    return beside != null ? beside : library(Disk.parent(programs), version, "os.py");
  }

  /** The newest library folder that holds the landmark, of the wanted version if there is one. */
  private static @Nullable Library library(
      Path prefix, @Nullable PythonVersion wanted, String landmark) {
    if (Files.exists(prefix.resolve("Lib").resolve(landmark))) {
      return new Library(
          prefix, prefix.resolve("Lib"), wanted != null ? wanted : windowsVersion(prefix));
    }
    Library newest = null;
    for (String lib : List.of("lib", "lib64")) {
      for (String name : Disk.names(prefix.resolve(lib))) {
        PythonVersion version =
            name.startsWith("python3.") || name.startsWith("pypy3.") ? versionIn(name) : null;
        if (version == null || (wanted != null && wanted.compareTo(version) != 0)) {
          continue;
        }
        Path folder = prefix.resolve(lib).resolve(name);
        boolean newer =
            newest == null || newest.version == null || version.compareTo(newest.version) > 0;
        if (newer && Files.exists(folder.resolve(landmark))) {
          newest = new Library(prefix, folder, version);
        }
      }
    }
    return newest;
  }

  /** On Windows only the name of a file such as python313.dll tells the version. */
  private static @Nullable PythonVersion windowsVersion(Path prefix) {
    for (String name : Disk.names(prefix)) {
      if (name.startsWith("python3") && name.endsWith(".dll")) {
        PythonVersion version = versionIn("3." + name.substring("python3".length()));
        if (version != null) {
          return version;
        }
      }
    }
    return null;
  }

  private static List<Path> ownSites(Library library) {
    List<Path> sites = new ArrayList<>();
    sites.add(library.folder.resolve("site-packages"));
    for (String lib : List.of("lib64", "lib")) {
      sites.add(
          library.prefix.resolve(lib).resolve(Disk.name(library.folder)).resolve("site-packages"));
    }
    return sites;
  }

  private List<Path> systemSites(Library library) {
    String name = Disk.name(library.folder);
    List<Path> sites =
        host.variable("PYTHONNOUSERSITE").isEmpty() ? userSites(library) : new ArrayList<>();
    // Debian and Fedora keep what pip installs apart from their own packages.
    Path local = library.prefix.resolve("local");
    sites.add(local.resolve("lib").resolve(name).resolve("dist-packages"));
    if (Files.isDirectory(library.prefix.resolve("lib/python3/dist-packages"))) {
      sites.add(library.prefix.resolve("lib/python3/dist-packages"));
    } else {
      sites.addAll(
          ownSites(new Library(local, local.resolve("lib").resolve(name), library.version)));
    }
    sites.add(library.folder.resolve("dist-packages"));
    sites.addAll(ownSites(library));
    return sites;
  }

  private List<Path> userSites(Library library) {
    List<Path> sites = new ArrayList<>();
    PythonVersion version = library.version;
    if (version == null) {
      return sites;
    }
    Path base = host.path("PYTHONUSERBASE");
    Path roaming = host.path("APPDATA");
    if (Disk.name(library.folder).equals("Lib")) {
      if (base == null) {
        base = (roaming != null ? roaming : host.home()).resolve("Python");
      }
      sites.add(
          base.resolve("Python" + version.major() + version.minor()).resolve("site-packages"));
    } else if (library.prefix.toString().contains(".framework")) {
      sites.add(
          (base != null ? base : host.home().resolve("Library/Python/" + version))
              .resolve("lib/python/site-packages"));
    } else {
      sites.add(
          (base != null ? base : host.home().resolve(".local"))
              .resolve("lib")
              .resolve(Disk.name(library.folder))
              .resolve("site-packages"));
    }
    return sites;
  }

  /** Drops folders that are absent, or that a link such as lib64 names a second time. */
  private static List<Path> existing(List<Path> folders) {
    Map<Path, Path> byRealPath = new LinkedHashMap<>();
    for (Path folder : folders) {
      if (Files.isDirectory(folder)) {
        byRealPath.putIfAbsent(Disk.real(folder), folder);
      }
    }
    return List.copyOf(byRealPath.values());
  }

  /** The first "3.N" in text such as "python3.13t" or "3.12.1.final.0". */
  static @Nullable PythonVersion versionIn(String text) {
    int start = text.indexOf("3.") + 2;
    int end = start;
    while (end < text.length()
        && end < start + 3
        && text.charAt(end) >= '0'
        && text.charAt(end) <= '9') {
      end++;
    }
    return start < 2 || end == start
        ? null
        : new PythonVersion(3, Integer.parseInt(text, start, end, 10));
  }
}
