package plausi.ide.names;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import plausi.docstring.Docstring;
import plausi.flow.Ancestry;
import plausi.flow.Binding;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.ide.calls.Form;
import plausi.ide.docstrings.DocstringActions;
import plausi.index.ParsedFile;
import plausi.infer.values.ClassRef;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.Location;
import plausi.text.Range;
import plausi.text.TextEdit;

/** Gives something another name everywhere, or says why that would break the program. */
public final class Rename {
  /** A rename that is not made. The message is for the user. */
  public static final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refused(String reason) {
      super(reason, null, false, false);
    }
  }

  private final Semantics semantics;
  private final Symbols symbols;
  private final Meanings meanings;
  private final String name;
  private final Range range;
  private final References references;
  private final Map<Path, List<Mention>> binders = new HashMap<>();

  /** Throws {@link Refused} if what is mentioned has to keep its name. */
  public static Rename of(Semantics semantics, Mention mention) {
    return new Rename(semantics, mention);
  }

  private Rename(Semantics semantics, Mention mention) {
    range = mention.range();
    this.semantics = semantics;
    symbols = new Symbols(semantics);
    meanings = new Meanings(semantics);
    name = mention.name();
    if (ScopeId.isDunder(name)) {
      throw refused("Python gives it a meaning");
    }
    references = References.inProject(semantics, mention);
    for (Symbol symbol : references.touched()) {
      if (symbol.isModule()) {
        throw refused("it is a module");
      } else if (!references.isOwn(symbol)) {
        throw refused("that would also change " + describe(symbol) + ", which is in a library");
      }
    }
    if (references.touched().stream().allMatch(symbol -> symbols.declaration(symbol) == null)) {
      throw refused("its definition was not found");
    }
    references.certain().forEach(this::checkImport);
    references.touched().stream().filter(Symbol::isMember).forEach(this::checkMangled);
  }

  private void checkMangled(Symbol member) {
    String prefix = member.owner().mangle("__x").replaceFirst("x$", "");
    if (member.name().startsWith(prefix)) {
      for (Path file : semantics.program().projectFiles()) {
        List<Mention> spelt = MentionFinder.named(semantics.program().file(file), member.name());
        if (!spelt.isEmpty()) {
          throw refused("it is written in its mangled form at " + place(spelt.get(0).location()));
        }
      }
    }
  }

  private void checkImport(Mention mention) {
    Binding binding = mention.binding();
    if (binding != null && binding.source() instanceof Source.Unparsed) {
      throw refused("the line at " + place(mention.location()) + " has a syntax error");
    } else if (binding != null
        && binding.source() instanceof Source.Imported source
        && source.alias().asName() == null
        && symbols.imported(mention.scope().id().file(), source).isEmpty()) {
      throw refused("what is imported at " + place(mention.location()) + " cannot be read");
    }
  }

  /** The name that the user pointed at. */
  public Range range() {
    return range;
  }

  /** The edits, docstring entries included. Throws {@link Refused} if the new name is taken. */
  public Map<Path, List<TextEdit>> to(String newName) {
    if (!Identifiers.isName(newName)) {
      throw new Refused("'" + newName + "' is not a valid Python name");
    } else if (newName.equals(name)) {
      return Map.of();
    }
    for (Symbol symbol : references.touched()) {
      if (symbol.isMember()) {
        checkMember(symbol, newName);
      }
      checkVariable(symbol, newName);
    }
    String stored = references.touched().iterator().next().owner().mangle(newName);
    Map<Path, Set<TextEdit>> edits = new LinkedHashMap<>();
    for (Mention mention : references.certain()) {
      checkMention(mention, newName);
      if (!mention.scope().id().mangle(newName).equals(stored)) {
        throw refused("Python would mangle the new name otherwise at " + place(mention.location()));
      }
      edits
          .computeIfAbsent(mention.scope().id().file(), file -> new LinkedHashSet<>())
          .add(new TextEdit(mention.range(), newName));
    }
    for (Symbol symbol : references.touched()) {
      if (symbol.isMember() || symbols.parameter(symbol) != null) {
        Scope owner = semantics.scope(symbol.owner());
        edits
            .computeIfAbsent(owner.id().file(), file -> new LinkedHashSet<>())
            .addAll(documented(owner, newName));
      }
    }
    Map<Path, List<TextEdit>> lists = new LinkedHashMap<>();
    edits.forEach((file, set) -> lists.put(file, List.copyOf(set)));
    return lists;
  }

  /** The places that may or may not mean the same thing, which only the user can tell. */
  public List<Location> doubts() {
    return references.possible().stream().map(Mention::location).toList();
  }

  /** For an editor that cannot ask about each doubt. */
  public Refused refusalOfDoubts() {
    List<Location> doubts = doubts();
    return refused(
        "the one at "
            + place(doubts.get(0))
            + (doubts.size() == 1 ? "" : " and " + (doubts.size() - 1) + " more")
            + " may or may not be the same; annotate the object there");
  }

  private List<TextEdit> documented(Scope owner, String newName) {
    // A class's docstring lists its constructor's parameters, which an attribute's rename leaves.
    boolean constructed = owner.id().isClass() && constructorTakes(owner);
    List<TextEdit> edits =
        owner.node() instanceof Expr.Lambda
            ? List.of()
            : DocstringActions.renameParameter(
                owner.tree(), owner.nameRange().start(), name, newName);
    Docstring docstring =
        constructed && owner.node() instanceof Stmt.ClassDef type
            ? Docstring.of(owner.tree().text(), type.body())
            : null;
    List<Range> kept = docstring == null ? List.of() : docstring.rangesOf(name);
    return edits.stream().filter(edit -> !kept.contains(edit.range())).toList();
  }

  private boolean constructorTakes(Scope type) {
    return type.children().stream()
        .filter(method -> method.id().name().matches("__init__|__new__"))
        .anyMatch(method -> symbols.parameter(new Symbol(method.id(), name)) != null);
  }

  private void checkMember(Symbol member, String newName) {
    ClassRef type = new ClassRef(member.owner());
    List<ClassRef> related = new ArrayList<>(semantics.classes().order(type));
    related.addAll(semantics.classes().family(type).others());
    for (ClassRef other : related) {
      if (symbols.declares(other, member.owner().mangle(newName))) {
        throw refused("class '" + other.name() + "' already has '" + newName + "'");
      }
    }
  }

  /** The new name must not capture a mention that now means something else. */
  private void checkVariable(Symbol symbol, String newName) {
    ScopeId owner = symbol.owner();
    ParsedFile file = semantics.program().file(owner.file());
    for (Mention other : MentionFinder.named(file, newName)) {
      if (other.kind() == Mention.Kind.VARIABLE && isInReach(other, symbol)) {
        Symbol meant = meanings.symbolsOf(other).get(0);
        boolean inner =
            meant.binder() != Symbol.NO_BINDER
                ? meant.binder() > symbol.binder()
                : symbol.binder() == Symbol.NO_BINDER
                    && !meant.owner().equals(owner)
                    && meant.owner().isWithin(owner);
        if (!inner) {
          throw taken(newName, other.location());
        }
      }
    }
  }

  private boolean isInReach(Mention mention, Symbol symbol) {
    if (symbol.binder() != Symbol.NO_BINDER) {
      return isUnder(mention, symbol.binder());
    }
    ScopeId scope = mention.scope().id();
    return symbol.isMember() ? scope.equals(symbol.owner()) : scope.isWithin(symbol.owner());
  }

  private static boolean isUnder(Mention mention, int binder) {
    return Ancestry.of(mention.scope().tree(), mention.range().start()).stream()
        .anyMatch(node -> node.start() == binder && isBinder(node));
  }

  private static boolean isBinder(Node node) {
    return node instanceof Expr.Comprehension
        || node instanceof Stmt.FunctionDef
        || node instanceof Stmt.ClassDef
        || node instanceof Stmt.TypeAlias;
  }

  /** Nor may anything of the new name stand between a mention and what it means. */
  private void checkMention(Mention mention, String newName) {
    if (mention.kind() == Mention.Kind.KEYWORD) {
      boolean given =
          ((Expr.Call) mention.node())
              .arguments().stream()
                  .anyMatch(
                      each -> each.keyword() != null && each.keyword().text().equals(newName));
      boolean accepted =
          Form.of(semantics, meanings.callee(mention)).stream()
              .flatMap(form -> form.keywords().stream())
              .anyMatch(slot -> slot.name().equals(newName));
      if (given || accepted) {
        throw taken(newName, mention.location());
      }
    } else if (mention.kind() == Mention.Kind.VARIABLE) {
      Symbol rival = symbols.variable(mention.scope(), newName);
      Location declared = symbols.declaration(rival);
      ScopeId owner = meanings.symbolsOf(mention).get(0).owner();
      if (mention.binder() == Symbol.NO_BINDER
          && declared != null
          && rival.owner().isWithin(owner)) {
        throw taken(newName, declared);
      }
      for (Mention other : bindersOf(mention.scope().id().file(), newName)) {
        if (other.binder() > mention.binder() && isUnder(mention, other.binder())) {
          throw taken(newName, other.location());
        }
      }
    }
  }

  private List<Mention> bindersOf(Path file, String newName) {
    return binders.computeIfAbsent(
        file,
        unused ->
            MentionFinder.named(semantics.program().file(file), newName).stream()
                .filter(mention -> mention.binder() != Symbol.NO_BINDER)
                .toList());
  }

  private Refused taken(String newName, Location place) {
    return refused("'" + newName + "' is already in use at " + place(place));
  }

  private Refused refused(String reason) {
    return new Refused("Cannot rename '" + name + "': " + reason);
  }

  private String describe(Symbol symbol) {
    String module = semantics.modules().moduleOf(symbol.owner().file()).name();
    String owner = symbol.owner().isModule() ? "" : "." + symbol.owner().qualifiedName();
    return module + owner + "." + symbol.name();
  }

  private String place(Location location) {
    int line = semantics.program().file(location.file()).lines().lineOf(location.range().start());
    return location.file().getFileName() + ":" + (line + 1);
  }
}
