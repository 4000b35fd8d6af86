package plausi.rules.docstrings;

import java.util.ArrayList;
import java.util.List;
import plausi.config.Severity;
import plausi.docstring.Audit;
import plausi.docstring.Definition;
import plausi.rules.Finding;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.text.Location;
import plausi.text.Spelling;

/** Reports an entry for a parameter that does not exist. */
final class ParamUnknown extends Rule {
  static final RuleInfo INFO =
      new RuleInfo(
          "doc-param-unknown",
          Severity.WARNING,
          "A documented name that is no parameter",
          """
          The parameter was renamed or removed, or the entry is misspelt; a caller who follows the \
          docstring gets a `TypeError`. Nothing is reported when `*args`, `**kwargs` or a decorator \
          can take the name, or its entry calls it deprecated. Where the parameter was evidently renamed, the fix keeps the description.
          """,
          """
          def double(amount):
              \"""Double a sum.

              :param amount: Euros.
              :param rate: Factor to apply.
              \"""
              return amount * 2
          """,
          """
          def double(amount):
              \"""Double a sum.

              :param amount: Euros.
              \"""
              return amount * 2
          """);

  private static final int MOST_GUESSES = 3;
  private static final int MOST_LISTED = 8;

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkFile(RuleContext context) {
    for (Faulty faulty : Survey.of(context).faulty) {
      faulty.audit.stale().forEach(stale -> report(context, faulty, stale));
    }
  }

  private static void report(RuleContext context, Faulty faulty, Audit.Stale stale) {
    Audit audit = faulty.audit;
    String name = stale.name();
    String renamed = audit.renames().getOrDefault(name, audit.guesses().get(name));
    List<Fix> fixes = new ArrayList<>();
    if (renamed != null) {
      fixes.add(rename(faulty, name, renamed, audit.renames().containsKey(name)));
    } else {
      audit.missing().stream()
          .map(parameter -> parameter.name().text())
          .filter(guess -> !audit.renames().containsValue(guess))
          .limit(MOST_GUESSES)
          .forEach(guess -> fixes.add(rename(faulty, name, guess, false)));
    }
    fixes.add(
        new Fix(
            "Remove '" + name + "' from the docstring",
            new LazyEdits(() -> faulty.repair().remove(name).edit()),
            faulty.isSafeToRemove(stale)));
    Definition definition = audit.definition();
    Definition constructor = definition.constructor();
    List<String> names = audit.signature().names();
    String advice =
        renamed != null
            ? Spelling.didYouMean(renamed)
            : names.isEmpty()
                ? "; it takes none"
                : names.size() > MOST_LISTED ? "" : "; it takes (" + String.join(", ", names) + ")";
    context.report(
        stale.range(),
        "'" + name + "' is documented but is not a parameter of " + definition.label() + advice,
        List.of(
            new Finding.Related(
                new Location(
                    context.file().path(),
                    (constructor == null ? definition : constructor).name().range()),
                "the parameters are declared here")),
        faulty.offer(fixes));
  }

  static Fix rename(Faulty faulty, String from, String to, boolean evident) {
    return new Fix(
        "Rename '" + from + "' to '" + to + "' in the docstring",
        new LazyEdits(() -> faulty.repair().rename(from, to).edit()),
        evident);
  }
}
