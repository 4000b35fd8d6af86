package plausi.project.modules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import plausi.config.AnalysisSettings;
import plausi.config.AnalysisSettings.Imports;
import plausi.config.PythonVersion;
import plausi.project.ModuleFinder;
import plausi.project.Resolution;
import plausi.project.Resolution.Found;

/** A project in "app", with a Python 3.12 environment in "env". */
abstract class FinderFixture {
  static final String SITE = "env/lib/python3.12/site-packages/";

  Tree tree;
  String root = "app";
  Path python;
  Path typeshed;
  PythonVersion version;
  Imports imports = Imports.INSTALLED;
  final List<Path> sourceRoots = new ArrayList<>();
  final List<Path> stubPaths = new ArrayList<>();
  final Set<Path> unsaved = new HashSet<>();

  @BeforeEach
  void makeEnvironment(@TempDir Path folder) {
    tree =
        new Tree(Disk.real(folder))
            .installation("base", "3.12")
            .virtualEnvironment("env", "base", "3.12");
    python = tree.path("env");
  }

  ModuleFinder finder() {
    AnalysisSettings settings =
        new AnalysisSettings(
            sourceRoots, stubPaths, typeshed, python, version, null, Set.of(), Set.of(), imports);
    return Modules.finder(
        tree.path(root), settings, unsaved, new Host(name -> null, tree.path("home")));
  }

  Resolution resolution(String importer, String module) {
    String name = module.replaceFirst("^\\.+", "");
    return finder().resolve(tree.path(importer), module.length() - name.length(), name);
  }

  Found found(String importer, String module) {
    return (Found) resolution(importer, module);
  }

  /** The file that an import names, "stdlib:" and a bundled stub, or what it is instead. */
  String resolve(String importer, String module) {
    Resolution resolution = resolution(importer, module);
    if (!(resolution instanceof Found found)) {
      return resolution instanceof Resolution.Opaque ? "opaque" : "missing";
    }
    if (found.file() == null) {
      return "namespace";
    }
    return Modules.isBundled(found.file())
        ? "stdlib:" + new Tree(BundledStubs.ROOT).relative(found.file())
        : tree.relative(found.file());
  }
}
