package plausi.config;

import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the settings that an editor sends as JSON. */
public final class EditorSettings {
  private EditorSettings() {}

  /** Null and empty values count as not set, since editors send them for every untouched key. */
  public static SettingsLayer read(@Nullable JsonElement json, Path root, Set<String> codes) {
    Object plain = json == null ? null : plain(json);
    return new SettingsReader(root, null, codes).read("editor settings", SettingValue.of(plain == null ? Map.of() : plain));
  }

  private static @Nullable Object plain(JsonElement json) {
    if (json.isJsonObject()) {
      Map<String, Object> table = new LinkedHashMap<>();
      for (Map.Entry<String, JsonElement> entry : json.getAsJsonObject().entrySet()) {
        Object value = plain(entry.getValue());
        if (value != null) {
          table.put(entry.getKey(), value);
        }
      }
      return table.isEmpty() ? null : table;
    }
    if (json.isJsonArray()) {
      List<Object> items = new ArrayList<>();
      for (JsonElement item : json.getAsJsonArray()) {
        Object value = plain(item);
        if (value != null) {
          items.add(value);
        }
      }
      return items.isEmpty() ? null : items;
    }
    if (!(json instanceof JsonPrimitive primitive) || primitive.getAsString().isEmpty()) {
      return null;
    }
    return primitive.isBoolean() ? primitive.getAsBoolean() : primitive.isNumber() ? primitive.getAsNumber() : primitive.getAsString();
  }
}
