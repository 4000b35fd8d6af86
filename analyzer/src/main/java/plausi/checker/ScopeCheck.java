package plausi.checker;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import plausi.config.PythonVersion;
import plausi.config.Settings;
import plausi.config.Severity;
import plausi.flow.ScopeId;
import plausi.index.ParsedFile;
import plausi.infer.Context;
import plausi.infer.values.Each;
import plausi.rules.Finding;
import plausi.rules.Fix;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.rules.Tally;
import plausi.semantic.Crash;
import plausi.semantic.Excuses;
import plausi.semantic.Reason;
import plausi.semantic.Semantics;
import plausi.semantic.Verdict;
import plausi.syntax.Node;
import plausi.text.Range;

/** One walk of one scope, which hands each node to the rules that want it. */
final class ScopeCheck implements RuleContext, Consumer<Node> {
  private final RuleSet rules;
  private final ParsedFile file;
  private final Context code;
  private final Semantics semantics;
  private final Tally tally;
  private final List<Finding> findings;
  private RuleSet.@Nullable Active current;
  private @Nullable Object sharedResult;
  private boolean wholeFile;

  ScopeCheck(RuleSet rules, ParsedFile file, Context code, Tally tally, List<Finding> findings) {
    this.rules = rules;
    this.file = file;
    this.code = code;
    semantics = Semantics.of(code);
    this.tally = tally;
    this.findings = findings;
  }

  void checkFile() {
    wholeFile = true;
    for (RuleSet.Active active : rules.all) {
      current = active;
      active.rule().checkFile(this);
    }
  }

  void checkScope() {
    // A lambda runs where it stands, so the handlers around it matter.
    if (code.id().kind() == ScopeId.Kind.LAMBDA) {
      var unused = semantics.scope(code.id().parent());
    }
    for (RuleSet.Active active : rules.all) {
      current = active;
      active.rule().checkScope(this);
    }
    code.scope().declarations().forEachNode(this);
  }

  @Override
  public void accept(Node node) {
    sharedResult = null;
    for (RuleSet.Active active : rules.forNode(node)) {
      current = active;
      active.rule().checkNode(node, this);
    }
  }

  @Override
  public <T> T shared(Class<T> kind, Supplier<T> compute) {
    if (!kind.isInstance(sharedResult)) {
      sharedResult = compute.get();
    }
    return Objects.requireNonNull(kind.cast(sharedResult));
  }

  @Override
  public ParsedFile file() {
    semantics.program().watch(file.path());
    return file;
  }

  @Override
  public Settings settings() {
    return rules.settings;
  }

  @Override
  public PythonVersion pythonVersion() {
    return semantics.pythonVersion();
  }

  @Override
  public Semantics semantics() {
    return semantics;
  }

  @Override
  public Tally tally() {
    return tally;
  }

  @Override
  public Context code() {
    return code;
  }

  @Override
  public void report(Range range, String message, List<Finding.Related> related, List<Fix> fixes) {
    Crash crash = Objects.requireNonNull(current).rule().predicts();
    if (crash == null) {
      add(range, message, related, fixes);
    } else {
      report(crash, range, message, related, fixes);
    }
  }

  @Override
  public void report(
      Crash crash, Range range, String message, List<Finding.Related> related, List<Fix> fixes) {
    RuleInfo info = Objects.requireNonNull(current).rule().info();
    Reason excuse =
        Excuses.find(code, range.start(), crash, info.defaultSeverity() == Severity.ERROR);
    if (excuse == null) {
      add(range, message, related, fixes);
    } else {
      tally.excuse(range, message + " [" + info.code() + "]", excuse);
    }
  }

  @Override
  public void note(Tally.Use use, Range range, Verdict verdict) {
    tally.note(use, range, verdict);
  }

  @Override
  public boolean ignores(String rule) {
    return Each.any(
            rules.selection.choices(),
            choice -> choice.ignore().contains(rule) || choice.severity().get(rule) == Severity.OFF)
        && rules.all.stream().noneMatch(active -> active.rule().info().code().equals(rule));
  }

  private void add(Range range, String message, List<Finding.Related> related, List<Fix> fixes) {
    RuleSet.Active active = Objects.requireNonNull(current);
    // What was made of a half-typed line is only a guess.
    if (wholeFile || !file.tree().isDamaged(range.start())) {
      findings.add(
          new Finding(
              active.rule().info().code(), active.severity(), range, message, related, fixes));
    }
  }
}
