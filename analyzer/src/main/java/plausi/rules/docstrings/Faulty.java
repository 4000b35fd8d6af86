package plausi.rules.docstrings;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.docstring.Audit;
import plausi.docstring.Author;
import plausi.docstring.DocstringRepair;
import plausi.docstring.FalseClaim;
import plausi.docstring.Markup;
import plausi.docstring.ReturnCount;
import plausi.rules.Fix;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Parameter;

/** A docstring of a function or class with something wrong in it, and the fixes on offer. */
final class Faulty {
  static final String ALL_REPAIRS = "Make all repairs to this docstring that lose no text";

  final Audit audit;
  final @Nullable ReturnCount returnCount;
  final List<Markup.Problem> markup;
  final List<FalseClaim> claims;
  final List<Parameter> forgotten;
  private final Author author;

  /** Repairs of one docstring may overlap, so several safe ones are made as one. */
  private final @Nullable Fix allRepairs;

  Faulty(
      Audit audit,
      @Nullable ReturnCount returnCount,
      List<Markup.Problem> markup,
      List<FalseClaim> claims,
      Author author,
      RuleContext context) {
    this.audit = audit;
    this.returnCount = returnCount;
    this.markup = markup;
    this.claims = claims;
    this.forgotten = audit.forgotten();
    this.author = author;
    boolean missing = isOn(ParamMissing.INFO, context);
    boolean stale = isOn(ParamUnknown.INFO, context);
    boolean links = isOn(MarkupRule.INFO, context);
    ReturnCount count = isOn(ReturnCountRule.INFO, context) ? returnCount : null;
    int repairs = !missing && stale ? audit.renames().size() : 0;
    for (Parameter each : forgotten) {
      repairs += missing && !audit.guesses().containsValue(each.name().text()) ? 1 : 0;
    }
    for (Audit.Stale each : audit.stale()) {
      repairs += stale && isSafeToRemove(each) ? 1 : 0;
    }
    repairs += links ? MarkupRule.countSafe(markup) : 0;
    repairs += count != null && repair().returnCount(count, false, false).edit() != null ? 1 : 0;
    allRepairs =
        repairs < 2
            ? null
            : new Fix(
                ALL_REPAIRS,
                new LazyEdits(
                    () -> {
                      DocstringRepair all = missing ? repair().missing(forgotten) : repair();
                      all = stale ? all.stale(false) : all;
                      all = count == null ? all : all.returnCount(count, false, false);
                      return (links ? all.markup() : all).edit();
                    }),
                true);
  }

  private static boolean isOn(RuleInfo rule, RuleContext context) {
    return context
            .settings()
            .rulesFor(context.file().path())
            .severity(rule.code(), rule.defaultSeverity())
        != Severity.OFF;
  }

  boolean isSafeToRemove(Audit.Stale stale) {
    return !stale.described()
        && !audit.renames().containsKey(stale.name())
        && !audit.guesses().containsKey(stale.name());
  }

  DocstringRepair repair() {
    return new DocstringRepair(audit, author);
  }

  /** The fixes to offer for a finding, given those that repair it alone. */
  List<Fix> offer(List<Fix> own) {
    return audit.docstring().isEditable() ? offer(own, allRepairs) : List.of();
  }

  static List<Fix> offer(List<Fix> own, @Nullable Fix allRepairs) {
    List<Fix> fixes = new ArrayList<>();
    for (Fix fix : own) {
      if (fix.safe() && allRepairs != null) {
        fixes.add(new Fix(fix.title(), fix.edits(), false));
        fixes.add(allRepairs);
      } else {
        fixes.add(fix);
      }
    }
    return fixes;
  }
}
