package plausi.rules.attributes;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.infer.Descriptions;
import plausi.infer.values.Value;
import plausi.infer.verdicts.AttributeVerdict;
import plausi.rules.Finding;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.syntax.Expr;

/** The rules about attributes that do not exist. */
public final class AttributeRules {
  public static final List<Rule> ALL = List.of(new AttrDefined(), new AttrNeverSet());

  private AttributeRules() {}

  /** The verdict on an attribute, shared between the rules; null where it is only assigned. */
  static @Nullable AttributeVerdict verdict(Expr.Attribute attribute, RuleContext context) {
    return context.code().id().inStub() || context.code().flow().isStore(attribute)
        ? null
        : context.shared(
            AttributeVerdict.class, () -> AttributeVerdict.of(context.code(), attribute));
  }

  /** A suggestion as it is written where it is used, since private names are mangled. */
  static @Nullable String spelling(AttributeVerdict verdict, RuleContext context) {
    String meant = verdict.meant();
    int start = meant == null ? -1 : meant.indexOf("__");
    return meant != null
            && start > 0
            && context.code().id().mangle(meant.substring(start)).equals(meant)
        ? meant.substring(start)
        : meant;
  }

  static List<Finding.Related> definitions(Value receiver, RuleContext context) {
    return receiver.possibilities().stream()
        .flatMap(
            each ->
                context
                    .related(
                        Descriptions.definition(each),
                        Descriptions.subject(context.inference(), each) + " is defined here")
                    .stream())
        .distinct()
        .toList();
  }
}
