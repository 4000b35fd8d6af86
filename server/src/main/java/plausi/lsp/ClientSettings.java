package plausi.lsp;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code plausi} section of the editor's settings. */
public final class ClientSettings {
  static final ClientSettings DEFAULT = new ClientSettings(new JsonObject());

  /** Every other key is a project setting. */
  private static final Set<String> EDITOR_KEYS =
      Set.of("diagnosticMode", "languageFeatures", "inlayHints", "java", "trace");

  private final JsonObject section;

  private ClientSettings(JsonObject section) {
    this.section = section;
  }

  /** These settings with the keys of a newer section in their place. */
  ClientSettings with(Json newer) {
    JsonObject merged = section.deepCopy();
    if (newer.element() instanceof JsonObject given) {
      given.asMap().forEach(merged::add);
    }
    return new ClientSettings(merged);
  }

  /** False leaves only diagnostics, fixes and hover. */
  public boolean languageFeatures() {
    return new Json(section).flag("languageFeatures", true);
  }

  public boolean parameterNameHints() {
    return new Json(section).flag("inlayHints.parameterNames", false);
  }

  public boolean returnTypeHints() {
    return new Json(section).flag("inlayHints.returnTypes", false);
  }

  boolean importAny() {
    return new Json(section).flag("importAny", false);
  }

  boolean checkClosedFiles() {
    return "workspace".equals(new Json(section).text("diagnosticMode"));
  }

  /** What is wrong with the editor's own keys, if anything. */
  @Nullable String problem() {
    String mode = new Json(section).text("diagnosticMode");
    return mode == null || mode.equals("workspace") || mode.equals("openFiles")
        ? null
        : "diagnosticMode is '" + mode + "'; it must be 'openFiles' or 'workspace'";
  }

  /** The project settings among these. The one that runs code is never among them. */
  Map<String, Object> overrides() {
    Map<String, Object> overrides = new LinkedHashMap<>();
    section
        .asMap()
        .forEach(
            (key, value) -> {
              if (!EDITOR_KEYS.contains(key)
                  && !key.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "").equals("importany")
                  && !value.isJsonNull()) {
                overrides.put(key, new Gson().fromJson(value, Object.class));
              }
            });
    return overrides;
  }
}
