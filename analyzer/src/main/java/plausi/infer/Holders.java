package plausi.infer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.query.Query;

/**
 * Narrows the index's answers to one scope or to some classes. The list for a common name grows
 * with the project, so a long one is grouped once rather than searched by each who asks.
 */
public final class Holders {
  private record Name(Fact fact, String name) {}

  private record NameInFile(Path file, Fact fact, String name) {}

  private static final int LONGEST_SEARCHED = 32;

  private final Inference inference;
  private final Query<NameInFile, Map<ScopeId, List<ScopeId>>> byOuterScope;
  private final Query<Name, Map<ClassRef, List<Integer>>> positionsByClass;

  Holders(Inference inference) {
    this.inference = inference;
    byOuterScope = inference.query(this::groupByOuterScope, Map.of());
    positionsByClass = inference.query(this::groupByClass, Map.of());
  }

  /** The scopes that hold a fact about a name, of one scope and those nested in it. */
  public List<ScopeId> within(ScopeId outer, Fact fact, String name) {
    List<ScopeId> inFile = inference.index.scopesInFile(outer.file(), fact, name);
    if (inFile.isEmpty() || outer.isModule()) {
      return inFile;
    }
    return inFile.size() <= LONGEST_SEARCHED
        ? inFile.stream().filter(scope -> scope.isWithin(outer)).toList()
        : byOuterScope.get(new NameInFile(outer.file(), fact, name)).getOrDefault(outer, List.of());
  }

  /** The project's scopes that hold a fact about a name and belong to some classes, by file. */
  List<ScopeId> inClasses(Set<ClassRef> classes, Fact fact, String name) {
    List<ScopeId> all = inference.index.scopes(fact, name);
    List<ScopeId> found = new ArrayList<>(0);
    if (all.size() <= Math.max(LONGEST_SEARCHED, classes.size())) {
      for (ScopeId scope : all) {
        if (classes.contains(classOf(scope))) {
          found.add(scope);
        }
      }
      return found;
    }
    Map<ClassRef, List<Integer>> grouped = positionsByClass.get(new Name(fact, name));
    List<Integer> positions = new ArrayList<>();
    classes.forEach(type -> positions.addAll(grouped.getOrDefault(type, List.of())));
    positions.sort(null);
    positions.forEach(position -> found.add(all.get(position)));
    return found;
  }

  private Map<ScopeId, List<ScopeId>> groupByOuterScope(NameInFile key) {
    Map<ScopeId, List<ScopeId>> groups = new HashMap<>();
    for (ScopeId scope : inference.index.scopesInFile(key.file, key.fact, key.name)) {
      for (ScopeId outer = scope; !outer.isModule(); outer = outer.parent()) {
        groups.computeIfAbsent(outer, unused -> new ArrayList<>(1)).add(scope);
      }
    }
    return groups;
  }

  private Map<ClassRef, List<Integer>> groupByClass(Name key) {
    List<ScopeId> all = inference.index.scopes(key.fact, key.name);
    Map<ClassRef, List<Integer>> groups = new HashMap<>();
    for (int position = 0; position < all.size(); position++) {
      groups
          .computeIfAbsent(classOf(all.get(position)), unused -> new ArrayList<>(1))
          .add(position);
    }
    return groups;
  }

  private static ClassRef classOf(ScopeId scope) {
    return new ClassRef(Objects.requireNonNull(scope.enclosingClass()));
  }
}
