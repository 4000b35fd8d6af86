package plausi.rules.mistakes;

import java.util.List;
import plausi.rules.Rule;

/** The rules about code that runs, but not as it was meant to. */
public final class MistakeRules {
  public static final List<Rule> ALL =
      List.of(
          new UnusedCoroutine(),
          new MutableDefault(),
          new IsLiteral(),
          new NoEffect(),
          new HiddenExcept(),
          new SelfImport(),
          new FindAsTruth(),
          new DeprecatedUse(),
          new UndefinedExport(),
          new BrokenStarImport(),
          new ResizedInLoop(),
          new GeneratorStop(),
          new WrongExcept(),
          new ImportCycle());

  private MistakeRules() {}
}
