package plausi.project.modules;

import com.google.common.base.Suppliers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import plausi.config.PythonVersion;
import plausi.project.Origin;
import plausi.project.Resolution;

/**
 * The standard library of one Python version: typeshed's stubs, and the environment's own files.
 */
final class StandardLibrary {
  /** Built in, or loaded before any script runs, so that no project's file can replace them. */
  private static final Set<String> UNSHADOWABLE =
      Set.of(
          "__future__",
          "__main__",
          "_thread",
          "abc",
          "atexit",
          "builtins",
          "codecs",
          "encodings",
          "errno",
          "faulthandler",
          "gc",
          "io",
          "itertools",
          "marshal",
          "os",
          "posix",
          "posixpath",
          "pwd",
          "site",
          "stat",
          "sys",
          "time",
          "zipimport");

  private static final Supplier<IdentifierSet> BUNDLED_IDENTIFIERS =
      Suppliers.memoize(() -> IdentifierSet.of(BundledStubs.identifiers()));

  private final Path stubs;
  private final PythonVersion version;
  private final PythonEnvironment environment;
  private final Folders folders;
  private final Map<String, String> lifetimes = new HashMap<>();
  private final Map<String, Resolution> resolved = new ConcurrentHashMap<>();

  /** A custom typeshed without builtins could describe nothing, so the bundled one stands in. */
  StandardLibrary(
      @Nullable Path typeshed,
      PythonVersion version,
      PythonEnvironment environment,
      Folders folders) {
    this.version = version;
    this.environment = environment;
    this.folders = folders;
    Path custom =
        typeshed != null && Files.isDirectory(typeshed.resolve("stdlib"))
            ? typeshed.resolve("stdlib")
            : typeshed;
    this.stubs =
        custom != null && Files.isRegularFile(custom.resolve("builtins.pyi"))
            ? custom
            : BundledStubs.ROOT;
    Path file = stubs.resolve("VERSIONS");
    String text =
        BundledStubs.contains(file)
            ? new String(BundledStubs.bytes(file), StandardCharsets.UTF_8)
            : Disk.text(file);
    for (String line : text.split("\n", -1)) {
      int colon = line.indexOf(':');
      int comment = line.indexOf('#');
      if (colon > 0 && (comment < 0 || comment > colon)) {
        lifetimes.put(
            line.substring(0, colon).strip(),
            line.substring(colon + 1, comment < 0 ? line.length() : comment));
      }
    }
  }

  Path stubs() {
    return stubs;
  }

  static boolean isUnshadowable(String name) {
    return UNSHADOWABLE.contains(name);
  }

  /** The module in this version; opaque when only the environment has it. */
  Resolution find(String name) {
    Resolution stub = stub(name);
    if (stub instanceof Resolution.Found && existsInThisVersion(name)) {
      return stub;
    }
    boolean environmentDecides =
        !(stub instanceof Resolution.Found) || version.equals(environment.version());
    return environmentDecides && search(environment.library(), name).isModule()
        ? new Resolution.Opaque()
        : new Resolution.Missing();
  }

  /** The module's stub, whichever versions have the module. */
  Resolution stub(String name) {
    return resolved.computeIfAbsent(name, this::searchStub);
  }

  boolean mentions(String identifier) {
    return (stubs.equals(BundledStubs.ROOT)
            ? BUNDLED_IDENTIFIERS.get()
            : IdentifierSet.under(stubs))
        .contains(identifier);
  }

  @Nullable List<String> modulesDefining(String name) {
    return stubs.equals(BundledStubs.ROOT) ? BundledStubs.modulesDefining(name) : null;
  }

  private Resolution searchStub(String name) {
    Hit hit = search(List.of(stubs), name);
    if (hit.stub() == null) {
      return new Resolution.Missing();
    }
    return new Resolution.Found(
        name,
        hit.stub(),
        search(environment.library(), name).source(),
        hit.folders(),
        Origin.STANDARD_LIBRARY);
  }

  private Hit search(List<Path> roots, String name) {
    Hit hit = new Hit(null, null, null, roots);
    for (String part : name.split("\\.", -1)) {
      hit = Hit.along(folders, hit.folders(), part);
    }
    return hit;
  }

  /** A lifetime reads "3.7-" or "3.0-3.11", and a submodule lives no longer than its package. */
  private boolean existsInThisVersion(String name) {
    int dot = name.lastIndexOf('.');
    if (dot > 0 && !existsInThisVersion(name.substring(0, dot))) {
      return false;
    }
    String lifetime = lifetimes.getOrDefault(name, "");
    int dash = lifetime.indexOf('-');
    PythonVersion first = dash < 0 ? null : Installations.versionIn(lifetime.substring(0, dash));
    PythonVersion last = dash < 0 ? null : Installations.versionIn(lifetime.substring(dash));
    return (first == null || version.compareTo(first) >= 0)
        && (last == null || version.compareTo(last) <= 0);
  }
}
