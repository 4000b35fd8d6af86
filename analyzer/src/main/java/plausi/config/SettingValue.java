package plausi.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A value as written, in TOML, JSON or a flag.
 *
 * @param content a string, number or boolean, or a list or a map by name of further values
 * @param line counted from 1; 0 when it is not from a file
 */
record SettingValue(Object content, int line) {
  /** Wraps plain maps, lists and scalars. */
  static SettingValue of(Object plain) {
    if (plain instanceof Map<?, ?> map) {
      Map<String, SettingValue> table = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        table.put(entry.getKey().toString(), of(entry.getValue()));
      }
      return new SettingValue(table, 0);
    }
    if (plain instanceof List<?> list) {
      List<SettingValue> items = new ArrayList<>();
      for (Object item : list) {
        items.add(of(item));
      }
      return new SettingValue(items, 0);
    }
    return new SettingValue(plain, 0);
  }

  @SuppressWarnings("unchecked") // See the description of content.
  Map<String, SettingValue> table() {
    return content instanceof Map<?, ?> ? (Map<String, SettingValue>) content : Map.of();
  }

  /** A list's items; anything else counts as a list of one. */
  @SuppressWarnings("unchecked") // See the description of content.
  List<SettingValue> items() {
    return content instanceof List<?> ? (List<SettingValue>) content : List.of(this);
  }

  /** The value in a few words, for a message. */
  String describe() {
    if (content instanceof String) {
      return "'" + content + "'";
    }
    return content instanceof Map<?, ?>
        ? "a table"
        : content instanceof List<?> ? "a list" : content.toString();
  }
}
