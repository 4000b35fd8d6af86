package plausi.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import plausi.config.RuleSelection;
import plausi.config.Settings;
import plausi.config.Severity;
import plausi.syntax.Node;

/** The rules that are on for some files, arranged for a walk. */
final class RuleSet {
  /** A rule, and how it reports. */
  record Active(Rule rule, Severity severity) {}

  final Settings settings;
  final List<Active> all = new ArrayList<>();
  private final Map<Class<?>, List<Active>> byNodeType = new HashMap<>();

  RuleSet(Settings settings, RuleSelection selection) {
    this.settings = settings;
    for (Rule rule : Rules.ALL) {
      Severity severity = selection.severity(rule.info().code(), rule.info().defaultSeverity());
      if (severity != Severity.OFF) {
        Active active = new Active(rule, severity);
        all.add(active);
        rule.nodeTypes()
            .forEach(
                type -> byNodeType.computeIfAbsent(type, unused -> new ArrayList<>()).add(active));
      }
    }
  }

  List<Active> forNode(Node node) {
    return byNodeType.getOrDefault(node.getClass(), List.of());
  }
}
