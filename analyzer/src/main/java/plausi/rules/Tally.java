package plausi.rules;

import java.util.concurrent.atomic.LongAdder;

/** Counts what was looked at, so that users can tell what silence means. Any thread may add. */
public final class Tally {
  public final LongAdder callsVerified = new LongAdder();
  public final LongAdder callsSkipped = new LongAdder();
  public final LongAdder attributesVerified = new LongAdder();
  public final LongAdder attributesSkipped = new LongAdder();
  public final LongAdder variables = new LongAdder();
  public final LongAdder docstrings = new LongAdder();
}
