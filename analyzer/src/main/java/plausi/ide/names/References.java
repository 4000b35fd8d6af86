package plausi.ide.names;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import plausi.flow.Binding;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.values.ClassRef;
import plausi.project.Origin;
import plausi.semantic.Semantics;

/**
 * The mentions of one thing. Symbols that have to keep one name count as one: a variable and its
 * imports, a method and its overrides, and their parameters.
 */
public final class References {
  private final Semantics semantics;
  private final Symbols symbols;
  private final Meanings meanings;
  private final Map<Symbol, Set<Symbol>> kin = new HashMap<>();
  private final Set<Symbol> group = new LinkedHashSet<>();
  private final Set<Symbol> touched = new LinkedHashSet<>();
  private final List<Mention> certain = new ArrayList<>();
  private final List<Mention> possible = new ArrayList<>();

  private References(Semantics semantics) {
    this.semantics = semantics;
    symbols = new Symbols(semantics);
    meanings = new Meanings(semantics);
  }

  public static References inProject(Semantics semantics, Mention start) {
    Set<Path> files = new LinkedHashSet<>(List.of(start.scope().id().file()));
    References references = new References(semantics);
    if (!references.isLocal(start)) {
      files.addAll(semantics.program().projectFiles());
    }
    return references.search(start, files);
  }

  public static References inFile(Semantics semantics, Mention start) {
    return new References(semantics).search(start, List.of(start.scope().id().file()));
  }

  /** In the order of the files, the first mention's file first. */
  public List<Mention> certain() {
    return certain;
  }

  /** Attributes of unknown objects, and keywords of unknown callees, that may mean it too. */
  public List<Mention> possible() {
    return possible;
  }

  /** Every symbol that one of the certain mentions may mean. */
  Set<Symbol> touched() {
    return touched;
  }

  /** Whether a mention is the place where one of the symbols is declared. */
  public boolean declares(Mention mention) {
    return mention.isWrite()
        && meanings.symbolsOf(mention).stream()
            .map(symbols::origin)
            .anyMatch(symbol -> mention.location().equals(symbols.declaration(symbol)));
  }

  private boolean isLocal(Mention start) {
    return start.kind() == Mention.Kind.VARIABLE
        && kinOf(start).stream()
            .allMatch(
                symbol ->
                    symbol.binder() != Symbol.NO_BINDER
                        || (symbol.owner().isFunction() && symbols.parameter(symbol) == null));
  }

  private References search(Mention start, Collection<Path> files) {
    Set<Symbol> first = kinOf(start);
    // The project's own things are not joined by way of a library's, such as a common base.
    boolean own = meanings.symbolsOf(start).stream().map(symbols::origin).anyMatch(this::isOwn);
    first.stream().filter(symbol -> !own || isOwn(symbol)).forEach(group::add);
    List<Mention> all = new ArrayList<>();
    List<Set<Symbol>> meant = new ArrayList<>();
    for (Path file : group.isEmpty() ? List.<Path>of() : files) {
      semantics.program().checkCancelled();
      for (Mention mention : MentionFinder.named(semantics.program().file(file), start.name())) {
        if (mayMean(mention)) {
          all.add(mention);
          meant.add(kinOf(mention));
        }
      }
    }
    for (int size = -1; own && size != group.size(); ) {
      size = group.size();
      meant.stream()
          .filter(each -> !Collections.disjoint(group, each))
          .forEach(each -> each.stream().filter(this::isOwn).forEach(group::add));
    }
    for (int i = 0; i < all.size(); i++) {
      if (!Collections.disjoint(group, meant.get(i))) {
        certain.add(all.get(i));
        touched.addAll(meant.get(i));
      } else if (meant.get(i).isEmpty() && own) {
        guess(all.get(i));
      }
    }
    return this;
  }

  /** Spares inference the mentions whose kind rules them out. */
  private boolean mayMean(Mention mention) {
    boolean inFunction = group.stream().allMatch(symbol -> symbol.owner().isFunction());
    return switch (mention.kind()) {
      case VARIABLE ->
          inFunction
              ? isInNamesake(mention.scope().id())
              : mention.scope().id().isClass() || !group.stream().allMatch(Symbol::isMember);
      case KEYWORD -> group.stream().anyMatch(symbol -> !symbol.owner().isModule());
      default -> !inFunction;
    };
  }

  private boolean isInNamesake(ScopeId scope) {
    return !scope.isModule()
        && (group.stream().anyMatch(symbol -> symbol.owner().name().equals(scope.name()))
            || isInNamesake(scope.parent()));
  }

  private void guess(Mention mention) {
    Guesses.Verdict verdict = new Guesses(semantics, group).of(mention);
    if (verdict != Guesses.Verdict.OTHER) {
      (verdict == Guesses.Verdict.SAME ? certain : possible).add(mention);
    }
  }

  /** A library's file joins the program while it is open, but does not become the project's. */
  boolean isOwn(Symbol symbol) {
    Path file = symbol.owner().file();
    return semantics.program().isProjectFile(file)
        && semantics.modules().moduleOf(file).origin() == Origin.PROJECT;
  }

  private Set<Symbol> kinOf(Mention mention) {
    Set<Symbol> all = new LinkedHashSet<>();
    meanings.symbolsOf(mention).forEach(each -> all.addAll(kin.computeIfAbsent(each, this::kinOf)));
    return all;
  }

  private Set<Symbol> kinOf(Symbol start) {
    Set<Symbol> all = new LinkedHashSet<>();
    Deque<Symbol> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      Symbol symbol = pending.poll();
      if (all.add(symbol) && symbol.binder() == Symbol.NO_BINDER) {
        pending.addAll(symbols.outside(symbol));
        pending.addAll(imported(symbol));
        pending.addAll(symbol.isMember() ? overridden(symbol) : sameParameters(symbol));
      }
    }
    return all;
  }

  /** What a variable is imported from under the same name. */
  private List<Symbol> imported(Symbol symbol) {
    List<Symbol> sources = new ArrayList<>();
    for (Binding binding : symbols.bindings(symbol)) {
      if (binding.source() instanceof Source.Imported source
          && (source.alias().asName() == null
              || source.alias().name().text().equals(binding.name()))) {
        sources.addAll(symbols.imported(symbol.owner().file(), source));
      }
    }
    return sources;
  }

  /** The members that one overrides, in its own class or in a subclass with several bases. */
  private List<Symbol> overridden(Symbol member) {
    if (member.name().equals("__init__") || member.name().equals("__new__")) {
      return List.of();
    }
    ClassRef type = new ClassRef(member.owner());
    List<Symbol> found = new ArrayList<>(symbols.inLineage(type, member.name()));
    if (isOwn(member)) {
      for (ClassRef heir : semantics.classes().family(type).mixed()) {
        found.addAll(symbols.inLineage(heir, member.name()));
      }
    }
    return found;
  }

  /**
   * The parameters of this name in a function's overloads, and in the methods that it overrides.
   */
  private List<Symbol> sameParameters(Symbol symbol) {
    ScopeId function = symbol.owner();
    if (function.kind() != ScopeId.Kind.FUNCTION
        || symbols.parameter(symbol) == null
        || symbol.name().equals(semantics.scope(function).selfName())) {
      return List.of();
    }
    List<Symbol> holders = new ArrayList<>(List.of(new Symbol(function.parent(), function.name())));
    if (function.isMethod()) {
      overridden(holders.get(0)).stream().filter(this::isOwn).forEach(holders::add);
    }
    return holders.stream()
        .flatMap(holder -> semantics.scope(holder.owner()).children().stream())
        .filter(sibling -> sibling.id().name().equals(function.name()))
        .map(sibling -> new Symbol(sibling.id(), symbol.name()))
        .filter(each -> symbols.parameter(each) != null)
        .toList();
  }
}
