package plausi.ide.names;

import java.util.List;
import java.util.Objects;
import plausi.flow.Binding;
import plausi.flow.Source;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.text.Location;

/** Finds where what a name refers to is defined. */
public final class Definitions {

  private Definitions() {}

  /** Where an object's class is not known, the project's few members of that name. */
  public static List<Location> of(Semantics semantics, Mention mention) {
    Symbols symbols = new Symbols(semantics);
    Meanings meanings = new Meanings(semantics);
    List<Location> reaching = reaching(mention);
    if (!reaching.isEmpty()) {
      return reaching;
    }
    List<Symbol> meant = meanings.symbolsOf(mention);
    meant = meant.isEmpty() ? meanings.guesses(mention) : meant;
    List<Location> places =
        meant.stream()
            .map(symbols::origin)
            .map(symbols::declaration)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    // A stub's overloads all declare the same parameter.
    return meant.stream().allMatch(symbol -> symbol.owner().inStub() && symbol.owner().isFunction())
        ? places.subList(0, Math.min(1, places.size()))
        : places;
  }

  /** The assignments in the same scope whose value a read may see. */
  private static List<Location> reaching(Mention mention) {
    List<Binding> bindings =
        mention.node() instanceof Expr.Name use && !mention.isWrite()
            ? mention.scope().flow().versionAt(use).bindings()
            : List.of();
    return bindings.stream()
            .map(Binding::source)
            .anyMatch(
                source -> source instanceof Source.Imported || source instanceof Source.Unparsed)
        ? List.of()
        : bindings.stream()
            .map(binding -> new Location(mention.scope().id().file(), binding.target().range()))
            .toList();
  }
}
