package plausi.docstring;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a stub says, before it is laid out in a style. */
record Draft(
    String summary,
    List<Item> parameters,
    List<Item> returns,
    List<Item> yields,
    List<Item> raises) {
  /**
   * One entry.
   *
   * @param name with its stars; empty for a value that has no name
   * @param type null to leave it out
   * @param optional the parameter has a default
   * @param defaultValue null if there is none worth quoting
   */
  record Item(
      String name,
      @Nullable String type,
      String description,
      boolean optional,
      @Nullable String defaultValue) {
    Item(String name, @Nullable String type, String description) {
      this(name, type, description, false, null);
    }

    Item withType(@Nullable String other) {
      return new Item(name, other, description, optional, defaultValue);
    }

    String bareName() {
      return name.replace("*", "");
    }
  }
}
