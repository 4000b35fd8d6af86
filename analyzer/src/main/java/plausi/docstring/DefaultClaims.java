package plausi.docstring;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;
import plausi.text.Range;

/** Compares the default that an entry states with the signature's, where both are literals. */
final class DefaultClaims {
  private static final String LITERAL =
      "(?<value>-?(?:\\d[\\d_]*+(?:\\.\\d++)?+|\\.\\d++)(?:e[-+]?\\d{1,3})?+|true|false|none"
          + "|'[^'\\n]*+'|\"[^\"\\n]*+\")";

  /** The value must end its clause: "5 seconds" and "5 if it is short" say something else. */
  private static final Pattern STATED =
      Pattern.compile(
          "\\b(?:by\\s+default|defaults?(?:\\s+value)?(?:\\s+(?:is|to)\\b|\\s*[:=])?)\\s*`{0,2}"
              + LITERAL
              + "`{0,2}(?=\\.?[ \\t]*(?:$|\\n\\s*\\n)|\\.\\s|[)\\]]|, optional)",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern CONDITION =
      Pattern.compile(
          "\\b(?:if|when|for|unless|otherwise|with|in|on)\\b", Pattern.CASE_INSENSITIVE);

  /** What may stand before "default" in its clause, when that is about the parameter itself. */
  private static final Pattern OPENING =
      Pattern.compile("(?:^|[,;:\\[-])\\s*(?:(?:the|its?|this)\\s+)?$", Pattern.CASE_INSENSITIVE);

  private DefaultClaims() {}

  static void check(Audit audit, List<FalseClaim> claims) {
    Docstring docstring = audit.docstring();
    if (!docstring.lines().text.contains("efault")) {
      return;
    }
    for (Parameter parameter : audit.signature().parameters()) {
      String name = parameter.name().text();
      DocEntry entry = docstring.parameter(name);
      Expr actual = parameter.defaultValue();
      if (entry == null
          || !entry.certain()
          || entry.names().size() > 1
          || actual == null
          || EvidentTypes.isNone(actual)) {
        continue;
      }
      DocEntry field = docstring.entry(Section.Kind.PARAMETER_TYPE, name);
      Range stated = stated(docstring, entry);
      stated = stated == null && field != null ? stated(docstring, field) : stated;
      if (stated == null) {
        continue;
      }
      String documented = docstring.lines().text.substring(stated.start(), stated.end());
      String source = audit.definition().tree().textOf(actual);
      Definition constructor = audit.definition().constructor();
      // A parameter that is bound again may have a marker for its default.
      if (differ(documented, actual, source)
          && !Locals.isRebound(
              (constructor == null ? audit.definition() : constructor).body(), name)) {
        claims.add(
            new FalseClaim(
                FalseClaim.Topic.DEFAULT,
                docstring.literal().toSource(stated.start(), stated.end()),
                "the default of '"
                    + name
                    + "' is "
                    + source
                    + ", but the docstring says "
                    + documented,
                actual.range(),
                remedy(stated, documented, source)));
      }
    }
  }

  /** A string keeps the docstring's own quotes, or gets single ones, which need no escape. */
  private static FalseClaim.Remedy remedy(Range stated, String documented, String source) {
    String title = "Change the documented default to " + source;
    if (!source.matches("(['\"])[^'\"]*\\1")) {
      return FalseClaim.Remedy.replacing(title, stated.start(), stated.end(), source);
    }
    String text = source.substring(1, source.length() - 1);
    return "'\"".indexOf(documented.charAt(0)) >= 0
        ? FalseClaim.Remedy.replacing(title, stated.start() + 1, stated.end() - 1, text)
        : FalseClaim.Remedy.replacing(title, stated.start(), stated.end(), "'" + text + "'");
  }

  /** Where an entry gives its one default; null if it gives none, several, or a condition. */
  private static @Nullable Range stated(Docstring docstring, DocEntry entry) {
    Lines lines = docstring.lines();
    int start = entry.names().get(0).outerEnd();
    int end = lines.end(entry.lastLine());
    String lower = lines.text.substring(start, end).toLowerCase(Locale.ROOT);
    if (!lower.contains("default") || lower.indexOf("default") != lower.lastIndexOf("default")) {
      return null;
    }
    int headEnd = lines.end(entry.firstLine());
    Matcher match = STATED.matcher(lines.text);
    boolean onHead = entry.textStart() >= headEnd && match.region(start, headEnd).find();
    if (!onHead && !match.region(start, end).find()) {
      return null;
    }
    int line = entry.firstLine();
    while (lines.stop(line) < match.start()) {
      line++;
    }
    int first = lines.nextFilled(entry.firstLine() + 1);
    // A deeper line or a list item describes a part of the value, such as one of its keys.
    if (line > entry.firstLine()
        && (lines.indent(line) > lines.indent(first) || EntryParser.isBullet(lines, line))) {
      return null;
    }
    String lead = lines.text.substring(Math.min(entry.textStart(), match.start()), match.start());
    String sentence = lead.replaceFirst("(?s).*(?:\\.\\s|\\(|\\n\\s*\\n)", "");
    boolean opensSentence = Character.isUpperCase(match.group().charAt(0));
    return (!opensSentence
            && (CONDITION.matcher(sentence).find() || !OPENING.matcher(sentence).find()))
        ? null
        : new Range(match.start("value"), match.end("value"));
  }

  private static boolean differ(String documented, Expr actual, String source) {
    String lower = documented.toLowerCase(Locale.ROOT);
    if (actual instanceof Expr.Str text) {
      String plain = documented.replaceAll("^['\"]|['\"]$|`", "").replace("%%", "%");
      String said = plain.toLowerCase(Locale.ROOT);
      String real = text.value().toLowerCase(Locale.ROOT);
      // An empty string or a word stands in for a default of another type, which is worked out.
      // A word may be the other's start or its initials, and a number may be a code for a word.
      return !text.value().isEmpty()
          && !source.contains("\\")
          && !source.contains("\n")
          && (lower.equals("none") || !plain.equals(documented))
          && !source.contains("{")
          && Objects.isNull(numberOf(said)) == Objects.isNull(numberOf(real))
          && !said.startsWith(real)
          && !real.startsWith(said)
          && !initialsOf(said).equals(real)
          && !initialsOf(real).equals(said);
    }
    BigDecimal real = numberOf(source.toLowerCase(Locale.ROOT));
    BigDecimal said = numberOf(lower);
    if (real == null || said == null) {
      return real != null && real.signum() > 0 && lower.equals("none");
    }
    boolean rounded =
        said.scale() > 0 && real.setScale(said.scale(), RoundingMode.HALF_UP).compareTo(said) == 0;
    boolean marker = real.compareTo(BigDecimal.ONE.negate()) == 0 && said.signum() > 0;
    return real.compareTo(said) != 0 && !(rounded && said.precision() > 1) && !marker;
  }

  private static String initialsOf(String words) {
    return words.replaceAll("([^_ -])[^_ -]*+[_ -]*+", "$1");
  }

  private static @Nullable BigDecimal numberOf(String text) {
    if (text.equals("true") || text.equals("false")) {
      return text.equals("true") ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    return text.matches("-?(?:\\d[\\d_]*\\.?\\d*|\\.\\d+)(?:e[-+]?\\d{1,3})?")
        ? new BigDecimal(text.replace("_", ""))
        : null;
  }
}
