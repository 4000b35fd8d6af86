package plausi.docstring;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import plausi.text.Range;

/** A string literal's value, and where in the source each character of it was written. */
final class Literal {
  private final String source;
  private final Range range;
  private final String indent;
  private final LiteralDecoder decoded;

  /** The indent is that of the statement, which the first line of the value does not show. */
  Literal(String source, Range range, String indent, @Nullable String value) {
    this.source = source;
    this.range = range;
    this.indent = indent;
    this.decoded = new LiteralDecoder(source, range.start(), range.end(), value);
  }

  String value() {
    return decoded.value();
  }

  String source() {
    return source;
  }

  Range range() {
    return range;
  }

  String indent() {
    return indent;
  }

  /** Where a span of the value was written. An empty span lies just after the text before it. */
  Range toSource(int start, int end) {
    int to = decoded.endOf(end);
    return new Range(start == end ? to : decoded.startOf(start), to);
  }

  /** Adjacent literals are joined before an edit, which would drop a comment between them. */
  boolean editable() {
    return decoded.closed() && !decoded.commented();
  }

  /** This literal, standing alone, with a span of its value replaced. */
  Literal splice(int start, int end, String replacement, String newline) {
    if (decoded.pieces() > 1) {
      String joined = "\"\"\"" + escape(value(), '"', false, newline) + "\"\"\"";
      return alone(joined).splice(start, end, replacement, newline);
    }
    char quote = decoded.quote();
    int contentStart = decoded.contentStart();
    int contentEnd = decoded.contentEnd();
    Range replaced = toSource(start, end);
    String content =
        source.substring(contentStart, replaced.start())
            + escape(replacement, quote, decoded.raw(), newline)
            + source.substring(replaced.end(), contentEnd);
    boolean multiline = replacement.indexOf('\n') >= 0;
    boolean runsIntoQuotes = content.endsWith("\\") || content.endsWith(String.valueOf(quote));
    if (replaced.end() == contentEnd && runsIntoQuotes) {
      content += newline + indent;
      multiline = true;
    }
    String widening = multiline && !decoded.triple() ? String.valueOf(quote).repeat(2) : "";
    return alone(
        source.substring(range.start(), contentStart)
            + widening
            + content
            + widening
            + source.substring(contentEnd, range.end()));
  }

  private Literal alone(String text) {
    return new Literal(text, new Range(0, text.length()), indent, null);
  }

  /** Source text that, between triple quotes, reads as the given text and cannot close them. */
  static String escape(String text, char quote, boolean raw, String newline) {
    StringBuilder out = new StringBuilder(text.length() + 16);
    int quotes = 0;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      boolean afterBackslash = raw && i > 0 && text.charAt(i - 1) == '\\';
      i += Character.charCount(c);
      quotes = c == quote ? quotes + 1 : 0;
      if (c == '\n') {
        out.append(newline);
      } else if (c == '\\' && !raw) {
        out.append("\\\\");
      } else if (quotes == 3 || (quotes > 0 && i == text.length() && !afterBackslash)) {
        out.append('\\').append(quote);
        quotes = 0;
      } else if ((c < ' ' && c != '\t') || Character.getType(c) == Character.SURROGATE) {
        out.append(String.format(Locale.ROOT, c < ' ' ? "\\x%02x" : "\\u%04x", c));
      } else {
        out.appendCodePoint(c);
      }
    }
    return out.toString();
  }
}
