package plausi.rules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import plausi.config.RuleSelection;
import plausi.config.Settings;
import plausi.infer.Inference;
import plausi.project.Program;
import plausi.project.Query;
import plausi.scope.ParsedFile;
import plausi.scope.Scope;
import plausi.scope.ScopeId;

/**
 * Runs the rules that are on over one file, scope by scope, and remembers which functions were
 * clean.
 */
public final class Checker {
  /** The order in which findings are reported. */
  public static final Comparator<Finding> ORDER =
      Comparator.<Finding>comparingInt(finding -> finding.range().start())
          .thenComparingInt(finding -> finding.range().end())
          .thenComparing(Finding::code)
          .thenComparing(Finding::message);

  private record Job(ScopeId function, RuleSet rules) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Job job && rules.equals(job.rules) && function.equals(job.function);
    }

    @Override
    public int hashCode() {
      return function.hashCode();
    }
  }

  private record Choice(Settings settings, RuleSelection selection) {}

  private final Program program;
  private final Inference inference;
  private final Map<Choice, RuleSet> ruleSets = new ConcurrentHashMap<>();
  private final Query<Job, Remembered> remembered;
  private final java.util.concurrent.atomic.LongAdder scopesChecked =
      new java.util.concurrent.atomic.LongAdder();

  private Checker(Program program) {
    this.program = program;
    inference = Inference.of(program);
    remembered = inference.query(this::remember, Remembered.NOT_PORTABLE).costly();
  }

  /** A file's findings, in order, before suppression. */
  public static List<Finding> check(Program program, Settings settings, Path path, Tally tally) {
    return program.service(Checker.class, Checker::new).run(settings, path, tally);
  }

  /** How many times the rules have been run over a scope of a program. */
  public static long scopesChecked(Program program) {
    return program.service(Checker.class, Checker::new).scopesChecked.sum();
  }

  private List<Finding> run(Settings settings, Path path, Tally tally) {
    RuleSet rules =
        ruleSets.computeIfAbsent(
            new Choice(settings, settings.rulesFor(path)),
            choice -> new RuleSet(choice.settings, choice.selection));
    ParsedFile file = program.file(path);
    List<Finding> findings = new ArrayList<>();
    new ScopeCheck(rules, file, inference.context(file.module().id()), tally, findings).checkFile();
    if (file.source().readable()) {
      checkScopes(rules, file, file.module(), tally, findings);
    }
    findings.sort(ORDER);
    return findings;
  }

  private void checkScopes(
      RuleSet rules, ParsedFile file, Scope scope, Tally tally, List<Finding> findings) {
    program.checkCancelled();
    Remembered known =
        program.isIncremental() && scope.id().isFunction()
            ? remembered.get(new Job(scope.id(), rules))
            : Remembered.NOT_PORTABLE;
    if (known.portable()) {
      known.restore(program, scope, findings);
    } else {
      checkScope(rules, file, scope.id(), tally, findings);
    }
    for (Scope child : scope.children()) {
      checkScopes(rules, file, child, tally, findings);
    }
  }

  private Remembered remember(Job job) {

    List<Finding> findings = new ArrayList<>(0);
    checkScope(job.rules, program.file(job.function.file()), job.function, new Tally(), findings);
    return Remembered.of(program, program.scope(job.function), findings);
  }

  private void checkScope(
      RuleSet rules, ParsedFile file, ScopeId scope, Tally tally, List<Finding> findings) {
    scopesChecked.increment();
    new ScopeCheck(rules, file, inference.blindContext(scope).remembering(), tally, findings)
        .checkScope();
  }
}
