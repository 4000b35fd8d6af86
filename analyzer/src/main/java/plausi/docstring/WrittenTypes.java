package plausi.docstring;

import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a type, from a docstring or an annotation, as far as it names only builtin classes. */
final class WrittenTypes {
  /** Each name's family. Docstrings use the members of one family for each other. */
  private static final Map<String, String> FAMILIES =
      Map.ofEntries(
          Map.entry("int", "number"),
          Map.entry("integer", "number"),
          Map.entry("float", "number"),
          Map.entry("complex", "number"),
          Map.entry("bool", "bool"),
          Map.entry("boolean", "bool"),
          Map.entry("str", "str"),
          Map.entry("string", "str"),
          Map.entry("bytes", "bytes"),
          Map.entry("list", "collection"),
          Map.entry("tuple", "collection"),
          Map.entry("set", "collection"),
          Map.entry("frozenset", "collection"),
          Map.entry("dict", "dict"),
          Map.entry("dictionary", "dict"));

  private static final Pattern WRAPPER =
      Pattern.compile("(?:typing\\.)?(?:optional|union)\\[(.*)\\]");
  private static final Pattern INNERMOST = Pattern.compile("(?<=\\w)\\[[^\\[\\]]*\\]");
  private static final Pattern ALTERNATIVES = Pattern.compile("\\s*(?:,? or |\\||,)\\s*");

  private WrittenTypes() {}

  static boolean isBuiltin(String name) {
    return FAMILIES.containsKey(name);
  }

  /** The families of a type's alternatives, without None; empty if any is something else. */
  static Set<String> familiesOf(String type) {
    String text = type.replace("`", "").strip().toLowerCase(Locale.ROOT);
    text = WRAPPER.matcher(text).replaceFirst("$1");
    for (String before = ""; !before.equals(text); ) {
      before = text;
      text = INNERMOST.matcher(text).replaceAll("");
    }
    Set<String> families = new HashSet<>();
    for (String part : ALTERNATIVES.split(text, -1)) {
      String family =
          FAMILIES.get(part.replaceFirst("^typing\\.", "").replaceFirst(" of \\w+$", ""));
      if (family != null) {
        families.add(family);
      } else if (!part.equals("none")) {
        return Set.of();
      }
    }
    return families;
  }

  /** Whether both types are understood, and no value has both. */
  static boolean exclude(String documented, String actual) {
    Set<String> said = familiesOf(documented);
    Set<String> real = familiesOf(actual);
    return !said.isEmpty() && !real.isEmpty() && said.stream().noneMatch(real::contains);
  }
}
