package plausi.docstring;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;

/** Tells the entries that were forgotten from those that the author chose to leave out. */
final class Omissions {
  /** So many that are left out in one way were left out on purpose. */
  private static final int SEVERAL = 3;

  private Omissions() {}

  static List<Parameter> forgotten(Audit audit) {
    List<Parameter> missing = new ArrayList<>(audit.missing());
    long needed = audit.signature().parameters().stream().filter(DocSignature::needsEntry).count();
    long written = needed - missing.size() + audit.stale().size();
    if (missing.size() > SEVERAL && missing.size() > 2 * written) {
      return List.of();
    }
    Set<String> passed = missing.size() < SEVERAL ? Set.of() : passedToBase(audit.definition());
    if (missing.stream().filter(each -> passed.contains(each.name().text())).count() >= SEVERAL) {
      missing.removeIf(each -> passed.contains(each.name().text()));
    }
    if (audit.stale().isEmpty()) {
      missing.removeIf(each -> isInherited(audit, each) || isInSummary(audit.docstring(), each));
    }
    return missing;
  }

  private static Set<String> passedToBase(Definition definition) {
    Definition method = definition.isClass() ? definition.constructor() : definition;
    Set<String> names = new HashSet<>();
    Locals.walk(
        method == null ? List.of() : method.body(),
        node -> {
          if (node instanceof Expr.Call call && Nodes.lastName(call.callee()).equals("__init__")) {
            call.arguments()
                .forEach(argument -> names.add(Nodes.dottedName(argument.value()) + ""));
          }
        });
    return names;
  }

  /** A dataclass's field that a base declares is described there. */
  private static boolean isInherited(Audit audit, Parameter parameter) {
    return audit.signature().fields() && parameter.start() < audit.definition().node().start();
  }

  /** Whether the text before the sections speaks of it by name, as in "Copy `source` here". */
  private static boolean isInSummary(Docstring docstring, Parameter parameter) {
    Lines lines = docstring.lines();
    String prose = lines.text.substring(0, lines.start(docstring.sections().get(0).firstLine()));
    String name = parameter.name().text();
    return prose.contains("`" + name + "`") || prose.contains("*" + name + "*");
  }
}
