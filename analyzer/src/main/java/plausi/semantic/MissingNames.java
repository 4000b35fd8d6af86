package plausi.semantic;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import plausi.evidence.Evidence;
import plausi.flow.Binding;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Presence;
import plausi.project.Origin;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/**
 * Finds the modules and classes that lack so many of the names read from them that they must be
 * filled in unseen.
 */
final class MissingNames {
  /** The first use of a missing name, by file and scope. */
  record First(ScopeId scope, String name) {
    /** Whether no earlier use in the scope has the same name. */
    boolean isAt(Context context, String used, Node use) {
      List<Node> earlier = new ArrayList<>(0);
      if (!scope.equals(context.id()) || !name.equals(used)) {
        return false;
      }
      context
          .scope()
          .declarations()
          .forEachNode(
              node -> {
                if (node instanceof Expr.Attribute other
                    && use instanceof Expr.Attribute read
                    && other.end() < read.end()
                    && other.name().equals(read.name())
                    && Nodes.lastName(other.value()).equals(Nodes.lastName(read.value()))) {
                  earlier.add(node);
                }
              });
      return earlier.isEmpty();
    }
  }

  /** An object, and what the code calls it; an empty name stands for importing from it. */
  private record Key(Possibility owner, String spelling) {}

  private static final int FEWEST_NAMES = 5;
  private static final int MOST_SCOPES = 2000;

  private final Inference inference;
  private final Query<Key, Optional<First>> firsts;
  private final Query<ClassRef, Optional<First>> firstsOnSelf;

  private MissingNames(Inference inference) {
    this.inference = inference;
    firsts =
        inference.query(
            key -> key.spelling.isEmpty() ? amongImports(key.owner) : amongReads(key),
            Optional.empty());
    firstsOnSelf = inference.query(this::onSelf, Optional.empty());
  }

  static MissingNames of(Inference inference) {
    return inference.extension(MissingNames.class, MissingNames::new);
  }

  /** Null unless the object lacks many names. */
  @Nullable First firstOfMany(Context context, Possibility owner, String spelling) {
    ScopeId definition = Origins.of(owner);
    // The standard stubs are complete, so what they lack is really missing.
    if (definition == null
        || inference.imports.moduleOf(definition.file()).origin() == Origin.STANDARD_LIBRARY) {
      return null;
    }
    return (spelling.equals(context.scope().selfName())
            ? firstsOnSelf.get(new ClassRef(context.id().parent()))
            : firsts.get(new Key(inference.lookup.plain(owner), spelling)))
        .orElse(null);
  }

  private Optional<First> amongImports(Possibility owner) {
    if (!(owner instanceof ModuleObject object)) {
      return Optional.empty();
    }
    String module = object.module().name();
    String prefix = module.substring(module.lastIndexOf('.') + 1) + " ";
    Count count = new Count(owner);
    Set<Path> files = new TreeSet<>();
    inference.index.names(Fact.TAKES).stream()
        .filter(taken -> taken.startsWith(prefix))
        .forEach(
            taken ->
                inference
                    .index
                    .scopes(Fact.TAKES, taken)
                    .forEach(scope -> files.add(scope.file())));
    for (Path file : files) {
      for (Binding binding : inference.scope(ScopeId.module(file)).flow().bindings()) {
        if (binding.source() instanceof Source.Imported imported
            && imported.from() != null
            && object.module().equals(inference.imports.resolve(file, imported.from()))) {
          count.add(ScopeId.module(file), imported.alias().name().text());
        }
      }
    }
    return count.firstOfMany();
  }

  private Optional<First> amongReads(Key key) {
    Count count = new Count(key.owner);
    List<ScopeId> scopes = Evidence.of(inference).habits.scopesUsing(key.spelling);
    for (ScopeId scope : scopes.subList(0, Math.min(scopes.size(), MOST_SCOPES))) {
      addReads(inference.blindContext(scope), key.spelling, count);
    }
    return count.firstOfMany();
  }

  private Optional<First> onSelf(ClassRef type) {
    Count count = new Count(new Instance(type, false));
    for (Scope child : inference.scope(type.scope()).children()) {
      Context method = inference.blindContext(child.id());
      String self = method.scope().selfName();
      if (self != null) {
        addReads(method, self, count);
      }
    }
    return count.firstOfMany();
  }

  private void addReads(Context context, String spelling, Count count) {
    context
        .scope()
        .declarations()
        .forEachNode(
            node -> {
              if (node instanceof Expr.Attribute read
                  && Nodes.lastName(read.value()).equals(spelling)
                  && !context.flow().isStore(read)
                  && context
                      .valueOf(read.value())
                      .any(each -> inference.lookup.plain(each).equals(count.owner))) {
                count.add(context.id(), context.id().mangle(read.name()));
              }
            });
  }

  /** The different names that are read from one object. */
  private final class Count {
    final Possibility owner;
    private final Set<String> read = new HashSet<>();
    private final Set<String> missing = new HashSet<>();
    private @Nullable First first;

    Count(Possibility owner) {
      this.owner = owner;
    }

    void add(ScopeId scope, String name) {
      read.add(name);
      // A typo is explained without any filling.
      if (inference.lookup.of(owner, name).compareTo(Presence.UNLIKELY) >= 0
          && Evidence.of(inference).misspellings.meantOn(owner, name) == null) {
        missing.add(name);
        first = first == null ? new First(scope, name) : first;
      }
    }

    /** A large object loses a few names to every rename, so the share counts too. */
    Optional<First> firstOfMany() {
      return missing.size() >= FEWEST_NAMES && missing.size() * 5 >= read.size() * 2
          ? Optional.ofNullable(first)
          : Optional.empty();
    }
  }
}
