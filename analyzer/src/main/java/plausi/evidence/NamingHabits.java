package plausi.evidence;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.Inference;
import plausi.query.Query;
import plausi.syntax.Expr;

/**
 * What the project reads from the variables and attributes of one name, which mostly hold one kind
 * of object.
 */
public final class NamingHabits {
  private record InFile(Path file, String receiver) {}

  private final Inference inference;
  private final Query<Path, Map<String, List<String>>> byFile;
  private final Query<InFile, Map<String, Integer>> inFile;
  private final Query<String, Map<String, Integer>> inProject;

  private final Query<ScopeId, Map<String, Integer>> onSelf;

  NamingHabits(Inference inference) {
    this.inference = inference;
    onSelf = inference.query(this::countOnSelf, Map.of());
    byFile = inference.query(this::group, Map.of());
    inFile =
        inference.query(
            key -> {
              Map<String, Integer> counts = new TreeMap<>();
              byFile
                  .get(key.file)
                  .getOrDefault(key.receiver, List.of())
                  .forEach(
                      name ->
                          counts.put(
                              name,
                              inference
                                  .index
                                  .scopesInFile(key.file, Fact.USES, key.receiver + " " + name)
                                  .size()));
              return counts;
            },
            Map.of());
    inProject =
        inference.query(
            receiver -> {
              Map<String, Integer> counts = new TreeMap<>();
              inference
                  .index
                  .scopes(Fact.RECEIVERS, receiver)
                  .forEach(
                      module ->
                          inFile(module.file(), receiver)
                              .forEach((name, count) -> counts.merge(name, count, Integer::sum)));
              return counts;
            },
            Map.of());
  }

  /** For each attribute, how many of a file's scopes use it on a receiver of this name. */
  Map<String, Integer> inFile(Path file, String receiver) {
    return inFile.get(new InFile(file, receiver));
  }

  Map<String, Integer> inProject(String receiver) {
    return inProject.get(receiver);
  }

  /** For each attribute, how many of a class's methods use it on their own instance. */
  Map<String, Integer> onSelf(ScopeId type) {
    return onSelf.get(type);
  }

  private Map<String, Integer> countOnSelf(ScopeId type) {
    Map<String, Integer> counts = new TreeMap<>();
    for (Scope child : inference.scope(type).children()) {
      Scope method = inference.scope(child.id());
      Set<String> used = new HashSet<>();
      method
          .declarations()
          .forEachNode(
              node -> {
                if (node instanceof Expr.Attribute use
                    && use.value() instanceof Expr.Name owner
                    && owner.id().equals(method.selfName())) {
                  used.add(type.mangle(use.name()));
                }
              });
      used.forEach(name -> counts.merge(name, 1, Integer::sum));
    }
    return counts;
  }

  /** The scopes that use any attribute on a receiver of this name, by file. */
  public List<ScopeId> scopesUsing(String receiver) {
    Set<ScopeId> scopes = new LinkedHashSet<>();
    for (ScopeId module : inference.index.scopes(Fact.RECEIVERS, receiver)) {
      inFile(module.file(), receiver)
          .keySet()
          .forEach(
              name ->
                  scopes.addAll(
                      inference.index.scopesInFile(
                          module.file(), Fact.USES, receiver + " " + name)));
    }
    return List.copyOf(scopes);
  }

  private Map<String, List<String>> group(Path file) {
    Map<String, List<String>> groups = new HashMap<>();
    for (String use : new TreeSet<>(inference.index.namesInFile(file, Fact.USES))) {
      int space = use.indexOf(' ');
      groups
          .computeIfAbsent(use.substring(0, space), unused -> new ArrayList<>(2))
          .add(use.substring(space + 1));
    }
    return groups;
  }
}
