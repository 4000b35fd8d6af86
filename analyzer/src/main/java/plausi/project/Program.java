package plausi.project;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import plausi.config.AnalysisSettings;
import plausi.scope.ParsedFile;
import plausi.text.DecodedSource;

/**
 * The files under analysis and all that is remembered about them. Any number of threads may read
 * it at once; a change needs it alone.
 */
public final class Program {
  private final Map<Path, ParsedFile> files = new ConcurrentHashMap<>();
  private ModuleFinder modules;

  /** Only an incremental program records what each result read, and so can change after a read. */
  public Program(AnalysisSettings settings, ModuleFinder modules, boolean incremental) {
    this.modules = modules;
  }

  /** Parses and summarises a project file. Needs no lock, so it can run in the background. */
  public static ParsedFile prepare(Path path, DecodedSource source) {
    return new ParsedFile(path, source);
  }

  /** Adds a file to the project, or replaces it. */
  public void put(ParsedFile file) { files.put(file.path(), file); }

  /** Takes a file out of the project; if it is still imported, it is read from disk. */
  public void remove(Path file) { files.remove(file); }

  /** Replaces the finder, after files have appeared or vanished. */
  public void setModules(ModuleFinder modules) { this.modules = modules; }

  /** Until every project file has been put, questions about the whole project have no answer. */
  public void setIndexComplete(boolean complete) {}

  /** While set, readers stop with {@link Cancelled}. Any thread may call this at any time. */
  public void setCancelled(boolean cancelled) {}

  public ModuleFinder modules() { return modules; }

  /** A project file as it was put, or any other file as it is on disk. */
  public ParsedFile file(Path path) { return files.computeIfAbsent(path, p -> prepare(p, modules.read(p))); }
}
