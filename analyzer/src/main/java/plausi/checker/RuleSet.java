package plausi.checker;

import com.google.common.collect.ObjectArrays;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import plausi.config.RuleSelection;
import plausi.config.Settings;
import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.syntax.Node;

/** The rules that are on for some files, arranged for a walk. */
final class RuleSet {
  /** A rule, and how it reports. */
  record Active(Rule rule, Severity severity) {}

  final Settings settings;
  final RuleSelection selection;
  final List<Active> all = new ArrayList<>();
  private static final Active[] NOBODY = {};

  private final IdentityHashMap<Class<?>, Active[]> byNodeType = new IdentityHashMap<>(256);

  RuleSet(Settings settings, RuleSelection selection) {
    this.settings = settings;
    this.selection = selection;
    for (Rule rule : Rules.ALL) {
      Severity severity = selection.severity(rule.info().code(), rule.info().defaultSeverity());
      if (severity != Severity.OFF) {
        Active active = new Active(rule, severity);
        all.add(active);
        for (Class<?> type : rule.nodeTypes()) {
          byNodeType.put(type, ObjectArrays.concat(byNodeType.getOrDefault(type, NOBODY), active));
        }
      }
    }
  }

  Active[] forNode(Node node) {
    Active[] interested = byNodeType.get(node.getClass());
    return interested == null ? NOBODY : interested;
  }
}
