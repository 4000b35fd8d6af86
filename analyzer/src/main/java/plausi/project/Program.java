package plausi.project;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import plausi.config.AnalysisSettings;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.ParsedFile;
import plausi.index.ProjectIndex;
import plausi.query.Query;
import plausi.query.QueryCache;
import plausi.text.DecodedSource;

/**
 * The files under analysis and all that is remembered about them. Any number of threads may read it
 * at once; a change needs it alone.
 */
public final class Program {
  private final Map<Path, ParsedFile> projectFiles = new ConcurrentHashMap<>();
  private final Map<Path, ParsedFile> otherFiles = new ConcurrentHashMap<>();
  private final Map<Class<?>, Object> services = new HashMap<>();

  /** Stands for this program in scopes that outlive it. */
  private final Object identity = new Object();

  private final AnalysisSettings settings;
  private final boolean incremental;
  private final QueryCache cache;
  private final ProjectIndex index;
  private final Query<ScopeId, Long> fingerprints;
  private final Query<Path, DecodedSource> texts;
  private final Query<Path, Boolean> membership;
  private final Query<Boolean, Integer> finderVersion;
  private ModuleFinder modules;
  private int finders;

  /** Only an incremental program records what each result read, and so can change after a read. */
  public Program(AnalysisSettings settings, ModuleFinder modules, boolean incremental) {
    this.settings = settings;
    this.modules = modules;
    this.incremental = incremental;
    cache = new QueryCache(incremental);
    index = new ProjectIndex(cache, incremental, path -> file(path).summary());
    fingerprints = cache.define(id -> fingerprint(file(id.file()), id), 0L);
    texts = cache.define(path -> file(path).source(), DecodedSource.of(""));
    membership = cache.define(projectFiles::containsKey, false);
    finderVersion = cache.<Boolean, Integer>define(unused -> finders, 0).costly();
  }

  /** Parses and summarises a project file. Needs no lock, so it can run in the background. */
  public static ParsedFile prepare(Path path, DecodedSource source) {
    ParsedFile file = new ParsedFile(path, source);
    file.summary();
    return file;
  }

  /** The same for an editor's text, building on the version before if there is one. */
  public static ParsedFile prepareEdit(Path path, String text, @Nullable ParsedFile before) {
    ParsedFile file = new ParsedFile(path, DecodedSource.of(text), before);
    file.summary();
    return file;
  }

  /** Adds a file to the project, or replaces it. */
  public void put(ParsedFile file) {
    update(List.of(file), List.of());
  }

  /** Takes a file out of the project; if it is still imported, it is read from disk. */
  public void remove(Path file) {
    update(List.of(), List.of(file));
  }

  /** Puts and removes files as one change. */
  public synchronized void update(Collection<ParsedFile> changed, Collection<Path> gone) {
    Set<Path> reread = new HashSet<>();
    boolean isEdit = false;
    for (ParsedFile file : changed) {
      isEdit |= replace(file, reread);
    }
    for (Path file : gone) {
      isEdit |= drop(file, reread);
    }
    if (!reread.isEmpty()) {
      index.forgetFiles(reread::contains);
    }
    endChange(isEdit);
  }

  /** Answers whether the file was known. */
  private boolean replace(ParsedFile file, Set<Path> reread) {
    Path path = file.path();
    ParsedFile old = projectFiles.put(path, file);
    if (old == null) {
      membership.invalidate(path);
      old = otherFiles.remove(path);
      if (old != null && !old.source().equals(file.source())) {
        reread.add(path);
      }
    }
    index.replace(path, file.summary());
    texts.invalidate(path);
    // No query can have seen a file that has no tree.
    if (old != null && old.hasTree() && !file.hasTree() && old.source().equals(file.source())) {
      file.adoptTree(old);
    } else if (old != null && old.hasTree()) {
      invalidateScopes(old.module(), file);
    }
    return old != null;
  }

  private boolean drop(Path file, Set<Path> reread) {
    ParsedFile old = projectFiles.remove(file);
    index.replace(file, null);
    texts.invalidate(file);
    membership.invalidate(file);
    old = old == null ? otherFiles.remove(file) : old;
    if (old != null) {
      reread.add(file);
      if (old.hasTree()) {
        invalidateScopes(old.module(), null);
      }
    }
    return old != null;
  }

  /** Replaces the finder, after files have appeared or vanished. */
  public synchronized void setModules(ModuleFinder modules) {
    this.modules = modules;
    finders++;
    finderVersion.invalidateAll();
    update(
        List.of(),
        otherFiles.values().stream()
            .filter(library -> !modules.read(library.path()).equals(library.source()))
            .map(ParsedFile::path)
            .toList());
  }

  /** Saves parsing again the files that another program has read for its imports. */
  public void borrowTrees(Program other) {
    for (ParsedFile theirs : other.otherFiles.values()) {
      ParsedFile ours = projectFiles.get(theirs.path());
      if (ours != null && !ours.hasTree() && ours.source().equals(theirs.source())) {
        ours.adoptTree(theirs);
      }
    }
  }

  /** Until every project file has been put, questions about the whole project have no answer. */
  public void setIndexComplete(boolean complete) {
    index.setComplete(complete);
    endChange(false);
  }

  /** While set, readers stop with {@link Cancelled}. Any thread may call this at any time. */
  public void setCancelled(boolean cancelled) {
    cache.setCancelled(cancelled);
  }

  /** Lets a long read that asks no queries give way to a change. */
  public void checkCancelled() {
    cache.checkCancelled();
  }

  public AnalysisSettings settings() {
    return settings;
  }

  public boolean isIncremental() {
    return incremental;
  }

  public QueryCache cache() {
    return cache;
  }

  public ProjectIndex index() {
    return index;
  }

  /** A query that calls this is repeated whenever the finder is replaced. */
  public ModuleFinder modules() {
    if (incremental) {
      finderVersion.get(true);
    }
    return modules;
  }

  public boolean isProjectFile(Path file) {
    return incremental ? membership.get(file) : projectFiles.containsKey(file);
  }

  /** The project's files, sorted. Not for use inside a query. */
  public List<Path> projectFiles() {
    return projectFiles.keySet().stream().sorted().toList();
  }

  /** A project file as it was put, or any other as it is on disk. Not for use inside a query. */
  public ParsedFile file(Path path) {
    ParsedFile file = projectFiles.get(path);
    file = file != null ? file : otherFiles.get(path);
    return file != null ? file : otherFiles.computeIfAbsent(path, modules::parse);
  }

  /**
   * The only way for a query to see syntax. It is repeated when this scope's fingerprint changes,
   * so it must come here again for the body of a nested function.
   */
  public Scope scope(ScopeId id) {
    if (incremental) {
      fingerprints.get(id);
      return Objects.requireNonNull(file(id.file()).scope(id), id::toString);
    }
    Scope scope = id.remembered(identity);
    if (scope == null) {
      scope = Objects.requireNonNull(file(id.file()).scope(id), id::toString);
      id.remember(identity, scope);
    }
    return scope;
  }

  /** Has the query that is running repeated whenever anything in a file's text changes. */
  public void watch(Path file) {
    if (incremental) {
      texts.get(file);
    }
  }

  /** The one instance of a class that keeps its queries in this program. */
  public <T> T service(Class<T> type, Function<Program, T> create) {
    synchronized (services) {
      Object service = services.get(type);
      if (service == null) {
        service = create.apply(this);
        services.put(type, service);
      }
      return type.cast(service);
    }
  }

  private void endChange(boolean isEdit) {
    cache.noteChange(isEdit, this::releaseUnusedTrees);
  }

  private void releaseUnusedTrees() {
    Set<Path> used = new HashSet<>(texts.keys());
    fingerprints.keys().forEach(scope -> used.add(scope.file()));
    projectFiles.values().stream()
        .filter(file -> !used.contains(file.path()))
        .forEach(ParsedFile::withoutTree);
  }

  private static long fingerprint(@Nullable ParsedFile file, ScopeId id) {
    Scope scope = file == null ? null : file.scope(id);
    return scope == null ? 0 : scope.fingerprint();
  }

  private void invalidateScopes(Scope old, @Nullable ParsedFile next) {
    if (old.fingerprint() != fingerprint(next, old.id())) {
      fingerprints.invalidate(old.id());
    } else if (old.id().isFunction()) {
      return;
    }
    for (Scope child : old.children()) {
      invalidateScopes(child, next);
    }
  }
}
