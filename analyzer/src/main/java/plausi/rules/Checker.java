package plausi.rules;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import plausi.config.PythonVersion;
import plausi.config.RuleSelection;
import plausi.config.Settings;
import plausi.config.Severity;
import plausi.project.Program;
import plausi.scope.ParsedFile;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.Range;

/** Runs the rules that are on over one file, scope by scope. */
public final class Checker {
  /** The order in which findings are reported. */
  public static final Comparator<Finding> ORDER =
      Comparator.<Finding>comparingInt(finding -> finding.range().start())
          .thenComparingInt(finding -> finding.range().end())
          .thenComparing(Finding::code)
          .thenComparing(Finding::message);

  private final Program program;
  private final Settings settings;
  private final Tally tally;
  private final ParsedFile file;
  private final List<Active> active = new ArrayList<>();
  private final Map<Class<?>, List<Active>> byNodeType = new HashMap<>();
  private final Deque<Node> scopes = new ArrayDeque<>();
  private final List<Finding> findings = new ArrayList<>();

  private Checker(Program program, Settings settings, Path path, Tally tally) {
    this.program = program;
    this.settings = settings;
    this.tally = tally;
    this.file = program.file(path);
  }

  /** A file's findings, in order, before suppression. */
  public static List<Finding> check(Program program, Settings settings, Path path, Tally tally) {
    return new Checker(program, settings, path, tally).run();
  }

  private List<Finding> run() {
    RuleSelection selection = settings.rulesFor(file.path());
    for (Rule rule : Rules.ALL) {
      Severity severity = selection.severity(rule.info().code(), rule.info().defaultSeverity());
      if (severity != Severity.OFF) {
        Active each = new Active(rule, severity);
        active.add(each);
        rule.nodeTypes()
            .forEach(
                type -> byNodeType.computeIfAbsent(type, unused -> new ArrayList<>()).add(each));
      }
    }
    scopes.push(file.tree());
    active.forEach(each -> each.rule.checkFile(each));
    scopes.pop();
    checkScope(file.tree(), file.tree().body());
    findings.sort(ORDER);
    return findings;
  }

  private void checkScope(Node scope, List<? extends Node> body) {
    scopes.push(scope);
    active.forEach(each -> each.rule.checkScope(each));
    body.forEach(this::visit);
    scopes.pop();
  }

  private void visit(Node node) {
    byNodeType
        .getOrDefault(node.getClass(), List.of())
        .forEach(each -> each.rule.checkNode(node, each));
    if (node instanceof Stmt.FunctionDef function) {
      visitDefinition(node, function.headerEnd(), function.body());
    } else if (node instanceof Stmt.ClassDef type) {
      visitDefinition(node, type.headerEnd(), type.body());
    } else if (node instanceof Expr.Lambda lambda) {
      visitDefinition(node, lambda.body().start(), List.of(lambda.body()));
    } else {
      Nodes.forEachChild(node, this::visit);
    }
  }

  /** Decorators, defaults and bases belong to the scope around a definition. */
  private void visitDefinition(Node definition, int bodyStart, List<? extends Node> body) {
    Nodes.forEachChild(
        definition,
        child -> {
          if (child.start() < bodyStart) {
            visit(child);
          }
        });
    checkScope(definition, body);
  }

  private final class Active implements RuleContext {
    private final Rule rule;
    private final Severity severity;

    Active(Rule rule, Severity severity) {
      this.rule = rule;
      this.severity = severity;
    }

    @Override
    public ParsedFile file() {
      return file;
    }

    @Override
    public Settings settings() {
      return settings;
    }

    @Override
    public PythonVersion pythonVersion() {
      return program.modules().pythonVersion();
    }

    @Override
    public Tally tally() {
      return tally;
    }

    @Override
    public Node scopeNode() {
      return scopes.element();
    }

    @Override
    public List<Node> enclosingNodes() {
      return scopes.stream().skip(1).toList();
    }

    @Override
    public void report(
        Range range, String message, List<Finding.Related> related, List<Fix> fixes) {
      findings.add(new Finding(rule.info().code(), severity, range, message, related, fixes));
    }
  }
}
