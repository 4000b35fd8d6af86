package plausi.rules.docstrings;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.config.Settings;
import plausi.docstring.Audit;
import plausi.docstring.Author;
import plausi.docstring.CodeDocstrings;
import plausi.docstring.Definition;
import plausi.docstring.Docstring;
import plausi.docstring.FalseClaim;
import plausi.docstring.Glance;
import plausi.docstring.Markup;
import plausi.docstring.Placeholders;
import plausi.docstring.ReturnCount;
import plausi.docstring.Wording;
import plausi.index.ParsedFile;
import plausi.rules.RuleContext;
import plausi.syntax.Expr;
import plausi.syntax.Notes;
import plausi.syntax.Stmt;

/** One file's docstrings, read once for all the docstring rules. */
final class Survey {
  /** Notes that no docstring in a function has a fault, whatever the rest of the file says. */
  private record Faultless(boolean isMethod) {}

  final List<Definition> outermost;
  final List<Faulty> faulty = new ArrayList<>();
  final InferredKnowledge knowledge;
  private final ParsedFile file;
  private final Settings settings;
  private @Nullable Author author;

  /** How many docstrings have faults, or might have after an edit outside their function. */
  private int doubtful;

  private Survey(RuleContext context) {
    file = context.file();
    settings = context.settings();
    knowledge = new InferredKnowledge(context.semantics(), file);
    outermost = Definition.outermostIn(file.tree());
    context.tally().docstrings.add(Docstring.literalOf(file.tree().body()) == null ? 0 : 1);
    outermost.forEach(definition -> visit(definition, context));
  }

  private void visit(Definition definition, RuleContext context) {
    Notes notes = definition.node() instanceof Stmt.FunctionDef function ? function.notes() : null;
    Faultless faultless = new Faultless(definition.parent() != null);
    if (notes != null && notes.contains(faultless)) {
      return;
    }
    int before = doubtful;
    Expr.Str literal = Docstring.literalOf(definition.body());
    if (literal != null) {
      context.tally().docstrings.increment();
      examine(definition, literal.value(), context);
    }
    definition.children().forEach(child -> visit(child, context));
    if (notes != null && doubtful == before) {
      notes.put(faultless);
    }
  }

  static Survey of(RuleContext context) {
    return context.shared(Survey.class, () -> new Survey(context));
  }

  private void examine(Definition definition, String text, RuleContext context) {
    Glance glance = Glance.at(text);
    boolean unfinished = Placeholders.mayAppearIn(text);
    int asked = knowledge.questions();
    Audit audit =
        glance.parameters() || glance.markup() || glance.returns() || unfinished
            ? Audit.of(definition, knowledge)
            : null;
    if (audit == null) {
      return;
    }
    ReturnCount count = glance.returns() ? ReturnCount.of(definition) : null;
    List<Markup.Problem> markup = glance.markup() ? Markup.check(audit.docstring()) : List.of();
    // A stub's body is not the function's.
    List<FalseClaim> claims =
        file.module().id().inStub() ? List.of() : FalseClaim.allIn(audit, knowledge);
    if (!audit.missing().isEmpty()
        || !audit.stale().isEmpty()
        || count != null
        || !markup.isEmpty()
        || !claims.isEmpty()
        || unfinished) {
      if (!CodeDocstrings.isCode(definition)) {
        faulty.add(new Faulty(audit, count, markup, claims, author(), context));
      }
      doubtful++;
    } else if (knowledge.questions() > asked || Audit.looksBeyond(definition)) {
      doubtful++;
    }
  }

  private Author author() {
    if (author == null) {
      // These repairs go into a docstring that has a style of its own.
      author =
          new Author(
              file.source().charset(),
              new Author.Manner(
                  DocstringStyle.NUMPY, settings.omitAnnotatedTypes(), Wording.STANDARD),
              knowledge);
    }
    return author;
  }
}
