package plausi.cli.terminal;

import java.util.function.LongSupplier;

/** A bar on standard error that appears only on a screen, and only once a run has proved long. */
public final class ProgressBar implements AutoCloseable {
  private static final long DELAY_NANOS = 1_000_000_000;
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int WIDTH = 30;
  private static final String ERASE_LINE = "\r\033[K";

  private final Terminal terminal;
  private final LongSupplier clock;
  private final boolean enabled;
  private long nextDraw;
  private boolean drawn;
  private String stage = "";
  private int total;
  private int done;

  public ProgressBar(Terminal terminal, LongSupplier nanoClock) {
    this.terminal = terminal;
    this.clock = nanoClock;
    enabled = terminal.errIsScreen() && !terminal.isDumb();
    nextDraw = nanoClock.getAsLong() + DELAY_NANOS;
  }

  public synchronized void start(String name, int steps) {
    stage = name;
    total = steps;
    done = 0;
  }

  public synchronized void step() {
    done++;
    if (enabled && clock.getAsLong() - nextDraw >= 0) {
      nextDraw = clock.getAsLong() + REDRAW_NANOS;
      drawn = true;
      int filled = (int) ((long) WIDTH * done / total);
      terminal
          .err()
          .print(
              ERASE_LINE
                  + stage
                  + " ["
                  + "#".repeat(filled)
                  + " ".repeat(WIDTH - filled)
                  + "] "
                  + done
                  + "/"
                  + total);
      terminal.err().flush();
    }
  }

  @Override
  public synchronized void close() {
    if (drawn) {
      terminal.err().print(ERASE_LINE);
      terminal.err().flush();
    }
  }
}
