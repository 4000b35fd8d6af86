package plausi.index;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;

/** Arranges one file's facts by name. */
final class SummaryBuilder implements Facts {
  private static final int OFTEN = 3;

  /** {@link Map#copyOf} saves memory, but crawls on the close hashes of many numbered names. */
  private static final int MOST_NAMES_COPIED = 1000;

  private final Map<Fact, Map<String, List<ScopeId>>> facts = new EnumMap<>(Fact.class);
  private final Map<String, String> originalNames = new HashMap<>();
  private final Map<String, Integer> reads = new HashMap<>();
  private final List<ScopeId> justModule;

  SummaryBuilder(ScopeId module) {
    justModule = List.of(module);
    for (Fact fact : Fact.values()) {
      facts.put(fact, new HashMap<>());
    }
  }

  Summary build() {
    facts.replaceAll(
        (fact, names) -> {
          names.replaceAll((name, scopes) -> List.copyOf(scopes));
          return names.size() <= MOST_NAMES_COPIED
              ? Map.copyOf(names)
              : Collections.unmodifiableMap(names);
        });
    return new Summary(facts);
  }

  @Override
  public void add(Fact fact, String name, ScopeId scope) {
    if (!name.isEmpty()) {
      List<ScopeId> scopes =
          Objects.requireNonNull(facts.get(fact))
              .computeIfAbsent(name, unused -> new ArrayList<>(2));
      if (scopes.isEmpty() || !scopes.get(scopes.size() - 1).equals(scope)) {
        scopes.add(scope);
      }
    }
  }

  @Override
  public void addByBothNames(Fact fact, String name, ScopeId scope) {
    add(fact, name, scope);
    String original = originalNames.get(name);
    if (original != null) {
      add(fact, original, scope);
    }
  }

  @Override
  public void addToModule(Fact fact, String name) {
    Objects.requireNonNull(facts.get(fact)).putIfAbsent(name, justModule);
  }

  @Override
  public void addAlias(String alias, String original) {
    originalNames.put(alias, original);
  }

  @Override
  public void addRead(String attribute) {
    int times = reads.merge(attribute, 1, Integer::sum);
    if (times == 1 || times == OFTEN) {
      addToModule(times == 1 ? Fact.READS : Fact.READS_OFTEN, attribute);
    }
  }
}
