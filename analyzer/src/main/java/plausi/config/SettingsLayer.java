package plausi.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one source sets: a file, the editor or the command line.
 *
 * @param origin the source, in words for the user
 * @param values checked by {@link SettingsReader}, which gives each kind of option one Java type
 */
public record SettingsLayer(
    String origin, Map<Option, Object> values, List<SettingsProblem> problems) {
  /** Combines layers, weakest first. Rules, limits and exclusions add up; other values replace. */
  public static Settings merge(List<SettingsLayer> layers) {
    Map<Option, Object> values = new EnumMap<>(Option.class);
    List<RuleChoice> rules = new ArrayList<>();
    Map<Limit, Integer> limits = new EnumMap<>(Limit.class);
    List<Glob> exclude = new ArrayList<>();
    for (SettingsLayer layer : layers) {
      exclude.addAll(layer.<List<Glob>>get(Option.EXCLUDE, List.of()));
      values.putAll(layer.values);
      rules.add(layer.ruleChoice(List.of()));
      rules.addAll(layer.<List<RuleChoice>>get(Option.OVERRIDES, List.of()));
      limits.putAll(layer.<Map<Limit, Integer>>get(Option.LIMITS, Map.of()));
    }
    SettingsLayer all = new SettingsLayer("", values, List.of());
    return new Settings(
        all.analysis(),
        List.copyOf(rules),
        true,
        all.get(Option.INCLUDE, List.of()),
        List.copyOf(exclude),
        values.get(Option.DOCSTRING_STYLE) instanceof DocstringStyle style ? style : null,
        all.get(Option.DOCSTRING_OMIT_ANNOTATED_TYPES, false),
        Map.copyOf(limits),
        (Path) values.get(Option.BASELINE));
  }

  private AnalysisSettings analysis() {
    String platform = get(Option.PYTHON_PLATFORM, SettingsReader.ANY_PLATFORM);
    return new AnalysisSettings(
        get(Option.SOURCE_ROOTS, List.of()),
        get(Option.STUB_PATHS, List.of()),
        (Path) values.get(Option.TYPESHED),
        (Path) values.get(Option.PYTHON),
        (PythonVersion) values.get(Option.PYTHON_VERSION),
        platform.equals(SettingsReader.ANY_PLATFORM) ? null : platform,
        get(Option.EXTRA_BUILTINS, Set.of()),
        get(Option.DYNAMIC, Set.of()),
        get(Option.IMPORT_ANY, false)
            ? AnalysisSettings.Imports.INSPECTED
            : AnalysisSettings.Imports.INSTALLED);
  }

  RuleChoice ruleChoice(List<Glob> files) {
    @Nullable Set<String> select =
        values.containsKey(Option.SELECT) ? get(Option.SELECT, Set.of()) : null;
    return new RuleChoice(
        files,
        (Profile) values.get(Option.PROFILE),
        select,
        get(Option.EXTEND_SELECT, Set.of()),
        get(Option.IGNORE, Set.of()),
        get(Option.SEVERITY, Map.of()));
  }

  @SuppressWarnings("unchecked") // The reader stores one type for each option.
  private <T> T get(Option option, T absent) {
    return (T) values.getOrDefault(option, absent);
  }
}
