package plausi.project.modules;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The user's variables and home folder, as a value so that tests can describe other machines. */
record Host(Function<String, @Nullable String> variables, Path home) {
  static Host current() {
    Host host = new Host(System::getenv, Path.of("").toAbsolutePath());
    // Python goes by these variables, whereas Java asks the password database.
    Path home = host.path(File.separatorChar == '\\' ? "USERPROFILE" : "HOME");
    if (home == null) {
      home = resolve(host.home, System.getProperty("user.home", ""));
    }
    return home == null ? host : new Host(host.variables, home);
  }

  /** A variable's value; empty when it is not set. */
  String variable(String name) {
    String value = variables.apply(name);
    return value == null ? "" : value;
  }

  @Nullable Path path(String name) {
    String value = variable(name);
    return value.isEmpty() ? null : resolve(Path.of("").toAbsolutePath(), value);
  }

  /** The folders of a variable such as PATH. */
  List<Path> paths(String name) {
    List<Path> paths = new ArrayList<>();
    for (String entry : variable(name).split(File.pathSeparator, -1)) {
      Path path = entry.isEmpty() ? null : resolve(Path.of("").toAbsolutePath(), entry);
      if (path != null) {
        paths.add(path);
      }
    }
    return paths;
  }

  /** Where plausi keeps what it can make again. The launchers use the same folder. */
  Path cache() {
    Path chosen = path("PLAUSI_CACHE_DIR");
    if (chosen != null) {
      return chosen;
    }
    Path base = path(File.separatorChar == '\\' ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
    return (base != null ? base : home.resolve(".cache")).resolve("plausi");
  }

  /** Resolves text from outside; null when this system cannot spell such a path. */
  static @Nullable Path resolve(Path base, String text) {
    try {
      return base.resolve(text).normalize();
    } catch (InvalidPathException unspellable) {
      return null;
    }
  }
}
