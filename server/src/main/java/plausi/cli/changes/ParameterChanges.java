package plausi.cli.changes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** Says in words how a function's header changed, as far as its callers can tell. */
final class ParameterChanges {
  private ParameterChanges() {}

  /** Such as "gained the parameter 'unit'"; empty if callers see no difference. */
  static String describe(Stmt.FunctionDef before, Stmt.FunctionDef after) {
    Map<String, Parameter> old = byName(before);
    Map<String, Parameter> now = byName(after);
    List<String> lost = old.keySet().stream().filter(name -> !now.containsKey(name)).toList();
    List<String> gained = now.keySet().stream().filter(name -> !old.containsKey(name)).toList();
    List<String> parts = new ArrayList<>();
    if (lost.size() == 1
        && gained.size() == 1
        && List.copyOf(old.keySet()).indexOf(lost.get(0))
            == List.copyOf(now.keySet()).indexOf(gained.get(0))) {
      parts.add("had its parameter '" + lost.get(0) + "' renamed to '" + gained.get(0) + "'");
    } else {
      addList(parts, "lost", lost);
      addList(parts, "gained", gained);
    }
    now.forEach(
        (name, parameter) -> {
          Parameter was = old.getOrDefault(name, parameter);
          if (was.defaultValue() != null && parameter.defaultValue() == null) {
            parts.add("lost the default of '" + name + "'");
          }
          if (was.kind() != parameter.kind() && parameter.kind() != Parameter.Kind.ORDINARY) {
            boolean keyword = parameter.kind() == Parameter.Kind.KEYWORD_ONLY;
            parts.add("made '" + name + (keyword ? "' keyword-only" : "' positional-only"));
          }
        });
    if (parts.isEmpty() && !List.copyOf(old.keySet()).equals(List.copyOf(now.keySet()))) {
      parts.add("had its parameters reordered");
    }
    if (before.async() != after.async()) {
      parts.add(after.async() ? "became async" : "stopped being async");
    }
    List<String> had = decorators(before.decorators());
    List<String> has = decorators(after.decorators());
    had.stream().filter(each -> !has.contains(each)).forEach(each -> parts.add("lost @" + each));
    has.stream().filter(each -> !had.contains(each)).forEach(each -> parts.add("gained @" + each));
    return String.join(" and ", parts);
  }

  static List<String> decorators(List<Expr> decorators) {
    return decorators.stream()
        .map(each -> Nodes.lastName(each instanceof Expr.Call call ? call.callee() : each))
        .toList();
  }

  private static void addList(List<String> parts, String verb, List<String> names) {
    if (!names.isEmpty()) {
      String noun = names.size() == 1 ? " the parameter '" : " the parameters '";
      parts.add(verb + noun + String.join("', '", names) + "'");
    }
  }

  private static Map<String, Parameter> byName(Stmt.FunctionDef function) {
    Map<String, Parameter> parameters = new LinkedHashMap<>();
    for (Parameter parameter : function.parameters()) {
      String stars =
          switch (parameter.kind()) {
            case VAR_POSITIONAL -> "*";
            case VAR_KEYWORD -> "**";
            case POSITIONAL_ONLY, ORDINARY, KEYWORD_ONLY -> "";
          };
      parameters.put(stars + parameter.name().text(), parameter);
    }
    return parameters;
  }
}
