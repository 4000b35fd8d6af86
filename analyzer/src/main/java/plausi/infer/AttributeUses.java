package plausi.infer;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.FlowNode;
import plausi.flow.ScopeId;
import plausi.flow.Version;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/** The attributes that one scope reads from one object, which say what kind of object it is. */
public final class AttributeUses {
  private AttributeUses() {}

  /**
   * The other names that have been read from an object by the time of a use, or are read straight
   * after it.
   */
  public static Set<String> certain(Context context, Expr receiver) {
    return gather(context, receiver, false);
  }

  /** The same, and those that are read later on some paths: some object must have them all. */
  public static Set<String> alongPath(Context context, Expr receiver) {
    return gather(context, receiver, true);
  }

  private static Set<String> gather(Context context, Expr receiver, boolean laterBranches) {
    String path = Nodes.dottedName(receiver);
    Set<String> names = new TreeSet<>();
    if (path == null) {
      return names;
    }
    Flow flow = context.flow();
    FlowNode here = flow.reachAt(receiver.start());
    List<Binding> bindings = rootBindings(flow, receiver);
    context
        .scope()
        .declarations()
        .forEachNode(
            node -> {
              if (node instanceof Expr.Attribute other
                  && other.value().end() != receiver.end()
                  && Nodes.lastName(other.value()).equals(Nodes.lastName(receiver))
                  && path.equals(Nodes.dottedName(other.value()))
                  && !names.contains(other.name())
                  && !flow.isStore(other)
                  && !ScopeId.isDunder(other.name())
                  && rootBindings(flow, other.value()).equals(bindings)
                  && !(receiver instanceof Expr.Attribute
                      && flow.versionAt(other.value()).mayBe(Version.State.STORED)
                          != flow.versionAt(receiver).mayBe(Version.State.STORED))) {
                FlowNode there = flow.reachAt(other.start());
                if ((there.dominates(here)
                        || (here.dominates(there)
                            && (laterBranches
                                || flow.testsDeciding(there).size()
                                    == flow.testsDeciding(here).size())))
                    && !context
                        .inference()
                        .handlers
                        .expects(context, other.start(), "AttributeError")) {
                  names.add(context.id().mangle(other.name()));
                }
              }
            });
    return names;
  }

  private static List<Binding> rootBindings(Flow flow, Expr path) {
    return path instanceof Expr.Attribute attribute
        ? rootBindings(flow, attribute.value())
        : flow.versionAt(path).bindings();
  }
}
