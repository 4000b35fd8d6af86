package plausi.rules.docstrings;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.config.Severity;
import plausi.docstring.Audit;
import plausi.docstring.Author;
import plausi.docstring.CodeDocstrings;
import plausi.docstring.Definition;
import plausi.docstring.Docstring;
import plausi.docstring.DocstringRepair;
import plausi.docstring.Knowledge;
import plausi.docstring.SourceText;
import plausi.docstring.StyleCensus;
import plausi.docstring.Wording;
import plausi.index.ParsedFile;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.text.Range;
import plausi.text.TextEdit;

/** Reports what is public and undocumented. */
final class Absent extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "doc-absent",
          Severity.OFF,
          "A public module, class or function with no docstring, or no parameter documented",
          """
          Names that start with an underscore are not public, nor is anything inside a function or a \
          private class. Overloads, property setters, methods marked `@override` and stub files are \
          left out. A constructor may be described by its class instead.
          """,
          """
          \"""Geometry.\"""

          def area(side):
              return side * side
          """,
          """
          \"""Geometry.\"""

          def area(side):
              \"""Measure a square.

              :param side: Metres.
              \"""
              return side * side
          """);

  private static final List<String> DOCUMENTED_ELSEWHERE =
      List.of("overload", "override", "setter", "deleter");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkFile(RuleContext context) {
    ParsedFile file = context.file();
    String fileName = String.valueOf(file.path().getFileName());
    if (fileName.endsWith(".pyi")) {
      return;
    }
    Survey survey = Survey.of(context);
    boolean publicModule =
        (!fileName.startsWith("_") || fileName.equals("__init__.py"))
            && !fileName.endsWith(".ipynb");
    if (publicModule
        && Docstring.literalOf(file.tree().body()) == null
        && !file.tree().body().isEmpty()) {
      int start = file.tree().body().get(0).start();
      context.report(
          new Range(start, SourceText.lineEnd(file.text(), start)),
          "module '" + fileName + "' has no docstring");
    }
    // A rule sees one file, so without a setting or a neighbour to follow it leaves the stub to
    // the editor's own action, which knows the whole project.
    DocstringStyle configured = context.settings().docstringStyle();
    DocstringStyle style =
        configured != null ? configured : StyleCensus.commonest(List.of(file.tree()));
    Author author =
        new Author(
            file.source().charset(),
            new Author.Manner(
                style == null ? DocstringStyle.NUMPY : style,
                context.settings().omitAnnotatedTypes(),
                Wording.STANDARD),
            survey.knowledge);
    for (Definition definition : Definition.withNested(survey.outermost)) {
      if (isPublic(definition)
          && !CodeDocstrings.isCode(definition)
          && DOCUMENTED_ELSEWHERE.stream().noneMatch(definition::isDecorated)) {
        check(context, definition, author, style != null);
      }
    }
  }

  private static void check(
      RuleContext context, Definition definition, Author author, boolean fixable) {
    Audit audit = Audit.of(definition, Knowledge.NONE);
    boolean constructor = definition.constructedClass() != null;
    if (audit == null) {
      if (!definition.opensWithText() && (!constructor || Audit.lacksParameters(definition))) {

        context.report(
            definition.name().range(),
            definition.label() + " has no docstring",
            List.of(),
            fixable && !definition.hasBrokenHeader()
                ? fixes(
                    "Add a docstring stub",
                    () -> author.stub(definition, !definition.isDocumentedByPartner()))
                : List.of());
      }
    } else if (definition.constructor() == null && Audit.lacksParameters(definition)) {

      context.report(
          definition.name().range(),
          "the docstring of " + definition.label() + " describes none of its parameters",
          List.of(),
          fixable
                  && audit.docstring().isEditable()
                  && new DocstringRepair(audit, author).lacksParameterSection()
              ? fixes(
                  "Add the parameters to the docstring",
                  () -> new DocstringRepair(audit, author).parameterSection().edit())
              : List.of());
    }
  }

  private static List<Fix> fixes(String title, Supplier<@Nullable TextEdit> edit) {
    return List.of(new Fix(title, new LazyEdits(edit), false));
  }

  private static boolean isPublic(Definition definition) {
    Definition parent = definition.parent();
    return (!definition.name().text().startsWith("_") || definition.constructedClass() != null)
        && (parent == null || (parent.isClass() && isPublic(parent)));
  }
}
