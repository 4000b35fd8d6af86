package plausi.rules.docstrings;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.config.Settings;
import plausi.docstring.Audit;
import plausi.docstring.Author;
import plausi.docstring.Definition;
import plausi.docstring.Docstring;
import plausi.docstring.Glance;
import plausi.docstring.Knowledge;
import plausi.docstring.Markup;
import plausi.docstring.ReturnCount;
import plausi.docstring.Wording;
import plausi.rules.RuleContext;
import plausi.scope.ParsedFile;
import plausi.syntax.Expr;

/** One file's docstrings, read once for all the docstring rules. */
final class Survey {
  final List<Definition> definitions;
  final List<Faulty> faulty = new ArrayList<>();
  final Knowledge knowledge;
  private final ParsedFile file;
  private final Settings settings;
  private @Nullable Author author;

  private Survey(RuleContext context) {
    file = context.file();
    settings = context.settings();
    knowledge = new InferredKnowledge(context.inference(), file);
    definitions = Definition.allIn(file.tree());
    int read = Docstring.literalOf(file.tree().body()) == null ? 0 : 1;
    for (Definition definition : definitions) {
      Expr.Str literal = Docstring.literalOf(definition.body());
      if (literal != null) {
        read++;
        examine(definition, Glance.at(literal.value()), context);
      }
    }
    context.tally().docstrings.add(read);
  }

  static Survey of(RuleContext context) {
    return context.shared(Survey.class, () -> new Survey(context));
  }

  private void examine(Definition definition, Glance glance, RuleContext context) {
    ReturnCount count = glance.returns() ? ReturnCount.of(definition) : null;
    Audit audit =
        glance.parameters() || glance.markup() || count != null
            ? Audit.of(definition, knowledge)
            : null;
    if (audit == null) {
      return;
    }
    List<Markup.Problem> markup = glance.markup() ? Markup.check(audit.docstring()) : List.of();
    if (!audit.missing().isEmpty()
        || !audit.stale().isEmpty()
        || count != null
        || !markup.isEmpty()) {
      faulty.add(new Faulty(audit, count, markup, author(), context));
    }
  }

  private Author author() {
    if (author == null) {
      // These repairs go into a docstring that has a style of its own.
      author =
          new Author(
              definitions,
              file.source().charset(),
              new Author.Manner(
                  DocstringStyle.NUMPY, settings.omitAnnotatedTypes(), Wording.STANDARD),
              knowledge);
    }
    return author;
  }
}
