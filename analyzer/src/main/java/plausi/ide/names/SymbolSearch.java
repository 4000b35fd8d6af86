package plausi.ide.names;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.semantic.Semantics;
import plausi.text.Location;

/** Finds the project's globals and members by part of their name. */
public final class SymbolSearch {
  private static final int MOST_HITS = 200;

  /** {@code container} is the dotted name of the module or class. */
  public record Hit(String name, NameKind kind, String container, Location location) {}

  private SymbolSearch() {}

  /** The names that have the query's letters in order, the closest first. */
  public static List<Hit> find(Semantics semantics, String query) {
    Symbols symbols = new Symbols(semantics);
    String wanted = query.strip().toLowerCase(Locale.ROOT);
    Map<String, Integer> ranks = new HashMap<>();
    for (Fact fact : List.of(Fact.DEFINES, Fact.MEMBERS)) {
      for (String name : semantics.index().names(fact)) {
        int rank = rank(name.toLowerCase(Locale.ROOT), wanted);
        if (rank >= 0) {
          ranks.put(name, rank);
        }
      }
    }
    List<String> names = new ArrayList<>(ranks.keySet());
    names.sort(
        Comparator.<String, Integer>comparing(name -> ranks.getOrDefault(name, 0))
            .thenComparing(String::length)
            .thenComparing(Comparator.naturalOrder()));
    List<Hit> hits = new ArrayList<>();
    for (String name : names) {
      List<ScopeId> owners = new ArrayList<>(semantics.index().scopes(Fact.DEFINES, name));
      owners.addAll(semantics.index().scopes(Fact.MEMBERS, name));
      for (ScopeId owner : owners) {
        Symbol symbol = new Symbol(owner, name);
        Location location = symbols.declaration(symbol);
        if (location != null && symbols.origin(symbol).equals(symbol)) {
          String module = semantics.modules().moduleOf(owner.file()).name();
          String container = owner.isModule() ? module : module + "." + owner.qualifiedName();
          hits.add(new Hit(name, NameKind.of(symbols, symbol), container, location));
        }
        if (hits.size() == MOST_HITS) {
          return hits;
        }
      }
    }
    return hits;
  }

  /** Lower is closer; -1 is no match. */
  private static int rank(String name, String query) {
    if (name.contains(query)) {
      return name.startsWith(query) ? 0 : 1;
    }
    int at = -1;
    for (int i = 0; i < query.length(); i++) {
      at = name.indexOf(query.charAt(i), at + 1);
      if (at < 0) {
        return -1;
      }
    }
    return 2;
  }
}
