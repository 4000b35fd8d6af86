package plausi.project.modules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.config.AnalysisSettings;
import plausi.config.AnalysisSettings.Imports;
import plausi.config.PythonVersion;
import plausi.index.ParsedFile;
import plausi.project.ModuleFinder;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.project.Resolution.Found;
import plausi.project.Resolution.Missing;
import plausi.project.Resolution.Opaque;
import plausi.project.modules.ModuleNames.Name;
import plausi.text.DecodedSource;
import plausi.text.SourceDecoder;

/** Follows dotted and relative imports from the first name down, and remembers the answers. */
final class Finder implements ModuleFinder {
  private static final Resolution OPAQUE = new Opaque();
  private static final Resolution MISSING = new Missing();

  private final Imports imports;
  private final PythonEnvironment environment;
  private final PythonVersion version;
  private final Folders folders;
  private final ProjectLayout layout;
  private final StandardLibrary standard;
  private final LibraryModules libraries;
  private final LibraryWords words;
  private final ModuleNames names;
  private final TopLevelSearch topLevel;
  private final List<Path> stubPaths;
  private final ImportTricks tricks;

  /** Null unless the user lets modules be imported. */
  private final @Nullable InspectedModules inspected;

  private final Map<List<Object>, Resolution> resolutions = new ConcurrentHashMap<>();
  private final Map<Path, Found> modulesByFile = new ConcurrentHashMap<>();

  Finder(Path root, Path top, AnalysisSettings settings, Folders folders, Host host) {
    this.imports = settings.imports();
    PythonTarget target = PythonTarget.of(root, settings, host);
    this.environment = target.environment();
    this.version = target.version();
    this.folders = folders;
    this.tricks = new ImportTricks(folders.reads);
    this.inspected =
        imports == Imports.INSPECTED ? new InspectedModules(environment, host.cache()) : null;
    List<Path> sourceRoots =
        settings.sourceRoots().stream().map(path -> root.resolve(path).normalize()).toList();
    Path typeshed = settings.typeshed();
    this.stubPaths =
        settings.stubPaths().stream().map(path -> root.resolve(path).normalize()).toList();
    this.layout = new ProjectLayout(root, top, sourceRoots, folders);
    this.standard =
        new StandardLibrary(
            typeshed == null ? null : root.resolve(typeshed).normalize(),
            version,
            environment,
            folders);
    this.words = new LibraryWords(standard);
    this.libraries =
        new LibraryModules(new SitePackages(environment.sites(), root, folders), folders);
    this.topLevel = new TopLevelSearch(layout, standard, libraries, stubPaths, folders);
    // The project's own folders stay its own when an editable install puts them on the path.
    List<Path> installed = new ArrayList<>(stubPaths);
    libraries.searchPath().stream()
        .filter(site -> !site.startsWith(root) || site.toString().contains("-packages"))
        .forEach(installed::add);
    this.names =
        new ModuleNames(
            layout,
            libraries,
            with(root, sourceRoots),
            with(standard.stubs(), environment.library()),
            installed);
  }

  private static List<Path> with(Path first, List<Path> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }

  @Override
  public Resolution resolve(Path importer, int level, String name) {
    return remembered(
        List.of(importer, level, name),
        () -> search(importer.toAbsolutePath().normalize(), level, name));
  }

  @Override
  public Resolution submodule(Found parent, String name) {
    return remembered(
        List.of(parent.name(), parent.origin(), parent.folders(), name),
        () -> searchBelow(parent, name));
  }

  /** Searches call one another, which {@code computeIfAbsent} would not allow. */
  private Resolution remembered(List<Object> key, Supplier<Resolution> search) {
    Resolution resolution = resolutions.get(key);
    if (resolution == null) {
      resolution = search.get();
      resolutions.put(key, resolution);
    }
    return resolution;
  }

  @Override
  public Resolution standard(String name) {
    return standard.find(name);
  }

  @Override
  public Found moduleOf(Path file) {
    Found module = modulesByFile.get(file);
    if (module == null) {
      module = describe(file.toAbsolutePath().normalize());
      modulesByFile.put(file, module);
    }
    return module;
  }

  private Found describe(Path file) {
    Found generated = inspected == null ? null : inspected.moduleOf(file);
    if (generated != null) {
      return generated;
    }
    Name name = names.ofFile(file);
    if (name.origin() != Origin.PROJECT
        && inLibrary(name) instanceof Found imported
        && file.equals(imported.file())) {
      return imported;
    }
    String fileName = Disk.name(file);
    Path folder = Disk.parent(file);
    Path implementation =
        fileName.endsWith(".pyi")
            ? folders.entry(folder, fileName.substring(0, fileName.length() - 1))
            : null;
    return new Found(
        name.dotted(),
        file,
        implementation,
        fileName.startsWith("__init__.") ? List.of(folder) : List.of(),
        name.origin());
  }

  private Resolution inLibrary(Name name) {
    if (name.origin() == Origin.STANDARD_LIBRARY) {
      return standard.stub(name.dotted());
    }
    List<String> parts = parts(name.dotted());
    return parts.isEmpty()
        ? OPAQUE
        : descend(
            resolution(parts.get(0), topLevel.fromLibrary(parts.get(0))),
            parts.subList(1, parts.size()));
  }

  private static List<String> parts(String dotted) {
    return dotted.isEmpty() ? List.of() : List.of(dotted.split("\\.", -1));
  }

  private Resolution search(Path importer, int level, String name) {
    List<String> parts = parts(name);
    boolean isStandardStub = importer.startsWith(standard.stubs());
    if (level > 0) {
      Path folder = importer;
      for (int step = 0; step < level; step++) {
        folder = Disk.parent(folder);
      }
      if (isStandardStub) {
        return standard.stub(names.ofFolder(folder).dotted() + (name.isEmpty() ? "" : "." + name));
      }
      return descend(packageAt(folder), parts);
    }
    if (isStandardStub) {
      // The stubs must make sense of one another whatever the version and the settings.
      return standard.stub(name) instanceof Found found ? found : OPAQUE;
    }
    if (parts.isEmpty()) {
      return OPAQUE;
    }
    String first = parts.get(0);
    boolean inProject =
        moduleOf(importer).origin() == Origin.PROJECT || names.isInNeighbour(importer);
    TopLevelSearch.Answer answer =
        inProject ? topLevel.fromProject(importer, first) : topLevel.fromLibrary(first);
    Resolution top = resolution(first, answer);
    Resolution module = descend(top, parts.subList(1, parts.size()));
    // The interpreter can say what the environment has, but not which of a project's files is
    // meant.
    boolean isEnvironments =
        top instanceof Found found
            ? found.origin() != Origin.PROJECT
            : !(answer instanceof TopLevelSearch.Unsure || answer instanceof TopLevelSearch.Files);
    return module instanceof Opaque && inspected != null && isEnvironments
        ? inspected.byName(name)
        : module;
  }

  /** Whether a new finder, which would have this target, might answer differently. */
  boolean isStale(PythonTarget now) {
    return !now.equals(new PythonTarget(environment, version)) || folders.reads.haveChanged();
  }

  Map<String, String> inspectionFailures() {
    return inspected == null ? Map.of() : inspected.failures();
  }

  private Resolution packageAt(Path folder) {
    Name name = names.ofFolder(folder);
    if (name.origin() != Origin.PROJECT
        && inLibrary(name) instanceof Found imported
        && (name.origin() == Origin.STANDARD_LIBRARY || imported.folders().contains(folder))) {
      return imported;
    }
    return found(name.dotted(), Hit.ofFolder(folders, folder));
  }

  private Resolution resolution(String name, TopLevelSearch.Answer answer) {
    if (answer instanceof TopLevelSearch.Files files) {
      // A folder of data that shares its name with a library says nothing of that library.
      return files.hit().holdsModules(folders, 4) ? found(name, files.hit()) : OPAQUE;
    }
    if (answer instanceof TopLevelSearch.Standard) {
      return follows(Origin.STANDARD_LIBRARY) || name.equals("builtins")
          ? standard.find(name)
          : OPAQUE;
    }
    // An interpreter's built-in modules have no file, and typeshed leaves out most private ones.
    boolean isAbsent = answer instanceof TopLevelSearch.Absent && !name.startsWith("_");
    return isAbsent && knowsWhatIsInstalled() ? MISSING : OPAQUE;
  }

  private Resolution found(String importedAs, Hit hit) {
    Path file = hit.file();
    Path compiledIn = hit.compiledIn();
    if (file == null && compiledIn != null) {
      return inspected == null ? OPAQUE : inspected.compiled(importedAs, compiledIn, hit.folders());
    }
    Path code = hit.source() != null ? hit.source() : file;
    Name name = code != null ? names.ofFile(code) : names.ofFolder(hit.folders().get(0));
    boolean isOwnStub = file != null && stubPaths.stream().anyMatch(file::startsWith);
    if (!follows(name.origin()) && !isOwnStub) {
      return OPAQUE;
    }
    // A project's file has one name however it is reached, so that it is one module.
    String dotted =
        code != null && (name.origin() == Origin.PROJECT || names.isInNeighbour(code))
            ? name.dotted()
            : importedAs;
    return new Found(
        dotted, file, hit.stub() != null ? hit.source() : null, hit.folders(), name.origin());
  }

  private boolean follows(Origin origin) {
    return origin == Origin.PROJECT
        || imports.compareTo(
                origin == Origin.STANDARD_LIBRARY ? Imports.STANDARD_LIBRARY : Imports.INSTALLED)
            >= 0;
  }

  private boolean knowsWhatIsInstalled() {
    return environment.isKnown() && follows(Origin.INSTALLED);
  }

  private Resolution descend(Resolution start, List<String> parts) {
    Resolution current = start;
    List<Found> passed = new ArrayList<>();
    for (String part : parts) {
      if (!(current instanceof Found parent)) {
        break;
      }
      passed.add(parent);
      current = submodule(parent, part);
    }
    return current instanceof Missing && passed.stream().anyMatch(this::mayConjureSubmodules)
        ? OPAQUE
        : current;
  }

  private boolean mayConjureSubmodules(Found module) {
    if (module.origin() != Origin.STANDARD_LIBRARY) {
      return tricks.conjuresSubmodules(module);
    }
    // Typeshed lists a package's odd submodules, such as os.path, but not a module's, such as
    // typing.io.
    return environment.library().isEmpty()
        || (module.folders().isEmpty()
            && module.implementation() != null
            && tricks.conjuresSubmodules(module));
  }

  private Resolution searchBelow(Found parent, String name) {
    String dotted = parent.name() + "." + name;
    if (parent.origin() == Origin.STANDARD_LIBRARY
        && parent.folders().stream().allMatch(folder -> folder.startsWith(standard.stubs()))) {
      return standard.find(dotted);
    }
    if (parent.folders().isEmpty()) {
      return MISSING;
    }
    if (name.equals("__init__") && parent.file() != null) {
      return parent;
    }
    Map<Boolean, List<Path>> holdStubs =
        parent.folders().stream().collect(Collectors.partitioningBy(this::isStubFolder));
    Hit code =
        Hit.along(folders, holdStubs.getOrDefault(false, List.of()), name)
            .over(libraries.editable(dotted));
    Hit hit = Hit.along(folders, holdStubs.getOrDefault(true, List.of()), name).describing(code);
    boolean isNamespace = parent.file() == null;
    if (!hit.isModule() && (isNamespace || tricks.extendsPath(parent))) {
      hit = hit.over(inOtherPortions(parent, name));
      if (!hit.exists() && !(isNamespace && knowsWhatIsInstalled())) {
        return OPAQUE;
      }
    }
    return hit.exists() ? found(dotted, hit) : MISSING;
  }

  private boolean isStubFolder(Path folder) {
    return folder.toString().contains("-stubs") || stubPaths.stream().anyMatch(folder::startsWith);
  }

  /** Looks in the folders of the same dotted name below every root, as a namespace package does. */
  private Hit inOtherPortions(Found parent, String name) {
    List<Path> portions =
        new ArrayList<>(parent.origin() == Origin.PROJECT ? layout.allRoots() : List.of());
    portions.addAll(libraries.searchPath());
    for (String part : parts(parent.name())) {
      List<Path> inner = new ArrayList<>();
      for (Path portion : portions) {
        Path folder = folders.subfolder(portion, part);
        if (folder != null) {
          inner.add(folder);
        }
      }
      portions = inner;
    }
    return Hit.along(folders, portions, name);
  }

  @Override
  public List<String> children(Path importer, @Nullable Found parent) {
    if (parent == null) {
      return topLevel.names(importer);
    }
    Set<String> children = new TreeSet<>();
    parent.folders().forEach(folder -> children.addAll(folders.importable(folder)));
    children.removeIf(name -> submodule(parent, name) instanceof Missing);
    return List.copyOf(children);
  }

  @Override
  public DecodedSource read(Path file) {
    return BundledStubs.contains(file)
        ? SourceDecoder.decode(BundledStubs.bytes(file))
        : SourceDecoder.read(folders.reads.reading(file));
  }

  @Override
  public ParsedFile parse(Path file) {
    return BundledStubs.contains(file) ? BundledStubs.parsed(file) : ModuleFinder.super.parse(file);
  }

  @Override
  public PythonVersion pythonVersion() {
    return version;
  }

  @Override
  public boolean hasOlderLibrary() {
    PythonVersion installed = environment.version();
    return installed != null && installed.compareTo(version) < 0;
  }

  @Override
  public boolean standardLibraryMentions(String identifier) {
    return standard.mentions(identifier);
  }

  @Override
  public @Nullable List<String> standardModulesDefining(String name) {
    return standard.modulesDefining(name);
  }

  @Override
  public boolean packageMentions(Found module, String identifier) {
    if (module.origin() == Origin.INSTALLED) {
      module.folders().forEach(folders.reads::readingTree);
    }
    return words.mentions(module, identifier);
  }

  @Override
  public boolean compiledPartsMention(Found module, String identifier) {
    return words.compiledPartsMention(module, identifier);
  }
}
