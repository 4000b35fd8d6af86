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
          new NoReturnRule(),
          new DefaultRule(),
          new TypeRule(),
          new RaisesRule(),
          new MarkupRule(),
          new PlaceholderRule(),
          new Absent());

  private DocstringRules() {}
}
