package plausi.ide.names;

import java.util.List;
import java.util.Set;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.ide.calls.Form;
import plausi.index.Summary.Fact;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.semantic.Semantics;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;

/** Judges whether a mention that inference cannot place means one of some symbols. */
final class Guesses {
  enum Verdict {
    SAME,
    MAYBE,
    OTHER
  }

  private final Semantics semantics;
  private final Symbols symbols;
  private final Meanings meanings;
  private final Set<Symbol> group;

  Guesses(Semantics semantics, Set<Symbol> group) {
    this.semantics = semantics;
    this.group = group;
    symbols = new Symbols(semantics);
    meanings = new Meanings(semantics);
  }

  Verdict of(Mention mention) {
    return switch (mention.kind()) {
      case ATTRIBUTE -> ofAttribute(mention);
      case KEYWORD -> ofKeyword(mention);
      default -> Verdict.OTHER;
    };
  }

  private Verdict ofAttribute(Mention mention) {
    String name = mention.scope().id().mangle(mention.name());
    List<ScopeId> bearers =
        group.stream()
            .filter(symbol -> symbol.isMember() && symbol.name().equals(name))
            .map(Symbol::owner)
            .toList();
    if (!bearers.isEmpty()) {
      return meanings.receiver(mention).isCertain()
          ? Verdict.MAYBE
          : byName(name, bearers, mention);
    }
    // A module may be passed around like any object, and a decorator may attach a function to one.
    boolean unexplained =
        symbols.namesakes(name).isEmpty() && !semantics.guesses().isInLibraries(name);
    return group.stream()
            .filter(symbol -> symbol.owner().isModule() && symbol.binder() == Symbol.NO_BINDER)
            .anyMatch(symbol -> unexplained || isDecorated(symbol))
        ? Verdict.MAYBE
        : Verdict.OTHER;
  }

  private boolean isDecorated(Symbol symbol) {
    Scope definition = symbols.definition(symbol);
    return definition != null && !definition.decorators().isEmpty();
  }

  private Verdict ofKeyword(Mention mention) {
    String called = Nodes.lastName(((Expr.Call) mention.node()).callee());
    Value callee = meanings.callee(mention);
    List<ScopeId> bearers =
        group.stream()
            .map(symbol -> calledAs(symbol.owner()))
            .filter(definition -> definition.name().equals(called))
            .map(ScopeId::parent)
            .toList();
    if (!bearers.isEmpty() && !callee.isCertain()) {
      return byName(called, bearers, mention);
    }
    return Form.of(semantics, callee).stream().anyMatch(this::mayPassOn)
        ? Verdict.MAYBE
        : Verdict.OTHER;
  }

  private static ScopeId calledAs(ScopeId owner) {
    return owner.isMethod() && owner.name().matches("__init__|__new__") ? owner.parent() : owner;
  }

  /** Whether a function has keywords that were not followed, and calls a namesake of ours. */
  private boolean mayPassOn(Form form) {
    return form.signature().expanded().stream()
        .filter(slot -> slot.kind() == Parameter.Kind.VAR_KEYWORD)
        .map(Slot::owner)
        .filter(owner -> owner != null && !owner.inStub())
        .flatMap(owner -> semantics.scope(owner).flow().calls().stream())
        .filter(
            call ->
                call.arguments().stream()
                    .anyMatch(each -> each.kind() == Argument.Kind.DOUBLE_STAR))
        .map(call -> Nodes.lastName(call.callee()))
        .anyMatch(
            name ->
                group.stream()
                    .map(Symbol::owner)
                    .anyMatch(own -> own.name().equals(name) || calledAs(own).name().equals(name)));
  }

  /** A name that nothing else in the project or its libraries bears can only mean ours. */
  private Verdict byName(String name, List<ScopeId> bearers, Mention mention) {
    boolean sole =
        symbols.namesakes(name).stream().allMatch(symbol -> bearers.contains(symbol.owner()))
            && bearers.containsAll(semantics.index().scopes(Fact.DEFINES, name))
            && !semantics.guesses().isInLibraries(name)
            && !semantics.modules().importsUnreadable(mention.scope().id().file());
    return sole ? Verdict.SAME : Verdict.MAYBE;
  }
}
