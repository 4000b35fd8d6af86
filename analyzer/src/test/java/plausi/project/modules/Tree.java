package plausi.project.modules;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Builds folders of files for tests. */
record Tree(Path top) {
  Path path(String name) {
    return top.resolve(name);
  }

  Tree touch(String... names) {
    for (String name : names) {
      write(name, "");
    }
    return this;
  }

  Tree write(String name, String text) {
    try {
      Files.createDirectories(path(name).getParent());
      Files.writeString(path(name), text);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
    return this;
  }

  Tree link(String name, String target) {
    try {
      Files.createDirectories(path(name).getParent());
      Files.createSymbolicLink(path(name), path(target));
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
    return this;
  }

  /** Lays out what discovery reads of an installation on Linux. */
  Tree installation(String prefix, String version) {
    return touch(prefix + "/bin/python" + version, prefix + "/lib/python" + version + "/os.py")
        .touch(prefix + "/lib/python" + version + "/site-packages/README.txt")
        .link(prefix + "/bin/python3", prefix + "/bin/python" + version);
  }

  Tree virtualEnvironment(String prefix, String base, String version) {
    return write(
            prefix + "/pyvenv.cfg",
            "home = " + path(base + "/bin") + "\nversion = " + version + ".1\n")
        .touch(prefix + "/lib/python" + version + "/site-packages/README.txt")
        .link(prefix + "/bin/python", base + "/bin/python3");
  }

  String relative(Path path) {
    return top.relativize(path).toString().replace('\\', '/');
  }
}
