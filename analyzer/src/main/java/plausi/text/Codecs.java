package plausi.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the charset behind the name of a Python codec. */
final class Codecs {
  private Codecs() {}

  /** Python's own test for the default encoding, which is all that may follow a UTF-8 BOM. */
  static boolean isPlainUtf8(String name) {
    String spelling = name.toLowerCase(Locale.ROOT).replace('_', '-');
    return spelling.equals("utf-8") || spelling.startsWith("utf-8-");
  }

  /** Null for a name that Python does not know either. */
  static @Nullable Charset lookUp(String name) {
    if (isPlainUtf8(name)) {
      return StandardCharsets.UTF_8;
    }
    String spelling = name.toLowerCase(Locale.ROOT).replace('_', '-');
    // Python ignores what Emacs appends for line endings, as in latin-1-unix.
    if (spelling.matches("(latin-1|iso-8859-1|iso-latin-1)(-.*)?")) {
      return StandardCharsets.ISO_8859_1;
    }
    String key = spelling.replace("-", "").replace(".", "");
    String javaName = javaName(key);
    if (javaName != null) {
      // Latin-1 loses no byte and agrees on ASCII, so it stands in for what this JVM lacks.
      return Charset.isSupported(javaName)
          ? Charset.forName(javaName)
          : StandardCharsets.ISO_8859_1;
    }
    for (String candidate : List.of(spelling, spelling.replace('-', '_'), key)) {
      if (candidate.matches("[a-z0-9].*") && Charset.isSupported(candidate)) {
        return Charset.forName(candidate);
      }
    }
    return null;
  }

  /** The names on which Python and Java differ, without their punctuation. */
  private static @Nullable String javaName(String key) {
    if (key.matches("iso8859([1-9]|1[013-6])(19\\d\\d|2001)?")) {
      return "ISO-8859-" + key.replaceAll("^iso8859|(19\\d\\d|2001)$", "");
    }
    if (key.matches("(cp|windows)?125[0-8]")) {
      return "windows-" + key.substring(key.length() - 4);
    }
    return switch (key) {
      case "u8", "utf", "utf8", "utf8ucs2", "utf8ucs4", "cp65001" -> "UTF-8";
      case "latin", "latin1", "8859", "iso8859", "charmap" -> "ISO-8859-1";
      case "thai" -> "x-iso-8859-11";
      case "cp874" -> "x-windows-874";
      case "tis6200", "tis62025290", "tis62025291", "isoir166" -> "TIS-620";
      case "932", "cp932", "mskanji" -> "windows-31j";
      case "sjis", "shiftjis" -> "Shift_JIS";
      case "shiftjis2004", "sjis2004", "shiftjisx0213", "sjisx0213" -> "x-SJIS_0213";
      case "ujis" -> "EUC-JP";
      case "949", "cp949", "uhc" -> "x-windows-949";
      case "korean", "ksc5601", "ksc56011987", "ksx1001" -> "EUC-KR";
      case "cp1361" -> "x-Johab";
      case "950", "cp950" -> "x-windows-950";
      case "big5tw" -> "Big5";
      case "hkscs" -> "Big5-HKSCS";
      case "936" -> "GBK";
      case "chinese", "eucgb2312cn", "gb231280", "gb23121980", "isoir58", "csiso58gb231280" ->
          "GB2312";
      case "macintosh" -> "x-MacRoman";
      case "maclatin2", "maccenteuro" -> "x-MacCentralEurope";
      case "macromanian" -> "x-MacRomania";
      // Python has these and Java has not.
      case "latin6",
          "l6",
          "latin8",
          "l8",
          "isoceltic",
          "isoir157",
          "isoir199",
          "csisolatin6",
          "cp720",
          "cp1125",
          "1125",
          "ibm1125",
          "cp866u",
          "ruscii",
          "koi8t",
          "kz1048",
          "rk1048",
          "strk10482002",
          "ptcp154",
          "pt154",
          "cp154",
          "csptcp154",
          "cyrillicasian",
          "hproman8",
          "roman8",
          "r8",
          "cp1051",
          "ibm1051",
          "macfarsi",
          "palmos",
          "hz",
          "hzgb",
          "hzgb2312",
          "eucjis2004",
          "eucjisx0213",
          "jisx0213",
          "iso2022jp1",
          "iso2022jp3",
          "iso2022jp2004",
          "iso2022jpext",
          "utf7",
          "u7",
          "unicode11utf7",
          "idna",
          "unicodeescape",
          "rawunicodeescape",
          "mbcs",
          "dbcs",
          "ansi",
          "oem" ->
          "ISO-8859-1";
      default -> null;
    };
  }
}
