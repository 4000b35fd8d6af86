package plausi.cli.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import plausi.checker.Rules;
import plausi.cli.terminal.SafeText;
import plausi.cli.terminal.Terminal;
import plausi.config.AnalysisSettings.Imports;
import plausi.config.Glob;
import plausi.config.Keywords;
import plausi.config.Limit;
import plausi.config.Option;
import plausi.config.RuleChoice;
import plausi.config.RuleSelection;
import plausi.config.Settings;
import plausi.config.SettingsLayer;
import plausi.project.modules.Modules;
import plausi.rules.RuleInfo;
import plausi.workspace.ProjectSettings;

/** Prints the settings in force, and where each came from. */
record SettingsDisplay(Terminal terminal) {
  void print(Job job) {
    ProjectSettings configuration = job.configuration();
    Settings settings = configuration.settings();
    Path root = configuration.root();
    Path baseline = configuration.baselineFile();
    line("Project root", root.toString());
    line("Settings file", configuration.file() == null ? "none" : configuration.file().toString());
    line(
        "Environment",
        settings.analysis().imports() == Imports.STANDARD_LIBRARY
            ? "none: the script's inline metadata names its own dependencies"
            : Modules.environment(root, settings.analysis()).describe());
    line("Python version", Modules.pythonVersion(root, settings.analysis()).toString());
    line("Baseline", Files.exists(baseline) ? baseline.toString() : "none");
    line("Files", job.checked().size() + " to check, " + job.indexed().size() + " to read");
    terminal.out().println("\nSettings:");
    for (Option option : Option.values()) {
      boolean set = false;
      for (SettingsLayer layer : configuration.layers()) {
        Object value = layer.values().get(option);
        if (value != null) {
          set = true;
          line("  " + option.key(), show(value) + "  (from " + layer.origin() + ")");
        }
      }
      if (!set) {
        line("  " + option.key(), byDefault(option));
      }
    }
    Path subject = job.checked().size() == 1 ? job.checked().get(0) : root;
    RuleSelection rules = settings.rulesFor(subject);
    terminal.out().println(SafeText.ofLines("\nRules for " + terminal.display(subject) + ":"));
    for (RuleInfo info : Rules.infos()) {
      line("  " + info.code(), Keywords.of(rules.severity(info.code(), info.defaultSeverity())));
    }
  }

  private static String byDefault(Option option) {
    return switch (option.kind()) {
      case PROFILE -> "default";
      case PLATFORM -> "all";
      case STYLE -> "auto";
      case FLAG -> "false";
      case LIMITS -> {
        Map<Limit, Integer> limits = new TreeMap<>();
        for (Limit limit : Limit.values()) {
          limits.put(limit, limit.defaultValue());
        }
        yield show(limits);
      }
      default -> "not set";
    };
  }

  private static String show(@Nullable Object value) {
    List<String> parts = new ArrayList<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, each) -> parts.add(show(key) + " = " + show(each)));
      return "{" + String.join(", ", parts) + "}";
    }
    if (value instanceof Collection<?> items) {
      items.forEach(each -> parts.add(show(each)));
      return "[" + String.join(", ", parts) + "]";
    }
    if (value instanceof RuleChoice choice) {
      Map<String, Object> keys = new LinkedHashMap<>();
      keys.put("files", choice.files());
      keys.put("profile", choice.profile() == null ? List.of() : choice.profile());
      keys.put("select", choice.select() == null ? List.of() : choice.select());
      keys.put("extend-select", choice.extendSelect());
      keys.put("ignore", choice.ignore());
      keys.put("severity", choice.severity());
      keys.values()
          .removeIf(
              each -> each instanceof Collection<?> list ? list.isEmpty() : each.equals(Map.of()));
      return show(keys);
    }
    return value instanceof Glob glob
        ? glob.pattern()
        : value instanceof Enum<?> constant ? Keywords.of(constant) : String.valueOf(value);
  }

  private void line(String name, String value) {
    terminal
        .out()
        .println(
            SafeText.of(
                name
                    + ":"
                    + " ".repeat(Math.max(1, (name.startsWith(" ") ? 33 : 15) - name.length()))
                    + value));
  }
}
