package plausi.rules.values;

import java.util.List;
import plausi.rules.Rule;

/** The rules about what is done to values of known shape. */
public final class ValueRules {
  public static final List<Rule> ALL =
      List.of(
          new UnpackCount(),
          new StrFormat(),
          new FormatSurplus(),
          new LogFormat(),
          new BadRegex(),
          new ClosedFile());

  private ValueRules() {}
}
