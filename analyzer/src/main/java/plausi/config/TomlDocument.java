package plausi.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A parsed TOML file, with the line of each value. */
record TomlDocument(SettingValue root, List<SettingsProblem> problems) {
  static TomlDocument parse(Path file, String text) {
    try {
      TomlParseResult result = Toml.parse(text.replace("\r\n", "\n").replace('\r', '\n'));
      if (result.hasErrors()) {
        // Later errors mostly follow from the first.
        TomlParseError first = result.errors().get(0);
        return invalid(file, first.position().line(), String.valueOf(first.getMessage()));
      }
      return new TomlDocument(convert(result, 1), List.of());
    } catch (StackOverflowError tooDeep) {
      return invalid(file, 1, "it is nested too deeply");
    }
  }

  private static TomlDocument invalid(Path file, int line, String reason) {
    return new TomlDocument(
        SettingValue.of(Map.of()),
        List.of(new SettingsProblem(file, line, "not valid TOML: " + reason)));
  }

  private static SettingValue convert(Object value, int line) {
    if (value instanceof TomlTable table) {
      Map<String, SettingValue> entries = new LinkedHashMap<>();
      for (String key : table.keySet()) {
        List<String> path = List.of(key);
        entries.put(
            key,
            convert(
                Objects.requireNonNull(table.get(path)),
                lineOf(table.inputPositionOf(path), line)));
      }
      return new SettingValue(entries, line);
    }
    if (value instanceof TomlArray array) {
      List<SettingValue> items = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        items.add(convert(array.get(i), lineOf(array.inputPositionOf(i), line)));
      }
      return new SettingValue(items, line);
    }
    return new SettingValue(value, line);
  }

  private static int lineOf(@Nullable TomlPosition position, int otherwise) {
    return position == null ? otherwise : position.line();
  }
}
