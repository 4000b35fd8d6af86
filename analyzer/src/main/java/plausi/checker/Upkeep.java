package plausi.checker;

import java.util.List;
import java.util.stream.Stream;
import plausi.rules.Rule;
import plausi.rules.size.SizeRules;
import plausi.rules.stubs.StubMismatch;
import plausi.rules.style.StyleRules;
import plausi.rules.unused.UnusedRules;

/** The rules about upkeep, as opposed to crashes. */
final class Upkeep {
  static final List<Rule> ALL =
      Stream.of(UnusedRules.ALL, StyleRules.ALL, SizeRules.ALL, List.<Rule>of(new StubMismatch()))
          .flatMap(List::stream)
          .toList();

  private Upkeep() {}
}
