package plausi.flow;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;

/** What must have happened for control to arrive at a point: a node of the backwards flow graph. */
public final class FlowNode {
  /** The step that leads from the predecessors to this point. */
  public enum Kind {
    START,
    DEAD,
    /** The expression was tested and was true. */
    TRUE,
    /** The expression was tested and was false. */
    FALSE,
    /** The expression, a call made as a statement, returned. */
    RETURNED,
    /** A loop's body or a case was entered, for reasons that no test shows. */
    CHOSEN,
    /** An exception was caught; the expression is its type, if one is named. */
    CAUGHT,
    /** Any of the predecessors. */
    JOIN
  }

  static final FlowNode START = new FlowNode(0, Kind.START, null, List.of(), false);
  static final FlowNode DEAD = new FlowNode(0, Kind.DEAD, null, List.of(), true);

  private final int index;
  private final Kind kind;
  private final @Nullable Expr expression;
  private final List<FlowNode> predecessors;
  private final boolean conditional;

  FlowNode(
      int index,
      Kind kind,
      @Nullable Expr expression,
      List<FlowNode> predecessors,
      boolean conditional) {
    this.index = index;
    this.kind = kind;
    this.expression = expression;
    this.predecessors = predecessors;
    this.conditional = conditional;
  }

  /** Its place among the points of its scope. */
  public int index() {
    return index;
  }

  public Kind kind() {
    return kind;
  }

  public @Nullable Expr expression() {
    return expression;
  }

  public List<FlowNode> predecessors() {
    return predecessors;
  }

  /** Whether the scope can run to a normal end without passing here. */
  public boolean isConditional() {
    return conditional;
  }

  /** Whether the syntax alone shows that control never arrives. */
  public boolean isDead() {
    return kind == Kind.DEAD;
  }

  /** Whether any step on any path to this point passes a test. */
  public boolean anyStep(Predicate<FlowNode> test) {
    Set<FlowNode> seen = new HashSet<>();
    Deque<FlowNode> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      FlowNode next = pending.pop();
      if (seen.add(next)) {
        if (test.test(next)) {
          return true;
        }
        next.predecessors.forEach(pending::push);
      }
    }
    return false;
  }

  public boolean isTest() {
    return kind == Kind.TRUE || kind == Kind.FALSE;
  }

  /** Whether every path to this point takes a step that passes a test. */
  public boolean isBehind(Predicate<FlowNode> test) {
    return isBehind(test, new BitSet());
  }

  /** The search ends early at the points, by index, that are known to be behind no such step. */
  public boolean isBehind(Predicate<FlowNode> test, BitSet open) {
    BitSet seen = new BitSet();
    Deque<FlowNode> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      FlowNode next = pending.pop();
      if (next.kind == Kind.START || open.get(next.index)) {
        return false;
      } else if (!seen.get(next.index)) {
        seen.set(next.index);
        if (!test.test(next)) {
          next.predecessors.forEach(pending::push);
        }
      }
    }
    return true;
  }

  /** Whether every path to another point passes this one. */
  public boolean dominates(FlowNode other) {
    return kind == Kind.START
        || (index <= other.index && other.isBehind(step -> step.index == index));
  }
}
