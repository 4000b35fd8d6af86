package plausi.rules.attributes;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.infer.Context;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.project.Resolution;
import plausi.rules.Finding;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.Suggestions;
import plausi.semantic.AttributeVerdict;
import plausi.semantic.Crash;
import plausi.semantic.Descriptions;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.Range;
import plausi.text.Spelling;

/** The rules about attributes that do not exist. */
public final class AttributeRules {
  public static final List<Rule> ALL = List.of(new AttrDefined(), new AttrNeverSet());

  private AttributeRules() {}

  /**
   * An attribute that is read, or a name that is imported, with its verdict.
   *
   * @param range of the name alone
   */
  record Read(String name, Range range, Range whole, boolean imported, AttributeVerdict found) {
    String advice(RuleContext context) {
      boolean coroutine =
          found.receiver().isCertain()
              && found
                  .receiver()
                  .all(
                      each ->
                          each instanceof Instance instance
                              && instance.type().name().equals("CoroutineType"));
      return coroutine ? "; is an 'await' missing?" : Spelling.didYouMean(spelling(found, context));
    }

    void report(String message, RuleContext context) {
      Crash crash =
          imported
              ? found.crash(context.code(), name, "ImportError", "AttributeError")
              : found.crash(context.code(), name, "AttributeError");
      context.report(
          crash,
          range,
          message,
          definitions(found.receiver(), context),
          Suggestions.replace(range, spelling(found, context)));
    }
  }

  private record Reads(List<Read> all) {}

  /** What a node reads, shared between the rules. */
  static List<Read> reads(Node node, RuleContext context) {
    return context.code().id().inStub()
        ? List.of()
        : context.shared(Reads.class, () -> new Reads(judge(node, context.code()))).all;
  }

  private static List<Read> judge(Node node, Context code) {
    if (node instanceof Expr.Attribute attribute) {
      return code.flow().isStore(attribute)
          ? List.of()
          : List.of(
              new Read(
                  attribute.name(),
                  attribute.nameRange(),
                  attribute.range(),
                  false,
                  AttributeVerdict.of(code, attribute)));
    }
    Stmt.ImportFrom statement = (Stmt.ImportFrom) node;
    if (!(Semantics.of(code).modules().resolve(code.id().file(), statement)
        instanceof Resolution.Found module)) {
      return List.of();
    }
    return statement.names().stream()
        .filter(alias -> !alias.name().text().equals("*"))
        .map(
            alias ->
                new Read(
                    alias.name().text(),
                    alias.name().range(),
                    alias.name().range(),
                    true,
                    AttributeVerdict.ofImport(code, module, alias)))
        .toList();
  }

  /** A suggestion as it is written where it is used, since private names are mangled. */
  static @Nullable String spelling(AttributeVerdict verdict, RuleContext context) {
    String meant = verdict.meant();
    int start = meant == null ? -1 : meant.indexOf("__");
    return meant != null
            && start > 0
            && context.code().id().mangle(meant.substring(start)).equals(meant)
        ? meant.substring(start)
        : meant;
  }

  static List<Finding.Related> definitions(Value receiver, RuleContext context) {
    return receiver.possibilities().stream()
        .flatMap(
            each ->
                context
                    .related(
                        Origins.of(each),
                        Descriptions.subject(context.semantics(), each) + " is defined here")
                    .stream())
        .distinct()
        .toList();
  }
}
