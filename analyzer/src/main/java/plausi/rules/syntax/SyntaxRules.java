package plausi.rules.syntax;

import java.util.List;
import plausi.rules.Rule;

/** The rules about what Python refuses to compile. */
public final class SyntaxRules {
  public static final List<Rule> ALL = List.of(new InvalidSyntax());

  private SyntaxRules() {}
}
