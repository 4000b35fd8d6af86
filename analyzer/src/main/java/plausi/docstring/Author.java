package plausi.docstring;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.text.Range;
import plausi.text.TextEdit;

/** Writes new docstrings and entries for one file, in one manner. */
public final class Author {
  /**
   * How to write.
   *
   * @param style for a docstring that shows none of its own
   */
  public record Manner(DocstringStyle style, boolean omitAnnotatedTypes, Wording wording) {}

  private final Charset charset;
  private final Manner manner;
  private final Knowledge knowledge;

  public Author(Charset charset, Manner manner, Knowledge knowledge) {
    this.charset = charset;
    this.manner = manner;
    this.knowledge = knowledge;
  }

  /** The edit that gives a definition a stub; null if it has a docstring or cannot be read. */
  public @Nullable TextEdit stub(Definition definition, boolean withParameters) {
    if (definition.opensWithText() || definition.hasBrokenHeader()) {
      return null;
    }
    String text = definition.tree().text();
    int colon = definition.headerEnd();
    String newline = SourceText.newlineAt(text, colon);
    String outer = SourceText.indentAt(text, definition.node().start());
    String indent =
        outer
            + SourceText.step(
                outer.isEmpty() && text.contains("\n\t") && !text.contains("\n    ")
                    ? "\t"
                    : outer);
    int next = SourceText.skipBlanks(text, colon);
    if (next < text.length()
        && text.charAt(next) != '#'
        && !SourceText.isLineBreak(text.charAt(next))) {
      while (text.startsWith("\\", next)) {
        next = SourceText.skipBlanks(text, SourceText.nextLine(text, next));
      }
      return new TextEdit(
          new Range(colon, next),
          newline
              + indent
              + literal(definition, withParameters, indent, newline)
              + newline
              + indent);
    }
    int at = SourceText.nextLine(text, colon);
    // A function's type comment must come before its docstring.
    while (text.startsWith("# type:", SourceText.skipBlanks(text, at))) {
      at = SourceText.nextLine(text, at);
    }
    indent = definition.body().isEmpty() ? indent : blockIndent(text, at);
    String stub = indent + literal(definition, withParameters, indent, newline);
    return TextEdit.insert(
        at, SourceText.isLineBreak(text.charAt(at - 1)) ? stub + newline : newline + stub);
  }

  private static String blockIndent(String text, int from) {
    int at = SourceText.skipBlanks(text, from);
    while (at < text.length()
        && (text.charAt(at) == '#' || SourceText.isLineBreak(text.charAt(at)))) {
      at = SourceText.skipBlanks(text, SourceText.nextLine(text, at));
    }
    return SourceText.indentAt(text, at);
  }

  private String literal(
      Definition definition, boolean withParameters, String indent, String newline) {
    return "\"\"\"" + content(definition, withParameters, indent, newline, '"', false) + "\"\"\"";
  }

  /** A stub's source text between its triple quotes. */
  public String content(
      Definition definition,
      boolean withParameters,
      String indent,
      String newline,
      char quote,
      boolean raw) {
    List<String> lines =
        renderer(manner.style, indent)
            .docstring(new Drafter(definition, this).draft(withParameters));
    return Literal.escape(
        Editor.join(indent, lines) + (lines.size() > 1 ? "\n" + indent : ""), quote, raw, newline);
  }

  Renderer renderer(@Nullable DocstringStyle style, String indent) {
    return new Renderer(
        style == null ? manner.style : style, SourceText.step(indent), manner.wording);
  }

  /** Whether the file's encoding has every character of a text from elsewhere. */
  boolean canWrite(String text) {
    return charset.canEncode() && charset.newEncoder().canEncode(text);
  }

  Wording wording() {
    return manner.wording;
  }

  boolean omitsAnnotatedTypes() {
    return manner.omitAnnotatedTypes;
  }

  Knowledge knowledge() {
    return knowledge;
  }
}
