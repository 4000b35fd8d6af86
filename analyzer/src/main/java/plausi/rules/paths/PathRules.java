package plausi.rules.paths;

import java.util.List;
import plausi.rules.Finding;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.semantic.PathVerdict;

/** The rules about lines that raise on some path. */
public final class PathRules {
  public static final List<Rule> ALL =
      List.of(
          new NoneOnPath(),
          new PossiblyNone(),
          new UnboundOnPath(),
          new UnboundOnBranch(),
          new MissingKey(),
          new UnsetAttribute());

  private record Evident(List<PathVerdict> all) {}

  private PathRules() {}

  /** Whether a rule's related places are the steps of a path, in order. */
  public static boolean hasTrace(String code) {
    return ALL.stream().anyMatch(rule -> rule.info().code().equals(code));
  }

  /** One run of the function serves all the rules that ask. */
  static void reportEvident(PathVerdict.Kind kind, RuleContext context) {
    Evident found =
        context.shared(
            Evident.class,
            () -> new Evident(context.semantics().paths().evidentFaults(context.code())));
    report(found.all.stream().filter(each -> each.kind() == kind).toList(), context);
  }

  static void report(List<PathVerdict> verdicts, RuleContext context) {
    for (PathVerdict verdict : verdicts) {
      context.report(
          verdict.crash(),
          verdict.range(),
          verdict.message(),
          verdict.trace().stream()
              .map(stop -> new Finding.Related(stop.location(), stop.message()))
              .toList(),
          List.of());
    }
  }
}
