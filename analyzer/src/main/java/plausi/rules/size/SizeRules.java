package plausi.rules.size;

import java.util.List;
import plausi.rules.Rule;

/** The rules that hold functions to the sizes under {@code limits}. All are off by default. */
public final class SizeRules {
  public static final List<Rule> ALL =
      List.of(
          new TooManyLines(),
          new TooManyBranches(),
          new TooManyReturns(),
          new TooManyArguments(),
          new TooManyLocals(),
          new TooManyDots());

  private SizeRules() {}
}
