package plausi.project;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.PythonVersion;
import plausi.index.ParsedFile;
import plausi.text.DecodedSource;

/**
 * Finds and reads modules. It is thread-safe and remembers what it saw on disk, so a new one is
 * made whenever files appear or vanish.
 */
public interface ModuleFinder {
  /**
   * Resolves a dotted name after {@code level} leading dots; the name is empty in {@code from .
   * import}.
   */
  Resolution resolve(Path importer, int level, String name);

  Resolution submodule(Resolution.Found parent, String name);

  /** A module of the standard library's stubs, whatever shadows it and however far imports go. */
  Resolution standard(String name);

  /** The module that a file is. */
  Resolution.Found moduleOf(Path file);

  /** Names importable below a package, or at top level from the importer when it is null. */
  List<String> children(Path importer, Resolution.@Nullable Found parent);

  /** Reads any file that a resolution names, bundled stubs included. */
  DecodedSource read(Path file);

  /** Reads and parses such a file. */
  default ParsedFile parse(Path file) {
    return new ParsedFile(file, read(file));
  }

  PythonVersion pythonVersion();

  /** Whether the standard library's source is of an older release than the one checked for. */
  boolean hasOlderLibrary();

  /** Whether any of the standard library's stubs contains this identifier. */
  boolean standardLibraryMentions(String identifier);

  /**
   * The standard modules whose stubs bind a name, at top level or in a class; null if that is not
   * known.
   */
  @Nullable List<String> standardModulesDefining(String name);

  /** Whether any source or stub of this top-level library package contains this identifier. */
  boolean packageMentions(Resolution.Found topLevel, String identifier);

  /** Whether any compiled module within this top-level package contains this identifier. */
  boolean compiledPartsMention(Resolution.Found topLevel, String identifier);
}
