package plausi.ide.docstrings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.config.Settings;
import plausi.docstring.Audit;
import plausi.docstring.Author;
import plausi.docstring.CodeDocstrings;
import plausi.docstring.Definition;
import plausi.docstring.Docstring;
import plausi.docstring.DocstringRepair;
import plausi.docstring.FalseClaim;
import plausi.docstring.Knowledge;
import plausi.docstring.ReturnCount;
import plausi.docstring.SourceText;
import plausi.docstring.StyleCensus;
import plausi.docstring.Wording;
import plausi.index.ParsedFile;
import plausi.project.Program;
import plausi.rules.docstrings.InferredKnowledge;
import plausi.semantic.Semantics;
import plausi.syntax.Parser;
import plausi.syntax.SyntaxTree;
import plausi.text.Range;
import plausi.text.TextEdit;

/** What an editor can do for the docstring at a cursor. */
public final class DocstringActions {
  private final Program program;
  private final Settings settings;
  private final Collection<Path> projectFiles;

  /** The project's files are read only to learn its style, when the settings name none. */
  public DocstringActions(Program program, Settings settings, Collection<Path> projectFiles) {
    this.program = program;
    this.settings = settings;
    this.projectFiles = projectFiles;
  }

  /** The configured style, else the one that the project uses most, else numpy. */
  public DocstringStyle style() {
    DocstringStyle style = settings.docstringStyle();
    style =
        style != null
            ? style
            : StyleCensus.commonest(
                projectFiles.stream().map(path -> program.file(path).tree()).toList());
    return style != null ? style : DocstringStyle.NUMPY;
  }

  /**
   * The action, if there is one, for the innermost function or class on whose lines an offset is.
   */
  public List<DocstringAction> at(ParsedFile file, int offset) {
    List<Definition> definitions = Definition.allIn(file.tree());
    Definition definition = Definition.at(definitions, offset);
    if (definition == null || CodeDocstrings.isCode(definition)) {
      return List.of();
    }
    Knowledge knowledge = knowledge(file);
    Audit audit = Audit.of(definition, knowledge);
    Author author = author(file, audit == null ? null : audit.docstring().style(), knowledge);
    TextEdit edit =
        audit == null
            ? author.stub(definition, listsParameters(definition))
            : update(audit, author, knowledge);
    if (edit == null) {
      return List.of();
    }
    return List.of(
        new DocstringAction(
            audit == null ? "Generate docstring" : "Update docstring to match the code",
            edit,
            Snippets.of(file.text(), edit)));
  }

  private static boolean listsParameters(Definition definition) {
    return !definition.isClass() || !definition.isDocumentedByPartner();
  }

  private static @Nullable TextEdit update(Audit audit, Author author, Knowledge knowledge) {
    DocstringRepair repair =
        new DocstringRepair(audit, author)
            .claims(FalseClaim.allIn(audit, knowledge))
            .missing(true)
            .stale(true)
            .parameterSection();
    ReturnCount count = ReturnCount.of(audit.definition());
    return (count == null ? repair : repair.returnCount(count, true, true)).markup().edit();
  }

  /** The stub for triple quotes that were just typed where a docstring belongs; otherwise null. */
  public @Nullable DocstringCompletion complete(ParsedFile file, int offset) {
    String text = file.text();
    int lineStart = SourceText.lineStart(text, offset);
    String typed = text.substring(lineStart, offset).stripLeading();
    String prefix = typed.substring(0, Math.max(0, typed.length() - 3));
    String quotes = typed.substring(prefix.length());
    String closing = text.substring(offset, SourceText.lineEnd(text, offset)).stripTrailing();
    if (!List.of("\"\"\"", "'''").contains(quotes)
        || !List.of("", "r", "R", "u", "U").contains(prefix)
        || !quotes.startsWith(closing)) {
      return null;
    }
    // Until they are closed, the quotes swallow the code that the stub describes.
    Range range = new Range(offset - typed.length(), offset + closing.length());
    SyntaxTree closed =
        Parser.parse(
            text.substring(0, range.start())
                + "()"
                + " ".repeat(range.end() - range.start() - 2)
                + text.substring(range.end()));
    List<Definition> definitions = Definition.allIn(closed);
    Definition definition = Definition.at(definitions, range.start());
    if (definition == null
        || definition.hasBrokenHeader()
        || definition.body().isEmpty()
        || definition.body().get(0).start() != range.start()
        || closed.problems().size() > file.tree().problems().size()
        || Docstring.literalOf(definition.body().subList(1, definition.body().size())) != null) {
      return null;
    }
    String indent = text.substring(lineStart, range.start());
    String content =
        author(file, null, knowledge(file))
            .content(
                definition,
                listsParameters(definition),
                indent,
                SourceText.newlineAt(text, offset),
                quotes.charAt(0),
                prefix.equalsIgnoreCase("r"));
    String literal = typed + content + quotes;
    return new DocstringCompletion(range, typed, literal, Snippets.of(literal), indent);
  }

  /**
   * The edits that keep docstrings true when the parameter or field declared at an offset gets a
   * new name. A constructor's parameter is renamed in its class's docstring too.
   */
  public static List<TextEdit> renameParameter(
      SyntaxTree tree, int declaration, String oldName, String newName) {
    Definition definition = Definition.at(Definition.allIn(tree), declaration);
    List<Range> ranges = new ArrayList<>();
    Docstring own = definition == null ? null : definition.docstring();
    if (definition != null && own != null) {
      ranges.addAll(definition.isClass() ? own.rangesOfField(oldName) : own.rangesOf(oldName));
    }
    Definition owner = definition == null ? null : definition.constructedClass();
    Docstring shared = owner == null ? null : owner.docstring();
    if (shared != null) {
      ranges.addAll(shared.rangesOf(oldName));
    }
    return ranges.stream().map(range -> new TextEdit(range, newName)).toList();
  }

  /** What the rest of the program tells about a file's functions. */
  public Knowledge knowledge(ParsedFile file) {
    return new InferredKnowledge(Semantics.of(program), file);
  }

  private Author author(ParsedFile file, @Nullable DocstringStyle own, Knowledge knowledge) {
    return new Author(
        file.source().charset(),
        new Author.Manner(
            own != null ? own : style(), settings.omitAnnotatedTypes(), Wording.STANDARD),
        knowledge);
  }
}
