package plausi.project.modules;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.PythonVersion;
import plausi.config.RequiredPython;

/** Chooses a project's Python environment. It reads files and never runs a program. */
final class EnvironmentDiscovery {
  private static final List<String> COMMANDS =
      List.of("python3", "python", "python.exe", "python.bat");

  private final Path projectRoot;
  private final Host host;
  private final Installations installations;

  EnvironmentDiscovery(Path projectRoot, Host host) {
    this.projectRoot = projectRoot;
    this.host = host;
    this.installations = new Installations(host);
  }

  PythonEnvironment discover(@Nullable Path requested) {
    if (requested != null) {
      return requested(requested);
    }
    PythonEnvironment found = named("VIRTUAL_ENV");
    if (found == null && !isCondaBase()) {
      found = named("CONDA_PREFIX");
    }
    found = found != null ? found : inProject();
    return found != null ? found : machinesDefault();
  }

  /** The releases that the project, or else the nearest one around it, says that it runs on. */
  RequiredPython required() {
    for (Path folder : projectFolders()) {
      RequiredPython required = ProjectMarkers.requiredPython(folder);
      if (!required.equals(RequiredPython.ANY)) {
        return required;
      }
    }
    return RequiredPython.ANY;
  }

  private @Nullable PythonEnvironment named(String variable) {
    Path prefix = host.path(variable);
    return prefix == null ? null : installations.inFolder(prefix, "named by " + variable);
  }

  /** Conda activates its base in every shell, so that is no choice of the user's. */
  private boolean isCondaBase() {
    Path prefix = host.path("CONDA_PREFIX");
    return host.variable("CONDA_DEFAULT_ENV").equals("base")
        || (prefix != null && Files.isDirectory(prefix.resolve("condabin")));
  }

  private @Nullable PythonEnvironment inProject() {
    for (Path folder : projectFolders()) {
      for (Path place : ProjectMarkers.environments(folder)) {
        PythonEnvironment local = installations.inFolder(place, "found in the project");
        if (local != null) {
          return local;
        }
      }
    }
    return null;
  }

  /** The root and the folders above it in its repository; without one, the projects above it. */
  private List<Path> projectFolders() {
    List<Path> folders = new ArrayList<>(ProjectFiles.upToRepository(projectRoot));
    if (folders.size() == 1 && !Files.exists(projectRoot.resolve(".git"))) {
      for (Path above = projectRoot.getParent();
          above != null && !host.home().startsWith(above);
          above = above.getParent()) {
        if (ProjectMarkers.isPythonProject(above)) {
          folders.add(above);
        }
      }
    }
    return folders;
  }

  private PythonEnvironment machinesDefault() {
    PythonEnvironment found = named("CONDA_PREFIX");
    found = found != null ? found : onPath(COMMANDS, "first on PATH");
    if (found == null) {
      return PythonEnvironment.unknown(
          "no virtual environment was found, and no Python 3 is on PATH", null);
    }
    PythonVersion version = found.version();
    if (version == null || required().allows(version)) {
      return found;
    }
    // The project cannot run there, so what is installed there says nothing of it.
    PythonVersion wanted = required().nearest(version);
    PythonEnvironment other = onPath(List.of("python" + wanted), "on PATH, for requires-python");
    return other != null && other.isKnown()
        ? other
        : new PythonEnvironment(
            null,
            null,
            wanted,
            List.of(),
            List.of(),
            "requires-python rules out " + found.describe(),
            null);
  }

  private PythonEnvironment requested(Path requested) {
    String reason = "named by --python or the python setting";
    Path path = projectRoot.resolve(requested).normalize();
    PythonEnvironment environment;
    if (Files.isDirectory(path)) {
      environment = installations.inFolder(path, reason);
      return environment != null ? environment : refused(path + " is not a Python 3 environment");
    }
    if (Files.exists(path)) {
      environment = ofProgram(path, reason);
      return environment != null
          ? environment
          : refused(path + " is not the interpreter of a Python 3 environment");
    }
    if (requested.getParent() != null) {
      return refused(path + " does not exist");
    }
    environment = onPath(List.of(requested.toString(), requested + ".exe"), reason);
    return environment != null
        ? environment
        : refused(requested + " is neither a file nor a Python 3 on PATH");
  }

  private static PythonEnvironment refused(String problem) {
    return PythonEnvironment.unknown(problem, problem);
  }

  private @Nullable PythonEnvironment onPath(List<String> commands, String reason) {
    for (Path folder : host.paths("PATH")) {
      for (String command : commands) {
        Path program = folder.resolve(command);
        PythonEnvironment environment =
            Files.isRegularFile(program) ? ofProgram(program, reason) : null;
        if (environment != null) {
          return environment;
        }
      }
    }
    return null;
  }

  /** Null when the program leads to no Python 3, so that a search of PATH should go on. */
  private @Nullable PythonEnvironment ofProgram(Path program, String reason) {
    Path folder = Disk.parent(program);
    if (Disk.name(folder).equals("shims") && Files.isDirectory(folder.resolveSibling("versions"))) {
      return behindPyenvShim(Disk.parent(folder), Disk.name(program), reason + ", through pyenv");
    }
    PythonEnvironment environment = installations.ofInterpreter(program, reason);
    if (environment == null && isWrapper(program)) {
      // Taking the next Python instead would report this one's packages as missing.
      return PythonEnvironment.unknown(
          program + " starts a Python that cannot be found without running it", null);
    }
    return environment;
  }

  private static boolean isWrapper(Path program) {
    String name = Disk.name(program);
    return name.startsWith("python") && !Disk.name(Disk.real(program)).startsWith("python2");
  }

  private @Nullable PythonEnvironment behindPyenvShim(Path pyenv, String command, String reason) {
    Path versions = pyenv.resolve("versions");
    for (String wanted : pyenvVersions(pyenv)) {
      if (wanted.equals("system")) {
        return null;
      }
      Path prefix = Host.resolve(versions, newestMatch(Disk.names(versions), wanted));
      // A project's .python-version must not be able to lead out of pyenv's own folder.
      if (prefix == null || !prefix.startsWith(versions)) {
        continue;
      }
      if (Files.exists(prefix.resolve("bin").resolve(command))
          || Files.exists(prefix.resolve("python.exe"))) {
        return installations.inFolder(prefix, reason);
      }
    }
    return PythonEnvironment.unknown(
        "pyenv has no " + command + " in the version selected for this project", null);
  }

  private List<String> pyenvVersions(Path pyenv) {
    String chosen = host.variable("PYENV_VERSION");
    if (!chosen.isEmpty()) {
      return List.of(chosen.split(":", -1));
    }
    Path file = pyenv.resolve("version");
    for (Path folder = projectRoot; folder != null; folder = folder.getParent()) {
      if (Files.isRegularFile(folder.resolve(".python-version"))) {
        file = folder.resolve(".python-version");
        break;
      }
    }
    List<String> versions = new ArrayList<>();
    for (String line : Disk.lines(file)) {
      if (!line.isBlank() && !line.startsWith("#")) {
        versions.add(line.strip());
      }
    }
    return versions.isEmpty() ? List.of("system") : versions;
  }

  /** For pyenv, "3" or "3.12" means the newest such release that is installed. */
  private static String newestMatch(List<String> installed, String wanted) {
    if (installed.contains(wanted)) {
      return wanted;
    }
    String newest = wanted;
    int[] highest = {};
    for (String name : installed) {
      String rest = name.startsWith(wanted + ".") ? name.substring(wanted.length() + 1) : "";
      if (rest.matches("\\d{1,4}(\\.\\d{1,4})*")) {
        int[] numbers = Arrays.stream(rest.split("\\.", -1)).mapToInt(Integer::parseInt).toArray();
        if (Arrays.compare(numbers, highest) > 0) {
          newest = name;
          highest = numbers;
        }
      }
    }
    return newest;
  }
}
