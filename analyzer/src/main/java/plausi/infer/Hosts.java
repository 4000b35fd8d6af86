package plausi.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import plausi.flow.OwnNodes;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.values.Each;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/** The variables that a host gives to the files or functions that it runs. */
public final class Hosts {
  private static final List<String> RUNNERS =
      List.of("exec", "execfile", "eval", "run_path", "run_module");
  private static final int MOST_FILES_READ = 40;
  private static final int ENOUGH_FILES = 5;

  private final Inference inference;
  private final Query<String, Boolean> supplied;

  Hosts(Inference inference) {
    this.inference = inference;
    supplied = inference.query(name -> isPassed(name) || isExpectedWidely(name), true);
  }

  /** This reads other files, so ask only about a likely finding. */
  public boolean maySupply(String name) {
    return inference.index.isComplete()
        && !inference.index.has(Fact.IMPORTS, name)
        && supplied.get(name);
  }

  /** Whether a function that runs code in a namespace of its making has the name as a key. */
  private boolean isPassed(String name) {
    if (!inference.index.has(Fact.MENTIONS, name)) {
      return false;
    }
    List<ScopeId> hosts = new ArrayList<>(inference.index.scopes(Fact.MUTATES, "__globals__"));
    for (String runner : RUNNERS) {
      inference.index.scopes(Fact.CALLS, runner).stream()
          .filter(
              id ->
                  Each.any(
                      inference.scope(id).flow().calls(),
                      call ->
                          call.arguments().size() > 1
                              && Nodes.lastName(call.callee()).equals(runner)))
          .forEach(hosts::add);
    }
    return Each.any(hosts, id -> hasOwnNode(inference.scope(id), node -> isKey(node, name)));
  }

  private static boolean isKey(Node node, String name) {
    Expr key =
        node instanceof Expr.Entry entry
            ? entry.key()
            : node instanceof Expr.Subscript item ? item.index() : null;
    return (key instanceof Expr.Str text && text.value().equals(name))
        || (node instanceof Expr.Call call
            && Set.of("dict", "update").contains(Nodes.lastName(call.callee()))
            && Each.any(
                call.arguments(),
                each -> each.keyword() != null && each.keyword().text().equals(name)));
  }

  /**
   * Released code mostly works, so what many files read as they start, and nothing defines, is
   * given to them.
   */
  private boolean isExpectedWidely(String name) {
    return !inference.index.has(Fact.DEFINES, name)
        && !inference.models.has(Trait.OTHER_VERSIONS_BUILTIN, "builtins." + name)
        && Stream.of(Fact.RECEIVERS, Fact.CALLS)
                .flatMap(fact -> inference.index.scopes(fact, name).stream())
                .filter(ScopeId::isModule)
                .distinct()
                .limit(MOST_FILES_READ)
                .map(inference::scope)
                .filter(
                    module ->
                        module.flow().local(name) == null
                            && hasOwnNode(
                                module,
                                node -> node instanceof Expr.Name read && read.id().equals(name))
                            && inference.exports.starSource(module.id().file(), name) == null)
                .count()
            >= ENOUGH_FILES;
  }

  private static boolean hasOwnNode(Scope scope, Predicate<Node> test) {
    List<Node> found = new ArrayList<>(0);
    OwnNodes.forEach(
        scope,
        node -> {
          if (test.test(node)) {
            found.add(node);
          }
        });
    return !found.isEmpty();
  }
}
