package plausi.cli.changes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import plausi.checker.Checker;
import plausi.config.RuleSelection;
import plausi.config.Severity;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.ParsedFile;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.rules.Finding;
import plausi.semantic.AttributeVerdict;
import plausi.semantic.Crash;
import plausi.semantic.Excuses;
import plausi.semantic.Reason;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.workspace.suppression.Suppressions;

/**
 * Finds the uses of a name that a change removed, on objects that are not known. A plain check must
 * assume that such an object comes from elsewhere; here the project is known to have had it.
 */
final class RemovedNames {
  static final String CODE = "attr-never-set";

  private static final List<Fact> DEFINING =
      List.of(
          Fact.MEMBERS, Fact.SELF_WRITES, Fact.OUTSIDE_WRITES, Fact.DEFINES, Fact.GLOBAL_WRITES);

  private final Map<String, List<CodeEdit>> removals = new HashMap<>();

  RemovedNames(List<CodeEdit> edits) {
    for (CodeEdit edit : edits) {
      // Python itself calls the special names, and private ones are spelt for each class.
      if (edit.kind() == CodeEdit.Kind.REMOVAL && !edit.name().startsWith("__")) {
        removals.computeIfAbsent(edit.name(), unused -> new ArrayList<>()).add(edit);
      }
    }
  }

  List<Finding> usesIn(CheckedFile file) {
    RuleSelection rules = file.project().settings().rulesFor(file.path());
    Severity severity = rules.severity(CODE, Severity.WARNING);
    Semantics semantics = Semantics.of(file.project().program());
    Set<String> names = new HashSet<>(semantics.index().namesInFile(file.path(), Fact.READS));
    names.removeIf(name -> !wasOffered(name, file, semantics) || isDefined(name, semantics));
    if (severity == Severity.OFF || names.isEmpty()) {
      return List.of();
    }
    List<Finding> findings = new ArrayList<>();
    Deque<Scope> scopes = new ArrayDeque<>(List.of(file.parsed().module()));
    while (!scopes.isEmpty()) {
      Scope scope = scopes.remove();
      scopes.addAll(scope.children());
      scope
          .declarations()
          .forEachNode(
              node -> {
                if (node instanceof Expr.Attribute read
                    && names.contains(read.name())
                    && raises(semantics.blindContext(scope.id()), read)) {
                  String message = "nothing sets an attribute '" + read.name() + "' any more";
                  findings.add(
                      new Finding(CODE, severity, read.nameRange(), message, List.of(), List.of()));
                }
              });
    }
    findings.sort(Checker.ORDER);
    return Suppressions.apply(file.parsed(), findings, rules).stream()
        .filter(findings::contains)
        .toList();
  }

  private static boolean raises(Context context, Expr.Attribute read) {
    Reason reason = AttributeVerdict.of(context, read).verdict().reason();
    Crash crash = Crash.of("AttributeError").on(Crash.Basis.PROJECT).lacking(read.name());
    return (reason == Reason.UNKNOWN_VALUE || reason == Reason.PARTLY_KNOWN)
        && Excuses.find(context, read.nameStart(), crash, false) == null;
  }

  /** Whether a removed definition may be what this file meant by the name. */
  private boolean wasOffered(String name, CheckedFile user, Semantics semantics) {
    for (CodeEdit edit : removals.getOrDefault(name, List.of())) {
      CheckedFile old = Objects.requireNonNull(edit.file().before());
      CheckedFile now = edit.file().after();
      // A double imitates an object from elsewhere, which still has the name.
      boolean inTests =
          Semantics.of(old.project().program()).guesses().isTestCode(ScopeId.module(old.path()));
      // A name may have gone because it is now made on demand.
      boolean hooked =
          now != null
              && DefinedName.in(now).values().stream()
                  .anyMatch(
                      each ->
                          each.name().equals("__getattr__")
                              && each.className().equals(edit.owner()));
      // Unknown objects are seldom modules, and often come from libraries that cannot be read.
      boolean unlikely =
          edit.owner().isEmpty() && semantics.modules().importsUnreadable(user.path());
      boolean reachable = now == null || user.project().program().isProjectFile(now.path());
      if (!inTests && !hooked && !unlikely && reachable) {
        return true;
      }
    }
    return false;
  }

  private static boolean isDefined(String name, Semantics semantics) {
    List<String> standard = semantics.program().modules().standardModulesDefining(name);
    return DEFINING.stream().anyMatch(fact -> semantics.index().has(fact, name))
        || (standard == null ? semantics.guesses().isInLibraries(name) : !standard.isEmpty())
        || semantics.modules().anyLibraryMentions(name)
        || semantics.index().scopes(Fact.MENTIONS, name).stream()
            .anyMatch(
                module -> mayDefine(semantics.program().file(module.file()), name, semantics));
  }

  /** Strings and keywords make attributes too, through namedtuple, setattr or SimpleNamespace. */
  private static boolean mayDefine(ParsedFile file, String name, Semantics semantics) {
    boolean[] found = {false};
    Nodes.walk(
        file.tree(),
        node -> {
          if (node instanceof Expr.Str text) {
            // An option such as "--dry-run" becomes the attribute dry_run.
            String words = text.value().replaceFirst("^-+", "").replace('-', '_');
            found[0] |= List.of(words.split("[\\s,]+")).contains(name);
          } else if (node instanceof Expr.Call call
              && !takes(Nodes.lastName(call.callee()), name, semantics)) {
            found[0] |=
                call.arguments().stream()
                    .anyMatch(each -> each.keyword() != null && each.keyword().text().equals(name));
          }
          boolean docstring =
              node instanceof Stmt.Expression statement && statement.value() instanceof Expr.Str;
          return !found[0] && !docstring;
        });
    return found[0];
  }

  /** Whether a function or class of the project's has a parameter of this name. */
  private static boolean takes(String callee, String name, Semantics semantics) {
    return Stream.of(Fact.DEFINES, Fact.MEMBERS)
        .flatMap(fact -> semantics.index().scopes(fact, callee).stream())
        .flatMap(owner -> semantics.scope(owner).children().stream())
        .filter(scope -> scope.id().name().equals(callee))
        .flatMap(scope -> Stream.concat(Stream.of(scope), scope.children().stream()))
        .flatMap(scope -> scope.parameters().stream())
        .anyMatch(parameter -> parameter.name().text().equals(name));
  }
}
