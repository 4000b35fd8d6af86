package plausi.rules.docstrings;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.config.Settings;
import plausi.config.Severity;
import plausi.docstring.Audit;
import plausi.docstring.Author;
import plausi.docstring.Definition;
import plausi.docstring.Docstring;
import plausi.docstring.Knowledge;
import plausi.docstring.Markup;
import plausi.docstring.Repair;
import plausi.docstring.ReturnCount;
import plausi.docstring.Wording;
import plausi.rules.Fix;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.scope.ParsedFile;
import plausi.text.TextEdit;

/** One file's docstrings, read once for all the docstring rules. */
final class Survey {
  /** The rules of one file run one after another on one thread. */
  private static final ThreadLocal<Survey> LATEST = new ThreadLocal<>();

  /** A docstring of a function or class with something wrong in it. */
  record Faulty(Audit audit, @Nullable ReturnCount returnCount, List<Markup.Problem> markup) {}

  final List<Definition> definitions;
  final List<Faulty> faulty = new ArrayList<>();
  final @Nullable Docstring moduleDocstring;
  private final ParsedFile file;
  private final Settings settings;
  private final IdentityHashMap<Faulty, Optional<TextEdit>> safeRepairs = new IdentityHashMap<>();
  private final Author author;

  private Survey(RuleContext context) {
    file = context.file();
    settings = context.settings();
    definitions = Definition.allIn(file.tree());
    moduleDocstring = Docstring.of(file.text(), file.tree().body());
    int read = moduleDocstring == null ? 0 : 1;
    for (Definition definition : definitions) {
      Audit audit = Audit.of(definition);
      if (audit != null) {
        read++;
        Faulty found =
            new Faulty(audit, ReturnCount.of(definition), Markup.check(audit.docstring()));
        if (!audit.missing().isEmpty()
            || !audit.stale().isEmpty()
            || found.returnCount != null
            || !found.markup.isEmpty()) {
          faulty.add(found);
        }
      }
    }
    context.tally().docstrings.add(read);
    // These repairs go into a docstring that has a style of its own.
    author =
        new Author(
            definitions,
            file.source().charset(),
            new Author.Manner(
                DocstringStyle.NUMPY, context.settings().omitAnnotatedTypes(), Wording.STANDARD),
            Knowledge.NONE);
  }

  @SuppressWarnings("ReferenceEquality") // Any other version of the file or settings starts anew.
  static Survey of(RuleContext context) {
    Survey survey = LATEST.get();
    if (survey == null || survey.file != context.file() || survey.settings != context.settings()) {
      survey = new Survey(context);
      LATEST.set(survey);
    }
    return survey;
  }

  Repair repair(Faulty docstring) {
    return new Repair(docstring.audit, author);
  }

  static Fix fix(String title, @Nullable TextEdit edit, boolean safe) {
    return new Fix(title, edit == null ? List.of() : List.of(edit), safe);
  }

  /**
   * The fixes to offer for a finding. Repairs of one docstring may overlap, so where it needs
   * several safe ones, the safe fix is the one that makes them all.
   */
  List<Fix> offer(Faulty docstring, List<Fix> own) {
    return offer(
        own, () -> safeRepairs.computeIfAbsent(docstring, this::repairSafely).orElse(null));
  }

  static List<Fix> offer(List<Fix> own, Supplier<@Nullable TextEdit> allSafe) {
    List<Fix> fixes = new ArrayList<>();
    for (Fix fix : own) {
      TextEdit all = fix.safe() ? allSafe.get() : null;
      if (all != null && !fix.edits().isEmpty() && !fix.edits().equals(List.of(all))) {
        fixes.add(new Fix(fix.title(), fix.edits(), false));
        fixes.add(fix("Make all repairs to this docstring that lose no text", all, true));
      } else if (!fix.edits().isEmpty()) {
        fixes.add(fix);
      }
    }
    return fixes;
  }

  private Optional<TextEdit> repairSafely(Faulty docstring) {
    Repair repair = repair(docstring);
    repair = isOn(ParamMissing.INFO) ? repair.missing() : repair;
    repair = isOn(ParamUnknown.INFO) ? repair.stale(false) : repair;
    repair =
        isOn(ReturnCountRule.INFO) && docstring.returnCount != null
            ? repair.returnCount(docstring.returnCount, false, false)
            : repair;
    return Optional.ofNullable((isOn(MarkupRule.INFO) ? repair.markup() : repair).edit());
  }

  private boolean isOn(RuleInfo rule) {
    return settings.rulesFor(file.path()).severity(rule.code(), rule.defaultSeverity())
        != Severity.OFF;
  }
}
