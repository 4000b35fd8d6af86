package plausi.ide.names;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.Scope;
import plausi.flow.Source;
import plausi.ide.calls.Form;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.project.Resolution;
import plausi.semantic.Semantics;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Pattern;
import plausi.syntax.Stmt;

/** What a written name refers to, and what it holds. */
public final class Meanings {
  private static final int MOST_GUESSES = 12;

  private final Semantics semantics;
  private final Symbols symbols;

  public Meanings(Semantics semantics) {
    this.semantics = semantics;
    symbols = new Symbols(semantics);
  }

  /** Imports are not followed. None means that inference cannot tell. */
  public List<Symbol> symbolsOf(Mention mention) {
    Path file = mention.scope().id().file();
    return switch (mention.kind()) {
      case VARIABLE -> List.of(variable(mention));
      case ATTRIBUTE, QUOTED_ATTRIBUTE ->
          attribute(receiver(mention), mention.scope().id().mangle(mention.name()));
      case KEYWORD ->
          slotsOf(mention).stream()
              .filter(slot -> slot.owner() != null)
              .map(slot -> new Symbol(Objects.requireNonNull(slot.owner()), slot.name()))
              .distinct()
              .toList();
      case MODULE -> Symbol.of(module(mention));
      case IMPORTED ->
          symbols.inModule(
              semantics.modules().resolve(file, (Stmt.ImportFrom) mention.node()), mention.name());
    };
  }

  /** For an attribute of an unknown object, the project's members of that name, if they are few. */
  public List<Symbol> guesses(Mention mention) {
    List<Symbol> namesakes =
        mention.kind() == Mention.Kind.ATTRIBUTE && !receiver(mention).isCertain()
            ? symbols.namesakes(mention.name())
            : List.of();
    return namesakes.size() <= MOST_GUESSES ? namesakes : List.of();
  }

  /** The members that an attribute of a value may be. */
  public List<Symbol> attribute(Value receiver, String name) {
    return receiver.withoutNone().possibilities().stream()
        .flatMap(each -> symbols.attribute(each, name).stream())
        .distinct()
        .toList();
  }

  private Symbol variable(Mention mention) {
    Scope scope = mention.scope();
    if (mention.binder() != Symbol.NO_BINDER) {
      return new Symbol(scope.id().module(), mention.name(), mention.binder());
    } else if (scope.id().isClass() && isSlot(mention)) {
      return new Symbol(scope.id(), scope.id().mangle(mention.name()));
    }
    Symbol symbol = symbols.variable(scope, mention.name());
    // In a class body, a name that is not bound yet means the module's.
    boolean early =
        symbol.isMember()
            && mention.node() instanceof Expr.Name use
            && !mention.isWrite()
            && scope.flow().versionAt(use).bindings().isEmpty();
    return early ? new Symbol(scope.id().module(), mention.name()) : symbol;
  }

  private static boolean isSlot(Mention mention) {
    Flow.Variable slots = mention.scope().flow().local("__slots__");
    return slots != null
        && mention.node() instanceof Expr.Str
        && slots.bindings().stream()
            .map(binding -> Source.expressionOf(binding.source()))
            .anyMatch(listed -> listed != null && listed.range().touches(mention.range().start()));
  }

  /** The object whose attribute is mentioned. */
  public Value receiver(Mention mention) {
    Context context = semantics.context(mention.scope().id());
    if (mention.node() instanceof Expr.Attribute attribute) {
      return mention.kind() == Mention.Kind.QUOTED_ATTRIBUTE
          ? lookUp(mention.scope(), Nodes.dottedName(attribute.value()))
          : context.valueOf(attribute.value());
    } else if (mention.node() instanceof Expr.Call call) {
      return context.valueOf(call.arguments().get(0).value());
    }
    return mention.node() instanceof Pattern.OfClass pattern
        ? semantics.values().call(context.valueOf(pattern.type()), Arguments.unknown(0))
        : Value.UNKNOWN;
  }

  /** The value of a dotted name that is no part of the tree, as in a line that did not parse. */
  public Value lookUp(Scope scope, @Nullable String dotted) {
    if (dotted == null) {
      return Value.UNKNOWN;
    }
    List<String> names = Splitter.on('.').splitToList(dotted);
    Value value = valueOf(symbols.variable(scope, names.get(0)));
    for (String name : names.subList(1, names.size())) {
      value = semantics.values().attribute(value, scope.id().mangle(name));
    }
    return value;
  }

  /** All that a symbol may hold, wherever it is read. */
  public Value valueOf(Symbol symbol) {
    Context owner = semantics.context(symbol.owner());
    if (symbol.isModule()) {
      return Value.ofModule(semantics.modules().moduleOf(owner.id().file()));
    } else if (symbol.isMember()) {
      return semantics
          .values()
          .attribute(Value.of(new Instance(new ClassRef(owner.id()), true)), symbol.name());
    }
    List<Binding> bindings = symbols.bindings(symbol);
    if (bindings.isEmpty() || owner.id().inStub()) {
      Symbol origin = symbols.origin(symbol);
      return origin.equals(symbol) ? semantics.flow().late(owner, symbol.name()) : valueOf(origin);
    }
    return Value.union(
        bindings.stream().map(binding -> semantics.flow().valueOf(owner, binding)).toList());
  }

  /** What a name holds at the place where it is written. */
  public Value valueOf(Mention mention) {
    Context context = semantics.context(mention.scope().id());
    Binding binding = mention.binding();
    if (binding != null && !(binding.source() instanceof Source.Unparsed)) {
      return semantics.flow().valueOf(context, binding);
    } else if (mention.kind() == Mention.Kind.MODULE) {
      return Value.ofModule(module(mention));
    }
    Value here =
        mention.node() instanceof Expr.Name
                || (mention.kind() == Mention.Kind.ATTRIBUTE
                    && mention.node() instanceof Expr.Attribute)
            ? context.valueOf((Expr) mention.node())
            : Value.UNREADABLE;
    return here.isUnreadable() && here.possibilities().isEmpty()
        ? symbolsOf(mention).stream()
            .filter(symbol -> symbol.binder() == Symbol.NO_BINDER)
            .map(this::valueOf)
            .reduce(Value::or)
            .orElse(here)
        : here;
  }

  /** What a keyword argument is passed to; for {@code partial}, that is the function. */
  public Value callee(Mention keyword) {
    Expr.Call call = (Expr.Call) keyword.node();

    Argument first = call.arguments().get(0);
    return callee(
        keyword.scope(),
        Nodes.lastName(call.callee()).equals("partial") && first.keyword() == null
            ? first.value()
            : call.callee());
  }

  /** What an expression calls, or the function as written if decorators hide its parameters. */
  public Value callee(Scope scope, Expr callee) {
    Context context = semantics.context(scope.id());
    Value value = context.valueOf(callee);
    List<Symbol> meant =
        callee instanceof Expr.Attribute attribute
            ? attribute(context.valueOf(attribute.value()), scope.id().mangle(attribute.name()))
            : callee instanceof Expr.Name name
                ? List.of(symbols.variable(scope, name.id()))
                : List.of();
    Scope written = meant.size() == 1 ? symbols.definition(symbols.origin(meant.get(0))) : null;
    return written == null ? value : Form.unlessHidden(semantics, value, written);
  }

  /** The parameters that a keyword argument may end up in. */
  public List<Slot> slotsOf(Mention keyword) {
    return Form.of(semantics, callee(keyword)).stream()
        .flatMap(form -> form.keywords().stream())
        .filter(slot -> slot.name().equals(keyword.name()))
        .toList();
  }

  private Resolution module(Mention mention) {
    Stmt.ImportFrom from = mention.node() instanceof Stmt.ImportFrom statement ? statement : null;
    int start = (from == null ? mention.node() : Objects.requireNonNull(from.module())).start();
    String dotted = mention.scope().tree().text().substring(start, mention.range().end());
    return semantics
        .modules()
        .resolve(
            mention.scope().id().file(),
            from == null ? 0 : from.level(),
            dotted.replaceAll("^[.\\s]+|[\\s\\\\]", ""));
  }
}
