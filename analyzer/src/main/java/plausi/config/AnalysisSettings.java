package plausi.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings that change what a program means, as opposed to what is reported of it.
 *
 * @param python an interpreter or environment folder; null to discover one
 * @param pythonVersion null to take the environment's
 * @param platform a value of {@code sys.platform}; null when the code may run on any
 * @param dynamic dotted names of classes and modules that may have any attribute
 */
public record AnalysisSettings(
    List<Path> sourceRoots,
    List<Path> stubPaths,
    @Nullable Path typeshed,
    @Nullable Path python,
    @Nullable PythonVersion pythonVersion,
    @Nullable String platform,
    Set<String> extraBuiltins,
    Set<String> dynamic,
    Imports imports) {
  public static final AnalysisSettings DEFAULT =
      new AnalysisSettings(
          List.of(), List.of(), null, null, null, null, Set.of(), Set.of(), Imports.INSTALLED);

  /** How far imports are followed; each level includes those before it. */
  public enum Imports {
    PROJECT,
    STANDARD_LIBRARY,
    INSTALLED,
    /** Also imports, in a child interpreter, the modules that cannot be read. */
    INSPECTED
  }

  public AnalysisSettings with(@Nullable PythonVersion newVersion, Imports newImports) {
    return new AnalysisSettings(
        sourceRoots,
        stubPaths,
        typeshed,
        python,
        newVersion,
        platform,
        extraBuiltins,
        dynamic,
        newImports);
  }
}
