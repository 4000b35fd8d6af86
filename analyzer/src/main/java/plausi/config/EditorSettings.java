package plausi.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the settings that an editor sends, as the maps, lists and scalars of parsed JSON. */
public final class EditorSettings {
  private EditorSettings() {}

  /** Null and empty values count as not set, since editors send them for every untouched key. */
  public static SettingsLayer read(Map<String, ?> json, Path root, Set<String> codes) {
    Object set = withoutEmpty(json);
    return new SettingsReader(root, null, codes)
        .read("editor settings", SettingValue.of(set == null ? Map.of() : set));
  }

  private static @Nullable Object withoutEmpty(@Nullable Object json) {
    if (json instanceof Map<?, ?> map) {
      Map<Object, Object> table = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        Object value = withoutEmpty(entry.getValue());
        if (value != null) {
          table.put(entry.getKey(), value);
        }
      }
      return table.isEmpty() ? null : table;
    }
    if (json instanceof List<?> list) {
      List<Object> items = new ArrayList<>();
      for (Object item : list) {
        Object value = withoutEmpty(item);
        if (value != null) {
          items.add(value);
        }
      }
      return items.isEmpty() ? null : items;
    }
    return "".equals(json) ? null : json;
  }
}
