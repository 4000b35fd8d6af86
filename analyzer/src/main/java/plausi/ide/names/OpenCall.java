package plausi.ide.names;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.ide.calls.Brackets;
import plausi.ide.calls.Cursor;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.semantic.Semantics;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.text.Range;

/**
 * The call whose arguments are being typed.
 *
 * @param name as the call spells its callee; empty if it is computed
 * @param positional how many positional arguments come before the cursor's
 * @param keywords those of the other arguments
 * @param keyword that of the cursor's argument, if it has one yet
 * @param pastPositions a keyword or a star comes before, so positions no longer tell
 */
public record OpenCall(
    Value callee,
    String name,
    Brackets.Group group,
    int positional,
    Set<String> keywords,
    @Nullable String keyword,
    boolean pastPositions) {
  private static final java.util.regex.Pattern KEYWORD =
      java.util.regex.Pattern.compile("(?U)(\\w++)\\s*+=(?!=)");

  /** The innermost call around a cursor, if there is one. */
  public static @Nullable OpenCall at(Semantics semantics, Cursor cursor) {
    String text = cursor.file().text();
    for (Brackets.Group group : cursor.brackets().unclosed()) {
      if (text.charAt(group.open()) != '(') {
        continue;
      }
      Expr.Call call = cursor.last(Expr.Call.class, each -> opensAt(text, each, group.open()));
      String dotted = cursor.dottedNameBefore(group.open());
      Scope scope = cursor.file().scopeAt(group.open());
      if (call != null) {
        Value callee = new Meanings(semantics).callee(scope, call.callee());
        return of(
            callee.possibilities().isEmpty() && callee.isUnreadable()
                ? new Meanings(semantics).lookUp(scope, dotted)
                : callee,
            Nodes.lastName(call.callee()),
            call.arguments(),
            group,
            text);
      } else if (dotted != null && !Identifiers.isKeyword(dotted)) {
        String name = dotted.substring(dotted.lastIndexOf('.') + 1);
        return of(new Meanings(semantics).lookUp(scope, dotted), name, List.of(), group, text);
      }
    }
    return null;
  }

  private static boolean opensAt(String text, Expr.Call call, int open) {
    int end = call.callee().end();
    return end <= open
        && open < call.end()
        && text.substring(end, open).chars().allMatch(c -> c == ')' || c <= ' ');
  }

  private static OpenCall of(
      Value callee, String name, List<Argument> parsed, Brackets.Group group, String text) {
    Set<String> keywords = new HashSet<>();
    int positional = 0;
    boolean pastPositions = false;
    for (Range item : group.items()) {
      String keyword = keywordAt(text, item.start());
      if (keyword != null) {
        keywords.add(keyword);
      }
      pastPositions |= keyword != null || text.charAt(item.start()) == '*';
      positional += pastPositions ? 0 : 1;
    }
    int current = group.unfinishedStart();
    for (Argument argument : parsed) {
      if (argument.keyword() != null && argument.start() != current) {
        keywords.add(argument.keyword().text());
      }
    }
    String keyword = current < 0 ? null : keywordAt(text, current);
    return new OpenCall(callee, name, group, positional, keywords, keyword, pastPositions);
  }

  private static @Nullable String keywordAt(String text, int start) {
    Matcher match = KEYWORD.matcher(text).region(start, text.length());
    return match.lookingAt() ? match.group(1) : null;
  }

  /** The place among some parameters of the one that the cursor's argument is for; -1 if none. */
  public int activeAmong(List<Slot> slots) {
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      boolean active;
      if (keyword != null) {
        active =
            (slot.takesKeyword() && slot.name().equals(keyword))
                || slot.kind() == Parameter.Kind.VAR_KEYWORD;
      } else if (pastPositions) {
        active = slot.takesKeyword() && !isGiven(slot, i);
      } else {
        active =
            (slot.takesPosition() && i == positional)
                || slot.kind() == Parameter.Kind.VAR_POSITIONAL;
      }
      if (active) {
        return i;
      }
    }
    return -1;
  }

  /** Whether another argument already fills the parameter at a place. */
  public boolean isGiven(Slot slot, int place) {
    return keywords.contains(slot.name()) || (slot.takesPosition() && place < positional);
  }
}
