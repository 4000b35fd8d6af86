package plausi.rules.annotations;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.Binding;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.rules.Suggestions;
import plausi.semantic.Callees;
import plausi.semantic.Crash;
import plausi.semantic.TypedKeys;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;
import plausi.text.Range;
import plausi.text.Spelling;

/** Reports keys that a typed dictionary lacks. */
final class TypedDictItem extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "typeddict-item",
          Severity.WARNING,
          "A key that a `TypedDict` does not declare, or a required one left out",
          """
          Reading an undeclared key raises `KeyError`, unless the dictionary holds more than its class
          says; Python does not check that, so this is a warning. Also reported: a dictionary that is
          built, assigned or returned as a `TypedDict` without one of its required keys.
          """,
          """
          from typing import TypedDict


          class Movie(TypedDict):
              title: str


          def show(movie: Movie):
              print(movie["titel"])
          """,
          """
          from typing import TypedDict


          class Movie(TypedDict):
              title: str


          def show(movie: Movie):
              print(movie["title"])
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.TYPE_ERROR;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(
        Expr.Subscript.class, Expr.Call.class, Stmt.AnnotatedAssign.class, Stmt.Return.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Context code = context.code();
    if (code.id().inStub()) {
      return;
    } else if (node instanceof Expr.Subscript item) {
      if (item.index() instanceof Expr.Str key && item.value() instanceof Expr.Name name) {
        checkRead(name, key, context);
      }
    } else if (node instanceof Expr.Call call) {
      if (!call.arguments().isEmpty()
          && call.arguments().get(0).keyword() != null
          && call.arguments().stream().allMatch(argument -> argument.keyword() != null)) {
        checkComplete(
            TypedKeys.named(code, call.callee()),
            call.arguments().stream()
                .map(each -> Objects.requireNonNull(each.keyword()).text())
                .toList(),
            Callees.nameRange(call),
            context);
      }
    } else if (node instanceof Stmt.AnnotatedAssign assign) {
      if (assign.value() instanceof Expr.DictDisplay display
          && !isChanged(Nodes.lastName(assign.target()), code)) {
        checkDisplay(TypedKeys.named(code, assign.annotation()), display, context);
      }
    } else if (node instanceof Stmt.Return exit
        && exit.value() instanceof Expr.DictDisplay display) {
      checkDisplay(
          TypedKeys.named(code.outer(), AnnotationRules.declaredResult(code)), display, context);
    }
  }

  private static void checkRead(Expr.Name name, Expr.Str key, RuleContext context) {
    Context code = context.code();
    Source source =
        code.flow().versionAt(name) instanceof Binding binding ? binding.source() : null;
    TypedKeys declared = null;
    if (source instanceof Source.Passed passed && passed.parameter().annotation() != null) {
      Parameter.Kind kind = passed.parameter().kind();
      declared =
          kind == Parameter.Kind.VAR_KEYWORD || kind == Parameter.Kind.VAR_POSITIONAL
              ? null
              : TypedKeys.named(code.outer(), passed.parameter().annotation());
    } else if (source instanceof Source.Annotated annotated) {
      declared = TypedKeys.named(code, annotated.annotation());
    } else if (source instanceof Source.Assigned assigned
        && assigned.value() instanceof Expr.Call call) {
      declared = TypedKeys.named(code, call.callee());
    }
    if (declared == null
        || declared.keys().contains(key.value())
        || isChanged(name.id(), code)
        || context
            .semantics()
            .flow()
            .isGuarded(
                code,
                key.start(),
                (scope, test) -> scope.scope().tree().textOf(test).contains(name.id()))) {
      return;
    }
    String meant = Spelling.closest(key.value(), declared.keys());
    boolean plain = key.end() - key.start() == key.value().length() + 2;
    context.report(
        Crash.of("KeyError"),
        key.range(),
        "'"
            + declared.type().name()
            + "' has no key '"
            + key.value()
            + "'"
            + Spelling.didYouMean(meant),
        context.related(declared.type().scope(), "its keys are declared here"),
        plain ? Suggestions.replace(new Range(key.start() + 1, key.end() - 1), meant) : List.of());
  }

  /** A dictionary that is filled in later may start without some of its keys. */
  private static boolean isChanged(String name, Context code) {
    return code.scope().declarations().mutations().stream()
        .anyMatch(mutation -> Nodes.lastName(mutation.container()).equals(name));
  }

  private static void checkDisplay(
      @Nullable TypedKeys declared, Expr.DictDisplay display, RuleContext context) {
    List<String> keys = new ArrayList<>();
    for (Expr.Entry entry : display.entries()) {
      if (!(entry.key() instanceof Expr.Str key)) {
        return;
      }
      keys.add(key.value());
    }
    checkComplete(declared, keys, display.range(), context);
  }

  private static void checkComplete(
      @Nullable TypedKeys declared, List<String> given, Range range, RuleContext context) {
    if (declared == null) {
      return;
    }
    List<String> missing =
        declared.required().stream().filter(key -> !given.contains(key)).toList();
    if (!missing.isEmpty()) {
      context.report(
          range,
          "'"
              + declared.type().name()
              + "' requires the "
              + (missing.size() == 1 ? "key '" : "keys '")
              + String.join("', '", missing)
              + "'",
          context.related(declared.type().scope(), "its keys are declared here"),
          List.of());
    }
  }
}
