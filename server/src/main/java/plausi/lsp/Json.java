package plausi.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON by dotted path, taking whatever has the wrong shape as absent. Clients send null for a
 * section, and an empty Lua table arrives as an array.
 */
record Json(JsonElement element) {
  static final Json NONE = new Json(JsonNull.INSTANCE);

  Json at(String path) {
    JsonElement current = element;
    for (String key : path.split("\\.", -1)) {
      current =
          current instanceof JsonObject object && object.has(key)
              ? object.get(key)
              : JsonNull.INSTANCE;
    }
    return new Json(current);
  }

  boolean isObject() {
    return element.isJsonObject();
  }

  boolean flag(String path, boolean otherwise) {
    return (at(path).element instanceof JsonPrimitive value && value.isBoolean())
        ? value.getAsBoolean()
        : otherwise;
  }

  @Nullable String text(String path) {
    return at(path).text();
  }

  @Nullable String text() {
    return element instanceof JsonPrimitive value && value.isString() ? value.getAsString() : null;
  }

  long number(String path, long otherwise) {
    return at(path).element instanceof JsonPrimitive value && value.isNumber()
        ? value.getAsLong()
        : otherwise;
  }

  List<Json> items() {
    return element instanceof JsonArray array
        ? array.asList().stream().map(Json::new).toList()
        : List.of();
  }
}
