package plausi.docstring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;
import plausi.text.Spelling;

/**
 * Pairs stale entries with the parameters that they may describe, from old name to new.
 *
 * @param evident the names are spelt alike, or the description has the new one in it
 * @param guessed only the place agrees, and a new parameter often takes an old one's place
 */
record Renames(Map<String, String> evident, Map<String, String> guessed) {
  static final Renames NONE = new Renames(Map.of(), Map.of());

  private static final Set<String> PLAIN_TYPES =
      Set.of("bool", "str", "bytes", "int", "float", "list", "dict");

  static Renames of(
      Docstring docstring,
      DocSignature signature,
      List<Parameter> missing,
      List<Audit.Stale> stale) {
    List<String> gone =
        new ArrayList<>(
            stale.stream()
                .map(Audit.Stale::name)
                .filter(name -> docstring.parameter(name) != null)
                .toList());
    List<String> come =
        new ArrayList<>(missing.stream().map(parameter -> parameter.name().text()).toList());
    Map<String, String> renames = new LinkedHashMap<>();
    Map<String, String> guessed = new LinkedHashMap<>();
    // Where parameters were added too, key_mask is as likely a new one as the old key.
    boolean even = gone.size() == come.size();
    for (String old : gone) {
      List<String> alike = come.stream().filter(name -> alike(old, name, even)).toList();
      if (alike.size() == 1
          && gone.stream().filter(other -> alike(other, alike.get(0), even)).count() == 1) {
        // A word more may make it another thing, as a table of events is no list of them.
        boolean narrowed =
            wordsOf(alike.get(0)).size() > wordsOf(old).size()
                && alike.get(0).length() > old.length() + 1
                && !speaksOf(docstring, old, alike.get(0));
        (narrowed ? guessed : renames).put(old, alike.get(0));
      }
    }
    gone.removeAll(renames.keySet());
    come.removeAll(renames.values());
    gone.removeAll(guessed.keySet());
    come.removeAll(guessed.values());
    List<String> documented =
        documentedNames(docstring).stream().map(name -> renames.getOrDefault(name, name)).toList();
    Map<String, List<String>> comeAfter = byPredecessor(signature.names(), come, documented);
    byPredecessor(documented, gone, signature.names())
        .forEach(
            (predecessor, olds) -> {
              List<String> news = comeAfter.getOrDefault(predecessor, List.of());
              if (olds.size() == 1
                  && news.size() == 1
                  && fits(docstring, olds.get(0), signature, news.get(0))) {
                (speaksOf(docstring, olds.get(0), news.get(0)) ? renames : guessed)
                    .put(olds.get(0), news.get(0));
              }
            });
    return new Renames(renames, guessed);
  }

  /** Whether an entry has every word of a name, or says nothing at all. */
  private static boolean speaksOf(Docstring docstring, String old, String name) {
    DocEntry entry = docstring.parameter(old);
    String description = entry == null ? "" : docstring.description(entry);
    List<String> words = wordsOf(old + " " + description);
    return description.isEmpty()
        || Wording.isPlaceholder(description)
        || (name.length() > 1 && words.containsAll(wordsOf(name)));
  }

  private static List<String> wordsOf(String text) {
    return List.of(text.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}]+", -1));
  }

  /** Whether two names differ in a digit or a short word, as x_min and y_min do. */
  private static boolean areCounterparts(String a, String b) {
    List<String> ours = wordsOf(a);
    List<String> theirs = wordsOf(b);
    for (int i = 0; ours.size() == theirs.size() && i < ours.size(); i++) {
      String one = ours.get(i);
      String other = theirs.get(i);
      if (!one.equals(other) && one.length() == other.length() && one.length() <= "min".length()) {
        return true;
      }
    }
    return !a.equals(b) && a.replaceAll("\\d", "0").equals(b.replaceAll("\\d", "0"));
  }

  private static List<String> documentedNames(Docstring docstring) {
    return docstring.sections().stream()
        .filter(section -> section.kind().listsParameters())
        .flatMap(section -> section.entries().stream())
        .flatMap(entry -> entry.names().stream())
        .map(DocEntry.Name::text)
        .toList();
  }

  /** Groups the odd names of a list by the last name before them that the other list has too. */
  private static Map<String, List<String>> byPredecessor(
      List<String> names, List<String> odd, List<String> other) {
    Map<String, List<String>> groups = new HashMap<>();
    String predecessor = "";
    for (String name : names) {
      if (odd.contains(name)) {
        groups.computeIfAbsent(predecessor, unused -> new ArrayList<>()).add(name);
      } else if (other.contains(name)) {
        predecessor = name;
      }
    }
    return groups;
  }

  private static boolean alike(String old, String name, boolean mayExtend) {
    String a = old.toLowerCase(Locale.ROOT);
    String b = name.toLowerCase(Locale.ROOT);
    int shorter = Math.min(a.length(), b.length());
    boolean extended =
        mayExtend
            && shorter >= 3
            && (a.startsWith(b + "_")
                || b.startsWith(a + "_")
                || a.endsWith("_" + b)
                || b.endsWith("_" + a));
    return extended
        || a.replace("_", "").equals(b.replace("_", ""))
        || (Spelling.isWithin(a, b, shorter <= 3 ? 0 : shorter <= 7 ? 1 : 2)
            && !areCounterparts(a, b));
  }

  /** Whether nothing shows that the entry is about something else than the parameter. */
  private static boolean fits(
      Docstring docstring, String old, DocSignature signature, String name) {
    DocEntry entry = docstring.parameter(old);
    DocEntry.Name written = entry == null ? null : entry.name(old);
    Parameter parameter = signature.named(name);
    if (entry == null || written == null || parameter == null || written.stars() > 0) {
      return false;
    }
    String type = docstring.typeOf(entry);
    String documented = type == null ? "" : type.replace(", optional", "").strip();
    String actual =
        parameter.annotation() instanceof Expr.Name annotation
            ? annotation.id()
            : EvidentTypes.of(parameter.defaultValue());
    if (actual == null || !PLAIN_TYPES.contains(actual) || !PLAIN_TYPES.contains(documented)) {
      return true;
    }
    return documented.equals(actual)
        || Set.of("int", "float").containsAll(List.of(documented, actual));
  }
}
