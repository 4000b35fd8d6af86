package plausi.docstring;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import plausi.docstring.Knowledge.KnownClass;
import plausi.docstring.Section.Kind;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;
import plausi.syntax.Stmt;
import plausi.text.Range;

/** Finds documented exceptions that a function does not raise. */
final class RaisesClaims {
  private static final int SHORTEST_WORD = 4;
  private static final Pattern EXCEPTION =
      Pattern.compile("(?::\\w+:)*`{0,2}~?(?:[\\w.]*\\.)?(?<name>\\w+)`{0,2}");
  private static final Set<String> OS_ERRORS =
      Set.of("IOError", "EnvironmentError", "WindowsError");

  /** Builtins that raise nothing that anyone would document. */
  private static final Set<String> HARMLESS =
      Set.of("isinstance", "issubclass", "callable", "hasattr", "type", "id");

  private static final Set<Operator> IDENTITY = Set.of(Operator.IS, Operator.IS_NOT);
  private static final Set<String> FROM_OPERATORS =
      Set.of(
          "TypeError",
          "LookupError",
          "KeyError",
          "IndexError",
          "AttributeError",
          "ArithmeticError",
          "ZeroDivisionError",
          "OverflowError");

  private RaisesClaims() {}

  static void check(
      Audit audit, Stmt.FunctionDef function, Knowledge knowledge, List<FalseClaim> claims) {
    Docstring docstring = audit.docstring();
    if (docstring.section(Kind.RAISES) == null || Exits.isUnwritten(function)) {
      return;
    }
    List<Stmt.Raise> raises = new ArrayList<>();
    Locals.walk(
        function.body(),
        node -> {
          if (node instanceof Stmt.Raise raise) {
            raises.add(raise);
          }
        });
    for (DocEntry entry : exceptionsIn(docstring)) {
      Range span = nameIn(docstring, entry);
      String name = span == null ? "" : docstring.lines().text.substring(span.start(), span.end());
      if (span == null
          || !Character.isUpperCase(name.charAt(0))
          || name.equals("None")
          || raises.stream()
              .anyMatch(
                  raise ->
                      raise.exception() == null || Nodes.calledName(raise.exception()).equals(name))
          || raises.stream().anyMatch(raise -> mayBe(function, raise, name, knowledge))
          || knowledge.isOverridden(function)) {
        continue;
      }
      Set<String> unlisted = new LinkedHashSet<>(Raised.by(function, knowledge));
      unlisted.removeIf(
          each -> docstring.lines().text.contains(each.substring(each.lastIndexOf('.') + 1)));
      boolean impossible = !mayRaiseIndirectly(function, name, knowledge);
      Stmt.Raise meant = meantBy(audit, entry, name, raises, unlisted, impossible);
      Range range = docstring.literal().toSource(span.start(), span.end());
      String label = audit.definition().label();
      if (meant != null) {
        String actual = writtenName(meant);
        int start = docstring.lines().text.indexOf(entry.type() + "", entry.headStart());
        claims.add(
            new FalseClaim(
                FalseClaim.Topic.EXCEPTION,
                range,
                label + " raises " + actual + ", but the docstring says " + name,
                meant.range(),
                FalseClaim.Remedy.replacing(
                    "Change " + name + " to " + actual,
                    Math.max(start, docstring.lines().text.lastIndexOf('`', span.start()) + 1),
                    span.end(),
                    actual)));
      } else if (impossible) {
        claims.add(
            new FalseClaim(
                FalseClaim.Topic.EXCEPTION,
                range,
                "nothing in " + label + " can raise the documented " + name,
                function.name().range(),
                removal(entry, name)));
      }
    }
  }

  /**
   * The raise of an undocumented class that an entry is really about. Where the documented class
   * may come from a call, the entry must also say what that statement's message says.
   */
  private static Stmt.@Nullable Raise meantBy(
      Audit audit,
      DocEntry entry,
      String name,
      List<Stmt.Raise> raises,
      Set<String> unlisted,
      boolean impossible) {
    Definition definition = audit.definition();
    boolean[] named = {false};
    Locals.walk(
        definition.body(),
        node -> named[0] |= node instanceof Expr each && Nodes.lastName(each).equals(name));
    Set<String> said = wordsOf(audit.docstring().description(entry));
    List<Stmt.Raise> alike = new ArrayList<>();
    for (Stmt.Raise raise : raises) {
      Set<String> shared = wordsOf(definition.tree().textOf(raise));
      shared.retainAll(said);
      if (unlisted.contains(writtenName(raise))
          && (impossible || (!named[0] && shared.size() > 1 && 2 * shared.size() >= said.size()))) {
        alike.add(raise);
      }
    }
    return alike.stream().map(RaisesClaims::writtenName).distinct().count() == 1
        ? alike.get(0)
        : null;
  }

  private static String writtenName(Stmt.Raise raise) {
    Expr made = raise.exception() instanceof Expr.Call call ? call.callee() : raise.exception();
    return made == null ? "" : Objects.requireNonNullElse(Nodes.dottedName(made), "");
  }

  /** The words that are long enough to carry meaning. */
  private static Set<String> wordsOf(String text) {
    Set<String> words = new HashSet<>(List.of(text.toLowerCase(Locale.ROOT).split("\\W+", -1)));
    words.removeIf(word -> word.length() < SHORTEST_WORD || word.startsWith("raise"));
    return words;
  }

  private static FalseClaim.Remedy removal(DocEntry entry, String name) {
    return new FalseClaim.Remedy(
        "Remove " + name + " from the docstring",
        editor ->
            exceptionsIn(editor.current()).stream()
                .filter(each -> Objects.equals(each.type(), entry.type()))
                .findFirst()
                .ifPresent(editor::remove));
  }

  private static List<DocEntry> exceptionsIn(Docstring docstring) {
    return docstring.sections().stream()
        .filter(section -> section.kind() == Kind.RAISES)
        .flatMap(section -> ValueParser.parse(docstring.lines(), section).stream())
        .toList();
  }

  /** Where an entry names its one exception, without any module or role. */
  private static @Nullable Range nameIn(Docstring docstring, DocEntry entry) {
    String type = entry.type();
    if (type == null || !entry.certain() || !entry.names().isEmpty()) {
      return null;
    }
    Matcher match = EXCEPTION.matcher(type);
    int start = docstring.lines().text.indexOf(type, entry.headStart());
    return match.matches() && start >= 0
        ? new Range(start + match.start("name"), start + match.end("name"))
        : null;
  }

  private static boolean mayBe(
      Stmt.FunctionDef function, Stmt.Raise raise, String name, Knowledge knowledge) {
    Expr exception = raise.exception();
    List<KnownClass> classes =
        exception == null ? List.of() : knowledge.classesOf(function, exception);
    String meant = OS_ERRORS.contains(name) ? "OSError" : name;
    // A variable may hold a subclass of what is known.
    return classes.isEmpty()
        || classes.stream()
            .anyMatch(
                type ->
                    type.names().contains(meant)
                        || exception == null
                        || !Nodes.calledName(exception).equals(type.name()));
  }

  /** Whether the body runs any code that is not in sight, or an operation that raises this. */
  private static boolean mayRaiseIndirectly(
      Stmt.FunctionDef function, String name, Knowledge knowledge) {
    boolean[] may = {false};
    List<Expr.Call> calls = new ArrayList<>();
    for (Stmt statement : function.body()) {
      Nodes.walk(
          statement,
          node -> {
            if (node instanceof Expr.Call call) {
              calls.add(call);
              may[0] |= !HARMLESS.contains(Nodes.lastName(call.callee()));
            } else {
              may[0] |= mayRaise(node, name);
            }
            // Building an exception is not how another one is meant to come about.
            return !may[0] && !(node instanceof Stmt.Raise);
          });
    }
    return may[0]
        || !calls.stream()
            .allMatch(
                call ->
                    knowledge.isStandard(
                        function, call.callee(), "builtins", Nodes.lastName(call.callee())));
  }

  private static boolean mayRaise(Node node, String name) {
    if (node instanceof Stmt.Assert) {
      return name.equals("AssertionError") || name.equals("Exception");
    } else if (node instanceof Expr.Compare comparison) {
      return !IDENTITY.containsAll(comparison.operators()) && FROM_OPERATORS.contains(name);
    } else if (node instanceof Stmt.Assign assignment) {
      return !assignment.targets().stream().allMatch(Expr.Name.class::isInstance);
    } else if (node instanceof Expr.Unary unary) {
      return unary.operator() != Operator.NOT && !(unary.operand() instanceof Expr.Num);
    }
    // A property, an operator or an iterator may run anything.
    return node instanceof Expr.Attribute
        || node instanceof Expr.Subscript
        || node instanceof Expr.Binary
        || node instanceof Expr.Starred
        || node instanceof Expr.Clause
        || node instanceof Expr.Await
        || node instanceof Expr.Yield
        || node instanceof Expr.Field
        || node instanceof Expr.Broken
        || node instanceof Stmt.AugmentedAssign
        || node instanceof Stmt.For
        || node instanceof Stmt.With
        || node instanceof Stmt.Match
        || node instanceof Stmt.Import
        || node instanceof Stmt.ImportFrom
        || node instanceof Stmt.ClassDef;
  }
}
