package plausi.rules;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import plausi.semantic.Reason;
import plausi.semantic.Verdict;
import plausi.text.Range;

/** Counts what was looked at, so that users can tell what silence means. Any thread may add. */
@SuppressWarnings("EnumOrdinal") // The counters are on the hottest path of a check.
public final class Tally {
  /** The kinds of use that get a verdict. */
  public enum Use {
    NAME,
    ATTRIBUTE,
    CALL
  }

  /** What was concluded at one place. */
  public sealed interface Note {
    Range range();
  }

  /** A use and its verdict. */
  public record Judged(Range range, Use use, Verdict verdict) implements Note {}

  /** A finding that was dropped. */
  public record Excused(Range range, String finding, Reason reason) implements Note {}

  public final LongAdder variables = new LongAdder();
  public final LongAdder docstrings = new LongAdder();

  private final LongAdder[] decided = counters(Use.values().length);
  private final LongAdder[] undecided = counters(Use.values().length);
  private final LongAdder[] unknown = counters(Reason.values().length);
  private final LongAdder[] excused = counters(Reason.values().length);
  private final @Nullable Consumer<Note> listener;

  public Tally() {
    this(null);
  }

  /** A tally that also tells a listener of each use and each excuse. */
  public Tally(@Nullable Consumer<Note> listener) {
    this.listener = listener;
  }

  private static LongAdder[] counters(int count) {
    LongAdder[] counters = new LongAdder[count];
    Arrays.setAll(counters, unused -> new LongAdder());
    return counters;
  }

  public void note(Use use, Range range, Verdict verdict) {
    Reason reason = verdict.reason();
    (reason == null ? decided : undecided)[use.ordinal()].increment();
    if (reason != null) {
      unknown[reason.ordinal()].increment();
    }
    if (listener != null) {
      listener.accept(new Judged(range, use, verdict));
    }
  }

  public void excuse(Range range, String finding, Reason reason) {
    excused[reason.ordinal()].increment();
    if (listener != null) {
      listener.accept(new Excused(range, finding, reason));
    }
  }

  public long decided(Use use) {
    return decided[use.ordinal()].sum();
  }

  public long undecided(Use use) {
    return undecided[use.ordinal()].sum();
  }

  public long unknownFor(Reason reason) {
    return unknown[reason.ordinal()].sum();
  }

  public long excusedFor(Reason reason) {
    return excused[reason.ordinal()].sum();
  }
}
