package plausi.index;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.query.Query;
import plausi.query.QueryCache;

/** Merges the files' summaries by name, to answer questions about the whole project. */
public final class ProjectIndex {
  private record Name(Fact fact, String name) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Name that && fact == that.fact && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode() * 31 + fact.hashCode();
    }
  }

  private record NameInFile(Path file, Fact fact, String name) {}

  private record NamesInFile(Path file, Fact fact) {}

  private final Map<Fact, Map<String, List<Path>>> holders = new EnumMap<>(Fact.class);
  private final Map<Path, Summary> summaries = new HashMap<>();
  private final Function<Path, Summary> anyFile;
  private final boolean incremental;
  private final Query<Name, List<ScopeId>> byName;
  private final Query<Name, Boolean> held;
  private final Query<Fact, List<String>> names;
  private final Query<NameInFile, List<ScopeId>> byNameInFile;
  private final Query<NamesInFile, Set<String>> namesInFile;
  private final Query<Boolean, Boolean> completeness;
  private boolean complete;

  public ProjectIndex(QueryCache cache, boolean incremental, Function<Path, Summary> anyFile) {
    this.incremental = incremental;
    this.anyFile = anyFile;
    byName = cache.define(this::merge, List.of());
    held = cache.define(key -> holders(key.fact).containsKey(key.name), false);
    names =
        cache
            .<Fact, List<String>>define(
                fact -> holders(fact).keySet().stream().sorted().toList(), List.of())
            .costly();
    byNameInFile =
        cache.define(key -> anyFile.apply(key.file).scopes(key.fact, key.name), List.of());
    namesInFile = cache.define(key -> anyFile.apply(key.file).all(key.fact).keySet(), Set.of());
    completeness = cache.<Boolean, Boolean>define(unused -> complete, false).costly();
    for (Fact fact : Fact.values()) {
      holders.put(fact, new HashMap<>());
    }
  }

  /** While this is false, an empty answer proves nothing. */
  public boolean isComplete() {
    return incremental ? completeness.get(true) : complete;
  }

  /** The project's scopes that hold a fact about a name, ordered by file. */
  public List<ScopeId> scopes(Fact fact, String name) {
    return byName.get(new Name(fact, name));
  }

  public boolean has(Fact fact, String name) {
    return incremental ? held.get(new Name(fact, name)) : holders(fact).containsKey(name);
  }

  /** Every name that the project holds a fact about, sorted. */
  public List<String> names(Fact fact) {
    return names.get(fact);
  }

  /** Like {@link #scopes}, for one file, which may be a library's. */
  public List<ScopeId> scopesInFile(Path file, Fact fact, String name) {
    return incremental
        ? byNameInFile.get(new NameInFile(file, fact, name))
        : anyFile.apply(file).scopes(fact, name);
  }

  public Set<String> namesInFile(Path file, Fact fact) {
    return namesInFile.get(new NamesInFile(file, fact));
  }

  public void setComplete(boolean complete) {
    this.complete = complete;
    completeness.invalidateAll();
  }

  /** Replaces a file's part of the index, and invalidates only the names whose facts differ. */
  public void replace(Path file, @Nullable Summary next) {
    Summary old = next == null ? summaries.remove(file) : summaries.put(file, next);
    if (Objects.equals(old, next)) {
      return;
    }
    for (Fact fact : Fact.values()) {
      Map<String, List<ScopeId>> before = old == null ? Map.of() : old.all(fact);
      Map<String, List<ScopeId>> after = next == null ? Map.of() : next.all(fact);
      after.forEach(
          (name, scopes) -> {
            if (!scopes.equals(before.get(name))) {
              changed(file, fact, name, before.containsKey(name), true);
            }
          });
      for (String name : before.keySet()) {
        if (!after.containsKey(name)) {
          changed(file, fact, name, true, false);
        }
      }
    }
  }

  /**
   * For a file that joins or leaves the project, and may have been read from disk before or after.
   */
  public void forgetFiles(Predicate<Path> files) {
    byNameInFile.keys().stream()
        .filter(key -> files.test(key.file))
        .forEach(byNameInFile::invalidate);
    namesInFile.keys().stream()
        .filter(key -> files.test(key.file))
        .forEach(namesInFile::invalidate);
  }

  private void changed(Path file, Fact fact, String name, boolean was, boolean is) {
    if (was != is) {
      List<Path> files = holders(fact).computeIfAbsent(name, unused -> new ArrayList<>(2));
      if (is) {
        files.add(file);
      } else {
        files.remove(file);
      }
      if (files.isEmpty()) {
        holders(fact).remove(name);
      }
      if (incremental && files.size() == (is ? 1 : 0)) {
        names.invalidate(fact);
        held.invalidate(new Name(fact, name));
      }
    }
    if (incremental) {
      byName.invalidate(new Name(fact, name));
      byNameInFile.invalidate(new NameInFile(file, fact, name));
      if (was != is) {
        namesInFile.invalidate(new NamesInFile(file, fact));
      }
    }
  }

  private List<ScopeId> merge(Name key) {
    List<Path> files = new ArrayList<>(holders(key.fact).getOrDefault(key.name, List.of()));
    Collections.sort(files);
    List<ScopeId> scopes = new ArrayList<>();
    for (Path file : files) {
      scopes.addAll(Objects.requireNonNull(summaries.get(file)).scopes(key.fact, key.name));
    }
    return List.copyOf(scopes);
  }

  private Map<String, List<Path>> holders(Fact fact) {
    return Objects.requireNonNull(holders.get(fact));
  }
}
