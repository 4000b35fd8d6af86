package plausi.docstring;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.docstring.Section.Kind;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;
import plausi.text.Range;

/** Compares documented builtin types with annotations, defaults and returned literals. */
final class TypeClaims {
  private static final Pattern REMARK =
      Pattern.compile(
          "(?:\\s*[,;(]\\s*|\\s+)(?:optional|default|required|keyword).*",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  private TypeClaims() {}

  static void checkParameters(Audit audit, List<FalseClaim> claims) {
    Docstring docstring = audit.docstring();
    for (Parameter parameter : audit.signature().parameters()) {
      Expr annotation = parameter.annotation();
      Expr evidence = annotation != null ? annotation : parameter.defaultValue();
      String name = parameter.name().text();
      DocEntry entry =
          evidence == null || DocSignature.isVariadic(parameter) ? null : docstring.parameter(name);
      if (evidence == null || entry == null || !entry.certain() || entry.names().size() > 1) {
        continue;
      }
      String actual = annotation != null ? sourceOf(audit, annotation) : EvidentTypes.of(evidence);
      // Most entries agree to the letter, which is quick to see.
      if (actual == null || (entry.type() != null && entry.type().startsWith(actual + ","))) {
        continue;
      }
      Range span = typeIn(docstring, entry, docstring.entry(Kind.PARAMETER_TYPE, name));
      String documented = span == null ? actual : textOf(docstring, span);
      if (span == null || documented.equals(actual) || !WrittenTypes.exclude(documented, actual)) {
        continue;
      }
      if (annotation != null) {
        String message = "'" + name + "' is annotated as " + actual;
        claims.add(claim(docstring, span, message, evidence, actual));
      } else if (!isSpecialValue(
          docstring, entry, documented, evidence, sourceOf(audit, evidence))) {
        String message = "the default of '" + name + "' has the type " + actual;
        claims.add(claim(docstring, span, message, evidence, documented + " or " + actual));
      }
    }
  }

  /** Whether a default of another type is a marker for "not given", or is explained. */
  private static boolean isSpecialValue(
      Docstring docstring, DocEntry entry, String documented, Expr value, String source) {
    Lines lines = docstring.lines();
    String text = lines.text.substring(entry.headStart(), lines.end(entry.lastLine()));
    boolean empty = List.of("", "False", "0", "-1", "()", "[]", "{}").contains(source);
    boolean flagAsNumber =
        !WrittenTypes.exclude(documented, "bool | int")
            && !WrittenTypes.exclude(String.valueOf(EvidentTypes.of(value)), "bool | int")
            && !source.contains(".");
    return empty || flagAsNumber || (value instanceof Expr.Str && text.contains(source));
  }

  static void checkResult(Audit audit, Stmt.FunctionDef function, List<FalseClaim> claims) {
    Docstring docstring = audit.docstring();
    Section returns = docstring.section(Kind.RETURNS);
    Section field = docstring.section(Kind.RETURN_TYPE);
    List<DocEntry> entries =
        returns == null
            ? field == null ? List.of() : field.entries()
            : ValueParser.parse(docstring.lines(), returns);
    // In "dict(str, int)", what looks like a name and its type is one type.
    if (entries.size() != 1
        || entries.get(0).names().size() > 1
        || entries.get(0).names().stream()
            .anyMatch(
                name ->
                    docstring.lines().text.substring(name.outerEnd()).stripLeading().startsWith("(")
                        && WrittenTypes.isBuiltin(name.text().toLowerCase(Locale.ROOT)))) {
      return;
    }
    Range span = typeIn(docstring, entries.get(0), field == null ? null : field.entries().get(0));
    if (span == null || WrittenTypes.familiesOf(textOf(docstring, span)).isEmpty()) {
      return;
    }
    Expr annotation = function.returns();
    List<Expr> values =
        Exits.returned(function.body()).stream()
            .filter(each -> !EvidentTypes.isNone(each))
            .toList();
    String actual = annotation != null ? sourceOf(audit, annotation) : typeOf(audit, values);
    // A tuple may be given by its elements, or in Google style by its first and then prose.
    if (actual != null
        && WrittenTypes.exclude(textOf(docstring, span), actual)
        && !(actual.toLowerCase(Locale.ROOT).contains("tuple")
            && (textOf(docstring, span).contains(",")
                || (returns != null && returns.style() == DocstringStyle.GOOGLE)))
        && Exits.yields(function.body()).isEmpty()) {
      String verb = annotation != null ? " is annotated to return " : " returns ";
      claims.add(
          claim(
              docstring,
              span,
              audit.definition().label() + verb + actual,
              annotation != null ? annotation : values.get(0),
              actual));
    }
  }

  /** The types of the returned values; null unless each shows its own, or its variable does. */
  private static @Nullable String typeOf(Audit audit, List<Expr> values) {
    Set<String> types = new LinkedHashSet<>();
    for (Expr value : values) {
      List<Expr> sources =
          value instanceof Expr.Name name && audit.signature().named(name.id()) == null
              ? Locals.assigned(audit.definition().body(), name.id())
              : List.of(value);
      if (sources == null || sources.isEmpty()) {
        return null;
      }
      for (Expr source : sources) {
        String type = EvidentTypes.of(source);
        if (type == null) {
          return null;
        }
        types.add(type);
      }
    }
    return types.isEmpty() ? null : String.join(" | ", types);
  }

  /** Where an entry or its type field gives a type, without a remark such as "optional". */
  private static @Nullable Range typeIn(
      Docstring docstring, DocEntry entry, @Nullable DocEntry field) {
    String type =
        entry.type() != null || field == null ? entry.type() : docstring.description(field);
    if (type == null) {
      return null;
    }
    DocEntry holder = entry.type() != null || field == null ? entry : field;
    String bare = REMARK.matcher(type).replaceFirst("");
    String text = docstring.lines().text;
    int headEnd =
        entry.type() != null ? holder.textStart() : docstring.lines().end(holder.lastLine());
    int from =
        entry.type() == null
            ? holder.textStart()
            : holder.names().isEmpty() ? holder.headStart() : holder.names().get(0).outerEnd();
    int start = text.indexOf(bare, from);
    if (start < 0 || start + bare.length() > headEnd) {
      // A reST field has its type before its name.
      start = text.lastIndexOf(bare, from - 1);
      start = start + bare.length() < from ? start : text.lastIndexOf(bare, start - 1);
    }
    return bare.isEmpty() || start < holder.headStart()
        ? null
        : new Range(start, start + bare.length());
  }

  private static String textOf(Docstring docstring, Range span) {
    return docstring.lines().text.substring(span.start(), span.end());
  }

  private static String sourceOf(Audit audit, Expr value) {
    return value instanceof Expr.Str text
        ? SourceText.oneLine(text.value())
        : SourceText.oneLine(audit.definition().tree(), value);
  }

  private static FalseClaim claim(
      Docstring docstring, Range span, String fact, Expr evidence, String type) {
    return new FalseClaim(
        FalseClaim.Topic.TYPE,
        docstring.literal().toSource(span.start(), span.end()),
        fact + ", but the docstring says " + textOf(docstring, span),
        evidence.range(),
        FalseClaim.Remedy.replacing(
            "Change the documented type to " + type, span.start(), span.end(), type));
  }
}
