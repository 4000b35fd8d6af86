package plausi.docstring;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parameter descriptions that a file already has, for use in new entries. */
final class Descriptions {
  private static final List<String> DEFAULT_NOTES =
      List.of(
          "Defaults to",
          "Default is",
          "Default:",
          "Default ",
          "The default",
          "By default",
          ", defaults to",
          ", by default",
          ", default ",
          "(default",
          "(Default");

  private record Source(Definition definition, Docstring docstring, Entry entry) {}

  private final Map<String, List<Source>> byName = new HashMap<>();

  Descriptions(List<Definition> definitions) {
    for (Definition definition : definitions) {
      Docstring docstring = definition.docstring();
      if (docstring == null || !docstring.documentsParameters() || !isReusable(docstring)) {
        continue;
      }
      for (String name : Signature.of(definition).names()) {
        Entry entry = docstring.parameter(name);
        if (entry != null) {
          byName
              .computeIfAbsent(name, unused -> new ArrayList<>())
              .add(new Source(definition, docstring, entry));
        }
      }
    }
  }

  /** Copying a template's placeholder or broken markup would spread it. */
  static boolean isReusable(Docstring docstring) {
    return !Templates.mayHoldEntries(docstring) && Markup.check(docstring).isEmpty();
  }

  /** The description nearest to a definition, looking first in the same class. */
  @Nullable String near(Definition definition, String name) {
    return byName.getOrDefault(name, List.of()).stream()
        .sorted(
            Comparator.comparing((Source source) -> !isRelated(source.definition, definition))
                .thenComparingInt(
                    source ->
                        Math.abs(source.definition.node().start() - definition.node().start())))
        .map(source -> reusable(source.docstring.description(source.entry)))
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse(null);
  }

  private static boolean isRelated(Definition a, Definition b) {
    Definition owner = b.isClass() ? b : b.parent();
    return owner != null && (owner.equals(a) || owner.equals(a.parent()));
  }

  /** A description without a closing note on its default, which may differ here; or empty. */
  static String reusable(String description) {
    if (Wording.isPlaceholder(description)
        || description.contains("%(")
        || description.startsWith("{")) {
      return "";
    }
    for (String note : DEFAULT_NOTES) {
      int start = description.lastIndexOf(note);
      String rest = start < 0 ? "" : description.substring(start);
      if (start >= 0
          && !rest.contains(". ")
          && !rest.contains(".\n")
          && !rest.contains("\n\n")
          && !(rest.startsWith("(") && !rest.endsWith(")") && !rest.endsWith(")."))) {
        String kept = description.substring(0, start).stripTrailing();
        boolean ownSentence = kept.endsWith(".") || note.startsWith(",") || note.startsWith("(");
        if (ownSentence && !kept.isEmpty()) {
          return kept.endsWith(".") || !rest.endsWith(".") ? kept : kept + ".";
        }
      }
    }
    return description;
  }
}
