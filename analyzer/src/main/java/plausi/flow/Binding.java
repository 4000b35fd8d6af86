package plausi.flow;

import plausi.syntax.Node;

/** One place where a scope gives a name a value. */
public final class Binding implements Version {
  private final int index;
  private final String name;
  private final Node target;
  private final Source source;
  private final FlowNode reach;
  private final Version previous;
  private final int ordinal;

  Binding(
      int index,
      String name,
      Node target,
      Source source,
      FlowNode reach,
      Version previous,
      int ordinal) {
    this.index = index;
    this.name = name;
    this.target = target;
    this.source = source;
    this.reach = reach;
    this.previous = previous;
    this.ordinal = ordinal;
  }

  /** Its place among the scope's bindings, which holds while the scope's fingerprint does. */
  public int index() {
    return index;
  }

  public String name() {
    return name;
  }

  /** The name as it is written. */
  public Node target() {
    return target;
  }

  public Source source() {
    return source;
  }

  public FlowNode reach() {
    return reach;
  }

  /** What the name held just before. */
  public Version previous() {
    return previous;
  }

  /** A comprehension's variable, which the scope around it cannot see. */
  public boolean inComprehension() {
    return ordinal < 0;
  }

  /** Its place among the bindings of its variable; negative for a comprehension's. */
  public int ordinal() {
    return ordinal;
  }
}
