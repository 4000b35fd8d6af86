package plausi.lsp;

import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PositionEncodingKind;
import plausi.text.LineIndex;

/** The unit in which the client counts columns. */
public enum Encoding {
  UTF_8(PositionEncodingKind.UTF8),
  UTF_16(PositionEncodingKind.UTF16),
  UTF_32(PositionEncodingKind.UTF32);

  private final String protocolName;

  Encoding(String protocolName) {
    this.protocolName = protocolName;
  }

  /** The first that the client offers; UTF-16 if it offers none. */
  static Encoding negotiate(List<Json> offered) {
    for (Json name : offered) {
      for (Encoding encoding : values()) {
        if (encoding.protocolName.equals(name.text())) {
          return encoding;
        }
      }
    }
    return UTF_16;
  }

  String protocolName() {
    return protocolName;
  }

  /** The length of a piece of text in this unit. */
  public int length(String text, int start, int end) {
    if (this == UTF_16) {
      return end - start;
    }
    int length = 0;
    for (int at = start; at < end; at = text.offsetByCodePoints(at, 1)) {
      length += width(text.codePointAt(at));
    }
    return length;
  }

  /** Clamps a position to its line and to the text, and never lands inside a character. */
  int offset(String text, LineIndex lines, Position position) {
    if (position.getLine() < 0) {
      return 0;
    }
    if (position.getLine() >= lines.lineCount()) {
      return text.length();
    }
    int at = lines.lineStart(position.getLine());
    int end = lines.lineEnd(position.getLine());
    for (int left = position.getCharacter(); at < end && left >= width(text.codePointAt(at)); ) {
      left -= width(text.codePointAt(at));
      at = text.offsetByCodePoints(at, 1);
    }
    return at;
  }

  private int width(int codePoint) {
    return switch (this) {
      case UTF_8 -> codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
      case UTF_16 -> Character.charCount(codePoint);
      case UTF_32 -> 1;
    };
  }
}
