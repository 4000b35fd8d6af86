package plausi.ide.names;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Declarations;
import plausi.flow.Flow;
import plausi.flow.OwnNodes;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.Super;
import plausi.project.Resolution;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;
import plausi.text.Location;
import plausi.text.Range;

/** Where symbols are declared, and which others they stand for or override. */
public final class Symbols {
  private final Semantics semantics;

  public Symbols(Semantics semantics) {
    this.semantics = semantics;
  }

  /** The variable that a name means in a scope, whether or not anything binds it. */
  public Symbol variable(Scope scope, String name) {
    ScopeId id = scope.id();
    for (Scope each = scope; !each.id().isModule(); each = semantics.scope(each.id().parent())) {
      if (each.declarations().globals().contains(name)) {
        break;
      } else if ((each.id().isFunction() || each.id().equals(id)) && binds(each, name)) {
        return new Symbol(each.id(), each.id().isClass() ? id.mangle(name) : name);
      }
    }
    return new Symbol(id.module(), name);
  }

  /** Text that did not parse counts as binding each of its names, which helps nobody here. */
  public static boolean binds(Scope scope, String name) {
    Flow.Variable variable = scope.flow().local(name);
    return variable != null
        && (variable.annotation() != null
            || variable.bindings().stream().anyMatch(Symbols::isWritten));
  }

  private static boolean isWritten(Binding binding) {
    return !(binding.source() instanceof Source.Unparsed);
  }

  /** The members that an attribute of some object may be, the likeliest first. */
  public List<Symbol> attribute(Possibility receiver, String name) {
    if (receiver instanceof ModuleObject module) {
      return inModule(module.module(), name);
    } else if (receiver instanceof Super proxy) {
      return semantics.classes().superTargets(proxy, name).owners().stream()
          .map(owner -> new Symbol(owner.scope(), name))
          .toList();
    }
    ClassRef type =
        receiver instanceof ClassObject object
            ? object.type()
            : semantics.values().classOf(receiver);
    if (type == null) {
      return List.of();
    }
    List<Symbol> inherited = inLineage(type, name);
    boolean exact =
        receiver instanceof ClassObject object
            ? object.exact()
            : !(receiver instanceof Instance instance) || instance.exact();
    if (!inherited.isEmpty() || exact || type.scope().inStub()) {
      return inherited.subList(0, Math.min(1, inherited.size()));
    }
    return semantics.classes().family(type).others().stream()
        .filter(other -> declares(other, name))
        .map(other -> new Symbol(other.scope(), name))
        .toList();
  }

  /** A module's variable, or else its submodule. */
  public List<Symbol> inModule(Resolution module, String name) {
    if (!(module instanceof Resolution.Found found)) {
      return List.of();
    }
    Path file = found.fileToRead();
    return file != null && semantics.modules().isExported(file, name)
        ? List.of(new Symbol(ScopeId.module(file), name))
        : Symbol.of(semantics.modules().submodule(found, name));
  }

  /** The members of a name in a class and its bases, in the order that Python looks. */
  public List<Symbol> inLineage(ClassRef type, String name) {
    return semantics.classes().order(type).stream()
        .filter(each -> declares(each, name))
        .map(each -> new Symbol(each.scope(), name))
        .toList();
  }

  boolean declares(ClassRef type, String name) {
    return semantics.classes().binds(type, name)
        || !semantics.classes().writersIn(type, name).isEmpty();
  }

  /** The project's members of a name, for when an object's class is not known. */
  public List<Symbol> namesakes(String name) {
    return Stream.of(Fact.MEMBERS, Fact.SELF_WRITES)
        .flatMap(fact -> semantics.index().scopes(fact, name).stream())
        .map(scope -> new Symbol(Objects.requireNonNull(scope.enclosingClass()), name))
        .distinct()
        .toList();
  }

  /** The bindings that a symbol's own scope makes, less those for other interpreters. */
  public List<Binding> bindings(Symbol symbol) {
    Context context = semantics.context(symbol.owner());
    Flow.Variable variable = context.flow().local(spelling(symbol));
    if (variable == null || symbol.binder() != Symbol.NO_BINDER) {
      return List.of();
    }
    List<Binding> all = variable.bindings().stream().filter(Symbols::isWritten).toList();
    List<Binding> live = semantics.flow().live(context, all);
    return live.isEmpty() ? all : live;
  }

  private String spelling(Symbol symbol) {
    return symbol.isMember()
        ? semantics.classes().spelling(new ClassRef(symbol.owner()), symbol.name())
        : symbol.name();
  }

  /** The function or class that a symbol's first {@code def} or {@code class} statement opens. */
  public @Nullable Scope definition(Symbol symbol) {
    return bindings(symbol).stream()
        .map(binding -> definition(symbol.owner(), binding))
        .filter(Objects::nonNull)
        .min(Comparator.comparing(scope -> scope.hasDecorator("overload")))
        .orElse(null);
  }

  /** The function or class that one binding of a scope defines, if it does. */
  public @Nullable Scope definition(ScopeId owner, Binding binding) {
    return binding.source() instanceof Source.Defined defined
            && !(defined.definition() instanceof Stmt.TypeAlias)
        ? semantics.scope(semantics.scope(owner).declarations().childAt(defined.definition()))
        : null;
  }

  /** The parameter that a symbol is, if it is one. */
  public @Nullable Parameter parameter(Symbol symbol) {
    return semantics.scope(symbol.owner()).parameters().stream()
        .filter(parameter -> parameter.name().text().equals(symbol.name()))
        .findFirst()
        .orElse(null);
  }

  /** The annotation that a symbol is declared with, if any. */
  public @Nullable Expr annotation(Symbol symbol) {
    Parameter parameter = parameter(symbol);
    Flow.Variable variable = semantics.scope(symbol.owner()).flow().local(spelling(symbol));
    return parameter != null
        ? parameter.annotation()
        : variable == null || symbol.binder() != Symbol.NO_BINDER ? null : variable.annotation();
  }

  /** What an import in a file names. */
  public List<Symbol> imported(Path file, Source.Imported source) {
    String name = source.alias().name().text();
    if (source.from() == null) {
      String bound = source.alias().asName() == null ? name.replaceFirst("\\..*", "") : name;
      return Symbol.of(semantics.modules().resolve(file, 0, bound));
    }
    Resolution module = semantics.modules().resolve(file, source.from());
    // A package that imports from itself is asking for a submodule.
    return module instanceof Resolution.Found found && file.equals(found.fileToRead())
        ? Symbol.of(semantics.modules().submodule(found, name))
        : inModule(module, name);
  }

  /** What a global that its module never binds comes from: a star import, or the builtins. */
  List<Symbol> outside(Symbol symbol) {
    if (!symbol.owner().isModule()
        || symbol.isModule()
        || symbol.binder() != Symbol.NO_BINDER
        || binds(semantics.scope(symbol.owner()), symbol.name())) {
      return List.of();
    }
    Resolution.Found starred = semantics.modules().starSource(symbol.owner().file(), symbol.name());
    Path builtins = semantics.modules().standardFile("builtins");
    return starred != null
        ? inModule(starred, symbol.name())
        : builtins != null && semantics.modules().isBuiltin(symbol.name())
            ? List.of(new Symbol(ScopeId.module(builtins), symbol.name()))
            : List.of();
  }

  /** Follows a symbol through imports to where it is made. */
  public Symbol origin(Symbol symbol) {
    Set<Symbol> seen = new HashSet<>();
    Symbol current = symbol;
    while (seen.add(current)) {
      List<Binding> bindings = bindings(current);
      List<Symbol> next =
          !bindings.isEmpty() && bindings.get(0).source() instanceof Source.Imported source
              ? imported(current.owner().file(), source)
              : outside(current);
      current = next.isEmpty() ? current : next.get(0);
    }
    return current;
  }

  /** Where a symbol is first declared or set; null if nothing shows. */
  public @Nullable Location declaration(Symbol symbol) {
    Path file = symbol.owner().file();
    if (symbol.isModule()) {
      return new Location(file, new Range(0, 0));
    } else if (symbol.binder() != Symbol.NO_BINDER) {
      return MentionFinder.named(semantics.program().file(file), symbol.name()).stream()
          .filter(mention -> mention.binder() == symbol.binder())
          .min(Comparator.comparing(mention -> !mention.isWrite()))
          .map(Mention::location)
          .orElse(null);
    }
    List<Range> places = new ArrayList<>();
    Scope definition = definition(symbol);
    if (definition != null) {
      places.add(definition.nameRange());
    }
    bindings(symbol).forEach(binding -> places.add(binding.target().range()));
    if (places.isEmpty()) {
      addAnnotated(symbol, places);
      addWrittenByFunctions(symbol, places);
    }
    return places.isEmpty() ? null : new Location(file, places.get(0));
  }

  private void addAnnotated(Symbol symbol, List<Range> places) {
    String name = spelling(symbol);
    OwnNodes.forEach(
        semantics.scope(symbol.owner()),
        node -> {
          if (node instanceof Stmt.AnnotatedAssign assign
              && assign.target() instanceof Expr.Name target
              && target.id().equals(name)) {
            places.add(target.range());
          }
        });
  }

  private void addWrittenByFunctions(Symbol symbol, List<Range> places) {
    if (symbol.isMember()) {
      semantics.classes().writersIn(new ClassRef(symbol.owner()), symbol.name()).stream()
          .sorted(Comparator.comparing(writer -> !writer.name().equals("__init__")))
          .flatMap(writer -> semantics.scope(writer).declarations().writes().stream())
          .filter(write -> write.name().equals(symbol.name()))
          .map(Declarations.Write::site)
          .forEach(
              site ->
                  places.add(site instanceof Expr.Attribute set ? set.nameRange() : site.range()));
    } else if (symbol.owner().isModule()) {
      semantics
          .index()
          .scopesInFile(symbol.owner().file(), Fact.GLOBAL_WRITES, symbol.name())
          .stream()
          .flatMap(writer -> semantics.scope(writer).flow().bindings().stream())
          .filter(binding -> binding.name().equals(symbol.name()))
          .forEach(binding -> places.add(binding.target().range()));
    }
  }
}
