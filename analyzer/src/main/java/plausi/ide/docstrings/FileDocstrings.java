package plausi.ide.docstrings;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.docstring.Audit;
import plausi.docstring.Author;
import plausi.docstring.CodeDocstrings;
import plausi.docstring.Definition;
import plausi.docstring.Docstring;
import plausi.docstring.DocstringRepair;
import plausi.docstring.Knowledge;
import plausi.docstring.Markup;
import plausi.docstring.ReturnCount;
import plausi.docstring.Wording;
import plausi.index.ParsedFile;
import plausi.text.TextEdit;

/**
 * Adds and updates all the docstrings of a file, without losing a word that someone wrote.
 *
 * @param edits they do not overlap
 * @param kept stale entries that stay because they have a description
 */
public record FileDocstrings(List<TextEdit> edits, int added, int updated, List<Kept> kept) {
  /** A stale entry, and the function or class whose docstring has it. */
  public record Kept(String owner, String name) {}

  public static FileDocstrings of(ParsedFile file, Author.Manner manner, Knowledge knowledge) {
    List<Definition> definitions = Definition.allIn(file.tree());
    Author author = new Author(file.source().charset(), manner, knowledge);
    boolean standard = manner.wording() == Wording.STANDARD;
    List<TextEdit> edits = new ArrayList<>();
    List<Kept> kept = new ArrayList<>();
    Docstring module = standard ? Docstring.of(file.text(), file.tree().body()) : null;
    add(module == null ? null : Markup.correctAll(module), edits);
    int added = 0;
    for (Definition definition : definitions) {
      Audit audit = Audit.of(definition, knowledge);
      if ((definition.isClass() && !standard) || CodeDocstrings.isCode(definition)) {
        continue;
      }
      // A constructor's parameters are listed once: where they already are, or else in the method.
      boolean listsParameters =
          definition.constructor() == null && !definition.isDocumentedByPartner();
      if (audit == null) {
        added +=
            add(
                    definition.isDecorated("overload")
                        ? null
                        : author.stub(definition, listsParameters),
                    edits)
                ? 1
                : 0;
        continue;
      }
      DocstringRepair repair = new DocstringRepair(audit, author).missing(false).stale(false);
      repair = listsParameters ? repair.parameterSection() : repair;
      ReturnCount count = ReturnCount.of(definition);
      repair = count == null ? repair : repair.returnCount(count, false, false);
      add((standard ? repair.markup() : repair.returnsSection()).edit(), edits);
      audit.stale().stream()
          .filter(
              stale ->
                  (stale.described() || audit.guesses().containsKey(stale.name()))
                      && !audit.renames().containsKey(stale.name()))
          .forEach(stale -> kept.add(new Kept(definition.label(), stale.name())));
    }
    return new FileDocstrings(edits, added, edits.size() - added, kept);
  }

  private static boolean add(@Nullable TextEdit edit, List<TextEdit> edits) {
    return edit != null && edits.add(edit);
  }
}
