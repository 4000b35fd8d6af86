package plausi.rules.docstrings;

import java.util.List;
import plausi.rules.Rule;

/** The rules that keep docstrings true. */
public final class DocstringRules {
  public static final List<Rule> ALL =
      List.of(
          new ParamMissing(),
          new ParamUnknown(),
          new ReturnCountRule(),
          new MarkupRule(),
          new Absent());

  private DocstringRules() {}
}
