package plausi.checker;

import com.google.common.collect.ComparisonChain;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import plausi.config.RuleSelection;
import plausi.config.Settings;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.ParsedFile;
import plausi.project.Program;
import plausi.query.Query;
import plausi.rules.Finding;
import plausi.rules.Tally;
import plausi.semantic.Semantics;

/** Runs the rules that are on over one file, and remembers the findings of each part. */
public final class Checker {
  /** The order in which findings are reported. Comparator's own builders are slow to start. */
  public static final Comparator<Finding> ORDER =
      (one, other) ->
          ComparisonChain.start()
              .compare(one.range().start(), other.range().start())
              .compare(one.range().end(), other.range().end())
              .compare(one.code(), other.code())
              .compare(one.message(), other.message())
              .result();

  private record Job(ScopeId scope, RuleSet rules) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Job job && rules.equals(job.rules) && scope.equals(job.scope);
    }

    @Override
    public int hashCode() {
      return scope.hashCode();
    }
  }

  /**
   * The findings of whole-file rules. It compares by identity, since some fixes are made only on
   * demand.
   */
  private static final class WholeFile {
    final List<Finding> findings;

    WholeFile(List<Finding> findings) {
      this.findings = findings;
    }
  }

  private record Choice(Settings settings, RuleSelection selection) {}

  private final Program program;
  private final Semantics semantics;
  private final Map<Choice, RuleSet> ruleSets = new ConcurrentHashMap<>();
  private final Query<Job, Remembered> remembered;
  private final Query<Job, WholeFile> wholeFiles;
  private final LongAdder scopesChecked = new LongAdder();

  private Checker(Program program) {
    this.program = program;
    semantics = Semantics.of(program);
    wholeFiles = semantics.query(this::rememberWholeFile, new WholeFile(List.of())).costly();
    remembered = semantics.query(this::remember, Remembered.NOT_PORTABLE).costly();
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
    program.checkCancelled();
    RuleSet rules =
        ruleSets.computeIfAbsent(
            new Choice(settings, settings.rulesFor(path)),
            choice -> new RuleSet(choice.settings, choice.selection));
    ParsedFile file = program.file(path);
    // A stub is compared with the whole of its source, which no query watches.
    boolean remembers = program.isIncremental() && !file.module().id().inStub();
    List<Finding> findings =
        new ArrayList<>(
            remembers
                ? wholeFiles.get(new Job(file.module().id(), rules)).findings
                : checkWholeFile(rules, file, tally));
    if (file.source().readable()) {
      checkParts(rules, file, file.module(), tally, findings);
    }
    findings.sort(ORDER);
    return findings;
  }

  private List<Finding> checkWholeFile(RuleSet rules, ParsedFile file, Tally tally) {
    List<Finding> findings = new ArrayList<>();
    new ScopeCheck(rules, file, semantics.context(file.module().id()), tally, findings).checkFile();
    return findings;
  }

  private WholeFile rememberWholeFile(Job job) {
    program.watch(job.scope.file());
    List<Finding> findings = checkWholeFile(job.rules, program.file(job.scope.file()), new Tally());
    findings.forEach(
        finding -> finding.related().forEach(related -> program.watch(related.location().file())));
    return new WholeFile(findings);
  }

  /**
   * A part is a module's top level, a class body, or an outermost function with all that is in it.
   */
  private void checkParts(
      RuleSet rules, ParsedFile file, Scope part, Tally tally, List<Finding> findings) {
    Remembered known =
        program.isIncremental()
            ? remembered.get(new Job(part.id(), rules))
            : Remembered.NOT_PORTABLE;
    if (known.portable()) {
      known.restore(program, part, findings);
    } else {
      checkPart(rules, file, part, tally, findings);
    }
    if (!part.id().isFunction()) {
      for (Scope child : part.children()) {
        checkParts(rules, file, child, tally, findings);
      }
    }
  }

  private Remembered remember(Job job) {
    List<Finding> findings = new ArrayList<>(0);
    Scope part = program.scope(job.scope);
    checkPart(job.rules, program.file(job.scope.file()), part, new Tally(), findings);
    return Remembered.of(program, part, findings);
  }

  private void checkPart(
      RuleSet rules, ParsedFile file, Scope part, Tally tally, List<Finding> findings) {
    if (part.id().isFunction()) {
      checkWithNested(rules, file, part, tally, findings);
    } else {
      checkScope(rules, file, part.id(), tally, findings);
    }
  }

  private void checkWithNested(
      RuleSet rules, ParsedFile file, Scope scope, Tally tally, List<Finding> findings) {
    checkScope(rules, file, scope.id(), tally, findings);
    for (Scope child : scope.children()) {
      checkWithNested(rules, file, child, tally, findings);
    }
  }

  private void checkScope(
      RuleSet rules, ParsedFile file, ScopeId scope, Tally tally, List<Finding> findings) {
    program.checkCancelled();
    scopesChecked.increment();
    new ScopeCheck(rules, file, semantics.blindContext(scope).remembering(), tally, findings)
        .checkScope();
  }
}
