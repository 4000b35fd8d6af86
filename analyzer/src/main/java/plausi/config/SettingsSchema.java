package plausi.config;

import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The JSON schema of the settings, in the spelling that the manual uses. */
public final class SettingsSchema {
  private static final Map<String, Object> TEXT = object("type", "string", "minLength", 1);
  private static final Map<String, Object> RULE = object("$ref", "#/definitions/rule");

  private SettingsSchema() {}

  public static String json(Set<String> codes) {
    Map<String, Object> rule =
        object(
            "anyOf",
            List.of(object("enum", codes), object("type", "string", "pattern", "^all$|\\*")));
    Map<String, Object> schema =
        object(
            "$schema",
            "http://json-schema.org/draft-07/schema#",
            "title",
            "plausi",
            "description",
            "The settings in plausi.toml, or under [tool.plausi] in pyproject.toml.");
    schema.putAll(table(properties(false)));
    schema.put("definitions", object("rule", rule));
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(schema)
        + "\n";
  }

  private static Map<String, Object> properties(boolean inOverride) {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (Option option : Option.values()) {
      if (!option.needsUser() && (!inOverride || option.choosesRules())) {
        Map<String, Object> property = object("description", option.description());
        property.putAll(shape(option.kind()));
        properties.put(option.key(), property);
      }
    }
    return properties;
  }

  private static Map<String, Object> shape(Option.Kind kind) {
    return switch (kind) {
      case PROFILE -> object("enum", Keywords.all(Profile.values()));
      case CODES -> listOf(RULE);
      case SEVERITIES ->
          object(
              "type",
              "object",
              "propertyNames",
              RULE,
              "additionalProperties",
              object("enum", Keywords.all(Severity.values())));
      case OVERRIDES -> listOf(override());
      case GLOBS, FOLDERS, NAMES -> listOf(TEXT);
      case PATH -> TEXT;
      case VERSION -> object("type", "string", "pattern", "^3\\.([5-9]|[1-9][0-9])(\\.[0-9]+)?$");
      case PLATFORM -> object("enum", SettingsReader.PLATFORMS);
      case STYLE -> {
        List<String> styles = new ArrayList<>(Keywords.all(DocstringStyle.values()));
        styles.add(SettingsReader.AUTOMATIC_STYLE);
        yield object("enum", styles);
      }
      case FLAG -> object("type", "boolean");
      case LIMITS -> {
        Map<String, Object> limits = new LinkedHashMap<>();
        for (Limit limit : Limit.values()) {
          limits.put(
              Keywords.of(limit),
              object("type", "integer", "minimum", 0, "default", limit.defaultValue()));
        }
        yield table(limits);
      }
    };
  }

  private static Map<String, Object> override() {
    Map<String, Object> files =
        object("description", "The files and folders that this entry applies to.", "minItems", 1);
    files.putAll(listOf(TEXT));
    Map<String, Object> properties = object(SettingsReader.FILES, files);
    properties.putAll(properties(true));
    Map<String, Object> override = table(properties);
    override.put("required", List.of(SettingsReader.FILES));
    return override;
  }

  private static Map<String, Object> table(Map<String, Object> properties) {
    return object("type", "object", "additionalProperties", false, "properties", properties);
  }

  private static Map<String, Object> listOf(Map<String, Object> item) {
    return object("type", "array", "items", item);
  }

  private static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return object;
  }
}
