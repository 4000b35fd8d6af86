package plausi.project.modules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import plausi.project.Resolution;
import plausi.project.modules.ProjectLayout.View;

/**
 * Decides what the first name of an absolute import means. Python's search path depends on how a
 * program is started, so where two ways of starting it disagree, the answer is {@link Unsure}.
 */
final class TopLevelSearch {
  sealed interface Answer {}

  record Files(Hit hit) implements Answer {}

  record Standard() implements Answer {}

  /** An archive or an import hook of the environment may supply it. */
  record Hooked() implements Answer {}

  record Unsure() implements Answer {}

  record Absent() implements Answer {}

  private final ProjectLayout layout;
  private final StandardLibrary standard;
  private final LibraryModules libraries;
  private final List<Path> stubPaths;
  private final Folders folders;

  TopLevelSearch(
      ProjectLayout layout,
      StandardLibrary standard,
      LibraryModules libraries,
      List<Path> stubPaths,
      Folders folders) {
    this.layout = layout;
    this.standard = standard;
    this.libraries = libraries;
    this.stubPaths = stubPaths;
    this.folders = folders;
  }

  /** An import in a library, which does not see the project. */
  Answer fromLibrary(String name) {
    return withStubPaths(name, outsideProject(name, Hit.NONE));
  }

  Answer fromProject(Path importer, String name) {
    return withStubPaths(
        name,
        StandardLibrary.isUnshadowable(name)
            ? outsideProject(name, Hit.NONE)
            : inProject(importer, name));
  }

  /** The first names that a file could import. */
  List<String> names(Path importer) {
    Set<String> children = new TreeSet<>();
    children.addAll(folders.importable(standard.stubs()));
    children.removeIf(
        name -> name.equals("_typeshed") || standard.find(name) instanceof Resolution.Missing);
    children.addAll(libraries.topLevelNames());
    View view = layout.viewFrom(Disk.parent(importer.toAbsolutePath().normalize()));
    for (List<Path> places : List.of(view.roots(), List.of(view.base()), stubPaths)) {
      for (Path place : places) {
        for (String name : folders.importable(place)) {
          if (Hit.in(folders, place, name).holdsModules(folders, 2)) {
            children.add(name);
          }
        }
      }
    }
    return List.copyOf(children);
  }

  private Answer withStubPaths(String name, Answer code) {
    Hit stubs = Hit.NONE;
    for (Path folder : stubPaths) {
      Path suffixed = folders.subfolder(folder, name + "-stubs");
      stubs =
          stubs.describing(
              suffixed != null ? Hit.ofFolder(folders, suffixed) : Hit.in(folders, folder, name));
    }
    if (code instanceof Files files) {
      return new Files(stubs.describing(files.hit));
    }
    return stubs.stub() != null || (stubs.exists() && code instanceof Absent)
        ? new Files(stubs)
        : code;
  }

  private Answer inProject(Path importer, String name) {
    View view = layout.viewFrom(Disk.parent(importer));
    Hit enclosing = layout.enclosingPackage(name);
    Hit rooted = unlessItself(importer, Hit.along(folders, view.roots(), name));
    Answer usual = rooted.hasCode() ? new Files(rooted) : outsideProject(name, rooted);
    if (enclosing.exists() && !rooted.hasCode() && !(usual instanceof Standard)) {
      // The package being worked on beats any copy of it that is installed.
      return new Files(enclosing);
    }
    Hit beside = unlessItself(importer, Hit.in(folders, view.base(), name));
    if (beside.isModule() && view.roots().contains(view.base())) {
      return beside.hasCode() ? new Files(beside) : usual;
    }
    if (beside.isModule()) {
      return besideImporter(view, name, beside, usual);
    }
    if (usual instanceof Files files && !files.hit.isModule() && rooted.exists()) {
      // The other projects of a monorepo may hold more of this namespace package.
      return new Files(files.hit.over(Hit.along(folders, layout.allRoots(), name)));
    }
    if (!(usual instanceof Absent || usual instanceof Hooked)) {
      return usual;
    }
    Answer elsewhere = elsewhereInProject(importer, view, name);
    return elsewhere instanceof Absent ? usual : elsewhere;
  }

  /** A module named after the library it wraps does not mean itself when it imports that name. */
  private static Hit unlessItself(Path importer, Hit hit) {
    return hit.folders().isEmpty() && (importer.equals(hit.source()) || importer.equals(hit.stub()))
        ? Hit.NONE
        : hit;
  }

  private Answer besideImporter(View view, String name, Hit beside, Answer usual) {
    boolean isOwnPackage = name.equals(view.topPackage());
    if ((view.enclosed() && !isOwnPackage) || layout.isInNamespace(view)) {
      return usual instanceof Absent ? new Unsure() : usual;
    }
    if (usual instanceof Files files) {
      // A .pth file may lead to the very same module.
      boolean agrees = !files.hit.isModule() || files.hit.equals(beside);
      return agrees ? new Files(beside) : new Unsure();
    }
    if (usual instanceof Standard) {
      return view.topPackage().isEmpty() ? new Unsure() : usual;
    }
    return usual instanceof Absent || isOwnPackage ? new Files(beside) : usual;
  }

  /** Folders of a namespace package that were found in the project join those found outside it. */
  private Answer outsideProject(String name, Hit portions) {
    if (!(standard.find(name) instanceof Resolution.Missing)) {
      // Where setuptools is installed, its hook replaces this one module of the standard library.
      return name.equals("distutils") && libraries.maySupply(name) ? new Hooked() : new Standard();
    }
    Hit hit = portions.over(libraries.find(name));
    if (hit.exists()) {
      return new Files(hit);
    }
    return libraries.maySupply(name) ? new Hooked() : new Absent();
  }

  /**
   * Test runners and edits to {@code sys.path} put more of a project on the path than we can see.
   */
  private Answer elsewhereInProject(Path importer, View view, String name) {
    for (Path ancestor : view.ancestors()) {
      Hit hit = Hit.in(folders, ancestor, name);
      if (hit.exists()) {
        // A repository's top is run from, even if a stray __init__.py makes it look like a package.
        boolean isRunFrom = !folders.isPackage(ancestor) || layout.isProject(ancestor);
        boolean certain =
            isRunFrom
                && !layout.viewFrom(ancestor).enclosed()
                && unlessItself(importer, hit).exists();
        return certain ? new Files(hit) : new Unsure();
      }
    }
    List<Hit> modules = new ArrayList<>();
    Hit portions = Hit.NONE;
    for (Path root : layout.allRoots()) {
      Hit hit = Hit.in(folders, root, name);
      if (hit.isModule()) {
        modules.add(hit);
      } else {
        portions = portions.over(hit);
      }
    }
    // A sibling project's packages are its products; its bare modules may be anybody's namesakes.
    if (modules.size() == 1 && !modules.get(0).folders().isEmpty()) {
      return new Files(modules.get(0));
    }
    if (modules.isEmpty() && portions.exists()) {
      return new Files(portions);
    }
    return layout.offersSomewhere(name) ? new Unsure() : new Absent();
  }
}
