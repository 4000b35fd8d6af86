package plausi.cli.terminal;

import java.util.List;

/** Ends a command with exit code 2 and, for each reason, one line for the user. */
public final class CannotRun extends RuntimeException {
  public static final int EXIT_CODE = 2;

  private static final long serialVersionUID = 1;

  public CannotRun(String reason) {
    this(List.of(reason));
  }

  public CannotRun(String reason, Throwable cause) {
    super(SafeText.of(reason), cause);
  }

  public CannotRun(List<String> reasons) {
    super(String.join("\n", reasons.stream().map(SafeText::of).toList()));
  }

  public int report(Terminal terminal) {
    String.valueOf(getMessage()).lines().forEach(reason -> terminal.note("plausi: " + reason));
    return EXIT_CODE;
  }
}
