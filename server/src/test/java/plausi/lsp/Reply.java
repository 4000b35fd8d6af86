package plausi.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.List;

/** JSON from the server, read by paths such as {@code result.0.range}. */
public record Reply(JsonElement json) {
  public Reply at(String path) {
    JsonElement current = json;
    for (String key : path.split("\\.", -1)) {
      if (current instanceof JsonArray array
          && key.matches("\\d+")
          && Integer.parseInt(key) < array.size()) {
        current = array.get(Integer.parseInt(key));
      } else {
        current =
            current instanceof JsonObject object && object.has(key)
                ? object.get(key)
                : JsonNull.INSTANCE;
      }
    }
    return new Reply(current);
  }

  public boolean has(String path) {
    return !at(path).json.isJsonNull();
  }

  /** Null where there is nothing. */
  public String text(String path) {
    return has(path) ? at(path).json.getAsString() : null;
  }

  public int number(String path) {
    return at(path).json.getAsInt();
  }

  public List<Reply> items() {
    return json.isJsonNull()
        ? List.of()
        : json.getAsJsonArray().asList().stream().map(Reply::new).toList();
  }

  /** One member of each item. */
  public List<String> each(String path) {
    return items().stream().map(item -> item.text(path)).toList();
  }

  /** This range as {@code line:character-line:character}. */
  public String asRange() {
    return text("start.line")
        + ":"
        + text("start.character")
        + "-"
        + text("end.line")
        + ":"
        + text("end.character");
  }

  @Override
  public String toString() {
    return json.toString();
  }
}
