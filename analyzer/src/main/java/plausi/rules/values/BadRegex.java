package plausi.rules.values;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.Ancestry;
import plausi.flow.NodeSearch;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.values.Each;
import plausi.infer.values.OwnedBindings;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.CallArguments;
import plausi.semantic.Crash;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;
import plausi.syntax.Stmt;
import plausi.text.Spelling;

/** Reports regular expressions that do not compile, and groups that they lack. */
final class BadRegex extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "bad-regex",
          Severity.ERROR,
          "A regular expression that does not compile, or a group that it lacks",
          """
          A constant pattern given to `re` is malformed, which raises `re.error`. Or a
          replacement, or a match's `group`, names a group that the pattern does not have, which
          raises `re.error` or `IndexError`.
          """,
          """
          import re

          print(re.sub("(2nd ed.", "", "Emma (2nd ed.)"))
          """,
          """
          import re

          print(re.sub(re.escape("(2nd ed."), "", "Emma (2nd ed.)"))
          """);

  /** Where each function of the module takes its flags. */
  private static final Map<String, Integer> FLAGS_AT =
      Map.of(
          "compile",
          1,
          "match",
          2,
          "search",
          2,
          "fullmatch",
          2,
          "findall",
          2,
          "finditer",
          2,
          "split",
          3,
          "sub",
          4,
          "subn",
          4);

  private static final Set<String> MATCHING = Set.of("match", "search", "fullmatch");
  private static final Set<String> TAKING_GROUP = Set.of("group", "start", "end", "span");
  private static final java.util.regex.Pattern REFERENCE =
      java.util.regex.Pattern.compile("(?s)\\\\(?:([1-9])(?!\\d)|g<(\\w+)>|.)");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("Exception").on(Crash.Basis.PROJECT);
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Call.class, Expr.Subscript.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    if (node instanceof Expr.Subscript item) {
      checkGroup(item.value(), item.index(), context);
    } else if (node instanceof Expr.Call call
        && !call.arguments().isEmpty()
        && CallArguments.isPlain(call)) {
      if (call.callee() instanceof Expr.Attribute method && TAKING_GROUP.contains(method.name())) {
        call.arguments().forEach(each -> checkGroup(method.value(), each.value(), context));
      } else {
        checkPattern(call, context);
      }
    }
  }

  private static void checkPattern(Expr.Call call, RuleContext context) {
    ScopeId function = CallArguments.standard(context.code(), call, "re");
    RegexSyntax syntax =
        function == null || (function.isMethod() && !function.name().startsWith("sub"))
            ? null
            : patternOf(context.code(), call);
    if (function == null || syntax == null) {
      return;
    }
    if (syntax.problem() != null) {
      if (!function.isMethod() && !isTried(context.code(), call)) {
        context.report(
            call.arguments().get(0).value().range(),
            "the pattern does not compile: " + syntax.problem());
      }
    } else if (function.name().startsWith("sub")
        && CallArguments.at(call, function.isMethod() ? 0 : 1, "repl")
            instanceof Expr.Str replacement) {
      Matcher reference = REFERENCE.matcher(replacement.value());
      while (reference.find()) {
        String group = reference.group(1) != null ? reference.group(1) : reference.group(2);
        String problem =
            group == null
                ? null
                : lacking(syntax, group.matches("\\d{1,9}") ? Long.valueOf(group) : group);
        if (problem != null && !isTried(context.code(), call)) {
          context.report(replacement.range(), problem);
          return;
        }
      }
    }
  }

  /** The exception is not a builtin one, so any handler may be meant for it. */
  private static boolean isTried(Context code, Node use) {
    return Each.any(
        Ancestry.of(code.scope().node(), use.start()),
        node ->
            node instanceof Stmt.Try attempt
                && !attempt.handlers().isEmpty()
                && Ancestry.covers(attempt.body(), use.start()));
  }

  private static void checkGroup(Expr match, Expr group, RuleContext context) {
    Object wanted =
        group instanceof Expr.Num number
            ? number.value()
            : group instanceof Expr.Str name ? name.value() : null;
    if (wanted == null
        || !(CallArguments.written(context.code(), match) instanceof Expr.Call call)
        || !MATCHING.contains(Nodes.lastName(call.callee()))) {
      return;
    }
    RegexSyntax syntax = patternOf(context.code(), call);
    String problem = syntax == null || syntax.problem() != null ? null : lacking(syntax, wanted);
    // Code that asks the match about its groups may be ready for other patterns.
    if (problem != null
        && !context
            .semantics()
            .flow()
            .isGuarded(
                context.code(),
                group.start(),
                (scope, test) ->
                    NodeSearch.any(
                        test,
                        node ->
                            node instanceof Expr.Attribute asked
                                && asked
                                    .name()
                                    .matches("groups|groupdict|groupindex|lastindex|lastgroup")))) {
      context.report(Crash.of("IndexError").on(Crash.Basis.PROJECT), group.range(), problem);
    }
  }

  private static @Nullable String lacking(RegexSyntax syntax, Object group) {
    if (group instanceof Long number) {
      return number <= syntax.groups()
          ? null
          : "there is no group " + number + ": the pattern has " + syntax.groups();
    }
    String name = group.toString();
    return syntax.names().contains(name)
        ? null
        : "the pattern has no group '"
            + name
            + "'"
            + Spelling.didYouMean(Spelling.closest(name, new TreeSet<>(syntax.names())));
  }

  /** The constant pattern that a call of one of the module's functions or methods uses. */
  private static @Nullable RegexSyntax patternOf(Context code, Expr.Call call) {
    ScopeId function =
        CallArguments.isPlain(call) ? CallArguments.standard(code, call, "re") : null;
    if (function == null || !FLAGS_AT.containsKey(function.name())) {
      return null;
    } else if (function.isMethod()) {
      return call.callee() instanceof Expr.Attribute method
              && method.value() instanceof Expr.Name name
          ? compiled(code, name)
          : null;
    }
    Expr pattern = CallArguments.at(call, 0, "pattern");
    String text =
        pattern instanceof Expr.Str literal
            ? literal.value()
            : pattern instanceof Expr.Name ? code.valueOf(pattern).onlyString() : null;
    Set<String> flags = new HashSet<>();
    return text != null
            && readFlags(
                code, CallArguments.at(call, FLAGS_AT.get(function.name()), "flags"), flags)
        ? RegexSyntax.parse(text, flags.contains("re.X") || flags.contains("re.VERBOSE"))
        : null;
  }

  private static @Nullable RegexSyntax compiled(Context code, Expr.Name name) {
    Semantics semantics = Semantics.of(code);
    OwnedBindings owned = semantics.flow().bindingsOf(code, name);
    Context home = owned.owner().equals(code.id()) ? code : semantics.context(owned.owner());
    return owned.bindings().size() == 1
            && Source.expressionOf(owned.bindings().get(0).source()) instanceof Expr.Call call
            && semantics.modules().qualifiedName(home, call.callee()).equals("re.compile")
            && semantics
                .index()
                .scopesInFile(code.id().file(), Fact.GLOBAL_WRITES, name.id())
                .isEmpty()
        ? patternOf(home, call)
        : null;
  }

  private static boolean readFlags(Context code, @Nullable Expr flags, Set<String> found) {
    if (flags instanceof Expr.Binary both) {
      return both.operator() == Operator.BIT_OR
          && readFlags(code, both.left(), found)
          && readFlags(code, both.right(), found);
    } else if (flags == null) {
      return true;
    }
    String name = Semantics.of(code).modules().qualifiedName(code, flags);
    found.add(name);
    return name.matches("re\\.[A-Z]+");
  }
}
