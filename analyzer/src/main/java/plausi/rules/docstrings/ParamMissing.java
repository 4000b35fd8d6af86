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
import plausi.syntax.Parameter;
import plausi.text.Location;

/** Reports a parameter that a docstring leaves out while it describes others. */
final class ParamMissing extends Rule {
  static final RuleInfo INFO =
      new RuleInfo(
          "doc-param-missing",
          Severity.WARNING,
          "Some parameters are documented, and this one is not",
          """
          Once a docstring has an entry for one parameter, readers take the list to be complete. \
          The receiver, `*args`, `**kwargs` and names that start with an underscore need no entry, \
          and a template placeholder such as `%(shared)s` may stand for the missing ones. A class \
          docstring may describe its constructor or its dataclass fields. Nothing is reported when most \
          of a long signature is left out, which is a choice.
          """,
          """
          def area(width, height):
              \"""Measure a panel.

              Args:
                  width: Metres across.
              \"""
              return width * height
          """,
          """
          def area(width, height):
              \"""Measure a panel.

              Args:
                  width: Metres across.
                  height: Metres up.
              \"""
              return width * height
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkFile(RuleContext context) {
    for (Faulty faulty : Survey.of(context).faulty) {
      faulty.forgotten.forEach(parameter -> report(context, faulty, parameter));
    }
  }

  private static void report(RuleContext context, Faulty faulty, Parameter parameter) {
    Audit audit = faulty.audit;
    Definition definition = audit.definition();
    String name = parameter.name().text();
    List<Fix> fixes = new ArrayList<>();
    audit
        .renames()
        .forEach(
            (old, renamed) -> {
              if (renamed.equals(name)) {
                fixes.add(ParamUnknown.rename(faulty, old, name, true));
              }
            });
    audit
        .guesses()
        .forEach(
            (old, renamed) -> {
              if (renamed.equals(name)) {
                fixes.add(ParamUnknown.rename(faulty, old, name, false));
              }
            });
    fixes.add(
        new Fix(
            "Add '" + name + "' to the docstring",
            new LazyEdits(() -> faulty.repair().add(parameter).edit()),
            fixes.isEmpty()));
    // The constructor can be far from the class docstring that has to change.
    boolean onClass = definition.isClass();
    context.report(
        (onClass ? definition.name() : parameter.name()).range(),
        "parameter '" + name + "' is missing from the docstring of " + definition.label(),
        onClass
            ? List.of(
                new Finding.Related(
                    new Location(context.file().path(), parameter.name().range()),
                    "'" + name + "' is declared here"))
            : List.of(),
        faulty.offer(fixes));
  }
}
