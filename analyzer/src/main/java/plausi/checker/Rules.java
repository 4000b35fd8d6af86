package plausi.checker;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import plausi.rules.Rule;
import plausi.rules.RuleInfo;
import plausi.rules.UnusedIgnore;
import plausi.rules.annotations.AnnotationRules;
import plausi.rules.attributes.AttributeRules;
import plausi.rules.calls.CallRules;
import plausi.rules.classes.ClassRules;
import plausi.rules.docstrings.DocstringRules;
import plausi.rules.mistakes.MistakeRules;
import plausi.rules.names.NameRules;
import plausi.rules.operations.OperationRules;
import plausi.rules.paths.PathRules;
import plausi.rules.syntax.SyntaxRules;
import plausi.rules.values.ValueRules;

/** Every rule. */
public final class Rules {
  public static final List<Rule> ALL = gather();

  private static final Map<String, RuleInfo> BY_CODE = index();

  private Rules() {}

  private static List<Rule> gather() {
    List<Rule> rules = new ArrayList<>();
    rules.addAll(SyntaxRules.ALL);
    rules.addAll(NameRules.ALL);
    rules.addAll(AttributeRules.ALL);
    rules.addAll(CallRules.ALL);
    rules.addAll(ValueRules.ALL);
    rules.addAll(OperationRules.ALL);
    rules.addAll(PathRules.ALL);
    rules.addAll(ClassRules.ALL);
    rules.addAll(MistakeRules.ALL);
    rules.addAll(AnnotationRules.ALL);
    rules.addAll(DocstringRules.ALL);
    rules.addAll(Upkeep.ALL);
    rules.add(new UnusedIgnore());
    return List.copyOf(rules);
  }

  private static Map<String, RuleInfo> index() {
    Map<String, RuleInfo> byCode = new TreeMap<>();
    for (Rule rule : ALL) {
      RuleInfo info = rule.info();
      if (byCode.put(info.code(), info) != null) {
        throw new IllegalStateException("two rules have the code " + info.code());
      }
    }
    return Collections.unmodifiableMap(byCode);
  }

  /** In alphabetical order. */
  public static Set<String> codes() {
    return BY_CODE.keySet();
  }

  /** In the order of their codes. */
  public static List<RuleInfo> infos() {
    return List.copyOf(BY_CODE.values());
  }

  public static @Nullable RuleInfo info(String code) {
    return BY_CODE.get(code);
  }
}
