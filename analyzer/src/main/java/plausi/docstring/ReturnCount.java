package plausi.docstring;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.docstring.Section.Kind;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;
import plausi.text.Range;

/**
 * A returned tuple whose length differs from the number of documented values.
 *
 * @param title the range of the title of Returns, or of the field's name
 * @param consistent every tuple that the function returns has this length
 */
public record ReturnCount(Range title, int documented, Expr.Tuple returned, boolean consistent) {
  private static final List<String> CONDITIONS =
      List.of(
          "optional",
          "only ",
          "returned if",
          "returned when",
          "provided if",
          "provided when",
          "present if",
          "present when",
          "included if",
          "included when");
  private static final Set<String> TYPE_NAMES =
      Set.of(
          "None", "bool", "int", "float", "str", "bytes", "list", "dict", "set", "tuple", "True",
          "False");

  /** Null when the counts agree, or when either cannot be told. */
  public static @Nullable ReturnCount of(Definition definition) {
    List<Expr> results = Exits.returned(definition.body());
    List<Expr.Tuple> tuples = new ArrayList<>(0);
    for (Expr result : results) {
      if (result instanceof Expr.Tuple tuple && Exits.isFixed(tuple) && !tuple.items().isEmpty()) {
        tuples.add(tuple);
      }
    }
    Docstring docstring =
        (tuples.isEmpty() || definition.isClass() || !Decorations.arePlain(definition))
            ? null
            : definition.docstring();
    if (docstring == null) {
      return null;
    }
    Section returns = docstring.section(Kind.RETURNS);
    Section section = returns != null ? returns : docstring.section(Kind.RETURN_TYPE);
    if (section == null) {
      return null;
    }
    List<DocEntry> values = values(docstring);
    int documented =
        values.isEmpty()
            ? lengthOfType(docstring, section)
            : values.stream().mapToInt(entry -> countOf(docstring, entry, values.size())).sum();
    BitSet readings = readingsOf(values);
    if (documented < 2) {
      return null;
    }
    boolean consistent =
        tuples.stream().allMatch(tuple -> tuple.items().size() == tuples.get(0).items().size());
    // Optional values are documented in full, and some branches return fewer.
    boolean mayShorten =
        results.size() > 1 && (isConditional(docstring, section) || branchesOnFlag(definition));
    for (Expr.Tuple tuple : tuples) {
      int length = tuple.items().size();
      if (!readings.get(length) && (length > documented || (length < documented && !mayShorten))) {
        Lines lines = docstring.lines();
        int start = lines.text.indexOf(section.title(), lines.content(section.firstLine()));
        return new ReturnCount(
            docstring.literal().toSource(start, start + section.title().length()),
            documented,
            tuple,
            consistent);
      }
    }
    return null;
  }

  /** How many elements an entry most likely stands for. */
  private static int countOf(Docstring docstring, DocEntry entry, int entries) {
    boolean nested =
        entries > 1
            && entry.type() != null
            && entry.type().toLowerCase(Locale.ROOT).contains("tuple");
    boolean alternatives =
        entry.names().size() > 1
            && docstring
                .lines()
                .text
                .substring(entry.headStart(), entry.names().get(1).start())
                .contains("/");
    return nested || alternatives ? 1 : Math.max(1, entry.names().size());
  }

  /** The lengths that the entries allow: one with several names may be one, unless a number. */
  private static BitSet readingsOf(List<DocEntry> values) {
    BitSet lengths = new BitSet();
    lengths.set(0);
    for (DocEntry entry : values) {
      BitSet longer = new BitSet();
      Set<String> families = WrittenTypes.familiesOf(String.valueOf(entry.type()));
      boolean mayBeOne = !families.equals(Set.of("number"));
      lengths.stream()
          .forEach(
              length -> {
                if (mayBeOne) {
                  longer.set(length + 1);
                }
                longer.set(length + Math.max(1, entry.names().size()));
              });
      lengths = longer;
    }
    return lengths;
  }

  /** The entries that each stand for elements of the result; none if they may be anything else. */
  static List<DocEntry> values(Docstring docstring) {
    Section section = docstring.section(Kind.RETURNS);
    if (section == null) {
      return List.of();
    }
    List<DocEntry> entries = ValueParser.parse(docstring.lines(), section);
    if (entries.size() == 1 && entries.get(0).names().isEmpty()) {
      String type =
          section.style() == DocstringStyle.REST ? returnType(docstring) : entries.get(0).type();
      return "tuple".equalsIgnoreCase(type) && section.style() != DocstringStyle.NUMPY
          ? ValueParser.parts(docstring.lines(), entries.get(0))
          : List.of();
    }
    for (DocEntry entry : entries) {
      String type = entry.type() == null ? "" : entry.type().toLowerCase(Locale.ROOT);
      boolean alternative =
          entry.names().isEmpty()
              && (type.contains("tuple") || type.startsWith("(") || type.equals("none"));
      boolean bareType =
          entry.names().isEmpty()
              && section.style() == DocstringStyle.GOOGLE
              && TYPE_NAMES.contains(type);
      boolean whole = entry.name("tuple") != null || entry.name("Tuple") != null;
      // A type that is wrapped without indentation makes an entry of its second line.
      boolean wrapped =
          type.chars().filter(c -> c == '(').count() != type.chars().filter(c -> c == ')').count();
      if (!entry.certain()
          || wrapped
          || whole
          || alternative
          || bareType
          || Templates.startsLine(docstring.lines(), entry.firstLine())) {
        return List.of();
      }
    }
    return entries.size() == 1 && entries.get(0).names().size() == 1 ? List.of() : entries;
  }

  private static int lengthOfType(Docstring docstring, Section section) {
    if (section.style() == DocstringStyle.REST) {
      return ValueParser.tupleLength(returnType(docstring));
    }
    List<DocEntry> entries = ValueParser.parse(docstring.lines(), section);
    return entries.size() == 1 ? ValueParser.tupleLength(entries.get(0).type()) : 0;
  }

  private static @Nullable String returnType(Docstring docstring) {
    Section field = docstring.section(Kind.RETURN_TYPE);
    return field == null ? null : docstring.description(field.entries().get(0));
  }

  /** Whether a parameter such as {@code full_output=False} chooses between returns. */
  private static boolean branchesOnFlag(Definition function) {
    DocSignature signature = DocSignature.of(function);
    List<Expr> tests = new ArrayList<>();
    Statements.forEach(
        function.body(),
        statement -> {
          if (statement instanceof Stmt.If choice) {
            choice.branches().stream()
                .filter(branch -> !Exits.returned(branch.body()).isEmpty())
                .forEach(branch -> tests.add(branch.test()));
          } else if (statement instanceof Stmt.Return exit
              && exit.value() instanceof Expr.Conditional choice) {
            tests.add(choice.test());
          }
        });
    for (Expr test : tests) {
      Expr subject = test instanceof Expr.Unary negation ? negation.operand() : test;
      Parameter flag = subject instanceof Expr.Name name ? signature.named(name.id()) : null;
      String type = flag == null ? null : EvidentTypes.of(flag.defaultValue());
      if ("bool".equals(type) || "int".equals(type)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isConditional(Docstring docstring, Section section) {
    Lines lines = docstring.lines();
    String text =
        SourceText.oneLine(
            lines.text.substring(
                lines.content(section.firstLine()), lines.end(section.lastLine())));
    String lower = text.toLowerCase(Locale.ROOT);
    return text.contains("If ")
        || text.contains("(if ")
        || text.contains(" if `")
        || CONDITIONS.stream().anyMatch(lower::contains);
  }
}
