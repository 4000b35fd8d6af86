package plausi.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import plausi.cli.Shell;

final class ProgressBarTest {
  private static String drawn(Shell shell, long nanosPerStep) {
    AtomicLong clock = new AtomicLong();
    try (ProgressBar bar = new ProgressBar(shell.terminal(), clock::get)) {
      bar.start("Checking", 4);
      for (int i = 0; i < 2; i++) {
        clock.addAndGet(nanosPerStep);
        bar.step();
      }
    }
    return shell.soFar(0).err();
  }

  @Test
  void appearsOnlyForALongRunOnAScreenAndThenGoes() {
    assertThat(drawn(new Shell(Path.of("")).onScreen(), 600_000_000))
        .isEqualTo("\r\033[KChecking [" + "#".repeat(15) + " ".repeat(15) + "] 2/4\r\033[K");
    assertThat(drawn(new Shell(Path.of("")).onScreen(), 1000)).isEmpty();
    assertThat(drawn(new Shell(Path.of("")), 600_000_000)).isEmpty();
  }
}
