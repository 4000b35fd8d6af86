package plausi.docstring;

import com.google.common.collect.MapMaker;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.syntax.SyntaxTree;

/** Counts the docstrings of each style. */
public final class StyleCensus {
  /** Weak keys compare by identity, and let go of a file's old versions. */
  private static final Map<SyntaxTree, Map<DocstringStyle, Integer>> COUNTS =
      new MapMaker().weakKeys().makeMap();

  private StyleCensus() {}

  /** The commonest style in the files; null if they have none. A tie goes to numpy, then Google. */
  public static @Nullable DocstringStyle commonest(Iterable<SyntaxTree> files) {
    Map<DocstringStyle, Integer> total = new EnumMap<>(DocstringStyle.class);
    for (SyntaxTree file : files) {
      COUNTS
          .computeIfAbsent(file, StyleCensus::count)
          .forEach((style, count) -> total.merge(style, count, Integer::sum));
    }
    return total.entrySet().stream()
        .reduce((best, next) -> next.getValue() > best.getValue() ? next : best)
        .map(Map.Entry::getKey)
        .orElse(null);
  }

  private static Map<DocstringStyle, Integer> count(SyntaxTree file) {
    Map<DocstringStyle, Integer> counts = new EnumMap<>(DocstringStyle.class);
    for (Definition definition : Definition.allIn(file)) {
      Docstring docstring = definition.docstring();
      DocstringStyle style = docstring == null ? null : docstring.style();
      if (style != null) {
        counts.merge(style, 1, Integer::sum);
      }
    }
    return counts;
  }
}
