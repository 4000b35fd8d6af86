package plausi.docstring;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** Decides which descriptions from other docstrings are as true in a new entry. */
final class BorrowedProse {
  private static final List<String> DEFAULT_NOTES =
      List.of(
          "Defaults to",
          "Default is",
          "Default:",
          "Default ",
          "The default",
          "By default",
          ", defaults to",
          ", by default",
          ", default ",
          "(default",
          "(Default");

  /** Words that send the reader to a part of the docstring that is not copied. */
  private static final Pattern POINTER =
      Pattern.compile("\\b(above|below|notes|examples?)\\b|\\]_");

  private BorrowedProse() {}

  /** Copying a template's placeholder or broken markup would spread it. */
  static boolean isReusable(Docstring docstring) {
    return !Templates.mayHoldEntries(docstring) && Markup.check(docstring).isEmpty();
  }

  /**
   * The description of a parameter that is only handed on, unchanged and under its own name. If the
   * function did anything else with it, the callee's words would not be the whole truth.
   */
  static @Nullable String fromCallee(
      Stmt.FunctionDef function, String name, DocSignature signature, Knowledge knowledge) {
    int[] reads = {0};
    List<Expr.Call> calls = new ArrayList<>();
    Locals.walk(
        function.body(),
        node -> {
          reads[0] += Locals.is(node, name) ? 1 : 0;
          if (node instanceof Expr.Call call
              && call.arguments().stream().anyMatch(each -> Locals.is(each.value(), name))) {
            calls.add(call);
          }
        });
    if (calls.size() != reads[0] || Locals.isRebound(function.body(), name)) {
      return null;
    }
    Set<String> texts = new HashSet<>();
    for (Expr.Call call : calls) {
      Knowledge.Callee callee = knowledge.calleeOf(function, call);
      texts.add(
          callee != null && keepsName(call, name, callee)
              ? describedBy(callee.definition(), name, signature)
              : "");
    }
    return texts.size() == 1 && !texts.contains("") ? texts.iterator().next() : null;
  }

  private static boolean keepsName(Expr.Call call, String name, Knowledge.Callee callee) {
    List<Parameter> parameters = DocSignature.of(callee.definition()).parameters();
    int position = -callee.receivers();
    for (Argument argument : call.arguments()) {
      if (Locals.is(argument.value(), name) && argument.keyword() != null) {
        return argument.keyword().text().equals(name);
      } else if (argument.kind() == Argument.Kind.STAR) {
        position = parameters.size();
      } else if (Locals.is(argument.value(), name)) {
        return argument.kind() == Argument.Kind.POSITIONAL
            && position >= 0
            && position < parameters.size()
            && parameters.get(position).name().text().equals(name)
            && !DocSignature.isVariadic(parameters.get(position));
      }
      position++;
    }
    return false;
  }

  private static String describedBy(Definition callee, String name, DocSignature borrower) {
    for (Docstring docstring : new Docstring[] {callee.docstring(), callee.partnerDocstring()}) {
      String text =
          docstring == null || !isReusable(docstring) ? "" : lentBy(docstring, name, borrower);
      if (!text.isEmpty()) {
        return text;
      }
    }
    return "";
  }

  /** A parameter's description, or empty if it speaks of what the borrower does not have. */
  static String lentBy(Docstring docstring, String name, DocSignature borrower) {
    DocEntry entry = docstring.parameter(name);
    if (entry == null || !entry.certain() || entry.names().size() > 1) {
      return "";
    }
    String text = reusable(docstring.description(entry));
    String lower = text.toLowerCase(Locale.ROOT);
    if (lower.contains("default") || POINTER.matcher(lower).find()) {
      return "";
    }
    Set<String> words = Set.copyOf(List.of(text.split("[^\\p{L}\\p{N}_]+", -1)));
    for (DocstringView.Item other : docstring.view().parameters()) {
      boolean named = other.name().contains("_") || text.contains("`" + other.name());
      if (named && words.contains(other.name()) && borrower.named(other.name()) == null) {
        return "";
      }
    }
    return text;
  }

  /** A description without a closing note on its default, which may differ here; or empty. */
  private static String reusable(String description) {
    if (Wording.isPlaceholder(description)
        || description.contains("%(")
        || description.startsWith("{")) {
      return "";
    }
    for (String note : DEFAULT_NOTES) {
      int start = description.lastIndexOf(note);
      String rest = start < 0 ? "" : description.substring(start);
      if (start >= 0
          && !rest.contains(". ")
          && !rest.contains(".\n")
          && !rest.contains("\n\n")
          && !(rest.startsWith("(") && !rest.endsWith(")") && !rest.endsWith(")."))) {
        String kept = description.substring(0, start).stripTrailing();
        boolean ownSentence = kept.endsWith(".") || note.startsWith(",") || note.startsWith("(");
        if (ownSentence && !kept.isEmpty()) {
          return kept.endsWith(".") || !rest.endsWith(".") ? kept : kept + ".";
        }
      }
    }
    return description;
  }
}
