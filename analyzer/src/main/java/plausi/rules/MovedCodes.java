package plausi.rules;

import java.util.Map;

/**
 * The codes between which a finding moves as plausi becomes more or less sure of it. What hid it
 * under one still does.
 */
public final class MovedCodes {
  private static final Map<String, String> TWINS =
      Map.of(
          "attr-defined",
          "attr-never-set",
          "attr-never-set",
          "attr-defined",
          "call-arg",
          "call-fits-none",
          "call-fits-none",
          "call-arg");

  private MovedCodes() {}

  /** The other code that a finding may have had; its own if there is none. */
  public static String twin(String code) {
    return TWINS.getOrDefault(code, code);
  }
}
