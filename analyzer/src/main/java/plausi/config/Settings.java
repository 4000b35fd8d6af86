package plausi.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All the settings in force for a project. {@link SettingsLayer#merge} makes them.
 *
 * @param rules weakest first
 * @param hints whether hints are wanted even when nothing asks for them by name
 * @param include the files to report on; empty for all
 * @param docstringStyle null to follow the docstrings already there
 * @param omitAnnotatedTypes generated docstrings leave out the types that annotations give
 * @param baseline null for the usual file in the project's root
 */
public record Settings(
    AnalysisSettings analysis,
    List<RuleChoice> rules,
    boolean hints,
    List<Glob> include,
    List<Glob> exclude,
    @Nullable DocstringStyle docstringStyle,
    boolean omitAnnotatedTypes,
    Map<Limit, Integer> limits,
    @Nullable Path baseline) {
  public static final Settings DEFAULT = SettingsLayer.merge(List.of());

  public RuleSelection rulesFor(Path file) {
    List<RuleChoice> applying = new ArrayList<>();
    for (RuleChoice choice : rules) {
      if (choice.files().isEmpty() || Glob.anyMatches(choice.files(), file)) {
        applying.add(choice);
      }
    }
    return new RuleSelection(applying, hints);
  }

  public int limit(Limit limit) {
    return limits.getOrDefault(limit, limit.defaultValue());
  }

  /** Whether a file or folder is left out of the project altogether. */
  public boolean isExcluded(Path path) {
    return Glob.anyMatches(exclude, path);
  }

  /** Whether a file's findings are wanted. */
  public boolean isIncluded(Path file) {
    return (include.isEmpty() || Glob.anyMatches(include, file)) && !isExcluded(file);
  }

  public Settings withHints(boolean wanted) {
    return new Settings(
        analysis,
        rules,
        wanted,
        include,
        exclude,
        docstringStyle,
        omitAnnotatedTypes,
        limits,
        baseline);
  }

  public Settings withImports(AnalysisSettings.Imports imports) {
    return with(analysis.with(analysis.pythonVersion(), imports), exclude);
  }

  public Settings with(AnalysisSettings newAnalysis, List<Glob> newExclude) {
    return new Settings(
        newAnalysis,
        rules,
        hints,
        include,
        newExclude,
        docstringStyle,
        omitAnnotatedTypes,
        limits,
        baseline);
  }
}
