package plausi.paths;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/** One node of a {@link StepGraph}. */
final class Step {
  /** What a step does. */
  enum Kind {
    JOIN,
    /** Reads a variable. */
    READ,
    /** Reads an attribute or a key. */
    FETCH,
    /** Does something with {@code value} that None does not allow. */
    USE,
    CALL,
    /** Runs code that is not followed, and may raise. */
    OPAQUE,
    /** Gives {@code node} the {@code value}, or something unknown. */
    ASSIGN,
    /** Goes to {@code next} if the test holds, and otherwise to {@code other}. */
    TEST,
    /** Goes either way. */
    CHOICE,
    /** Offers an exception to the handler at {@code next}, and to what follows it. */
    DISPATCH,
    /** Enters a branch or handler that does not set {@code spots}, though its statement does. */
    ARM,
    /** Enters a loop that sets {@code spots}. */
    LOOP,
    FORGET,
    RAISE,
    RETURN
  }

  final Kind kind;
  final Node node;
  @Nullable Expr value;
  @Nullable Step next;
  @Nullable Step other;

  /** Where an exception goes; null if it leaves the function. */
  @Nullable Step onError;

  List<Spot> spots = List.of();
  Grounds grounds = Grounds.BRANCH;

  /** For a use, what it does, as in "indexed". */
  String effect = "";

  /** For a test, the outcome that leads into a branch written for it, if only one does. */
  @Nullable Boolean written;

  /** For a call, whether it ends a branch, where it may be meant not to return. */
  boolean last;

  /** For a call, whether it is a statement of its own. */
  boolean alone;

  private @Nullable Set<String> reached;

  /** For a call, the variable that is given its result. */
  @Nullable Spot result;

  /** The states that have arrived, and have yet to take this step. */
  final List<PathState> waiting = new ArrayList<>(0);

  Step(Kind kind, Node node) {
    this.kind = kind;
    this.node = node;
  }

  /** The variables that a call names, and whose objects it can therefore change. */
  Set<String> reached() {
    if (reached == null) {
      Set<String> names = new HashSet<>();
      Nodes.walk(
          node,
          each -> {
            if (each instanceof Expr.Name name) {
              names.add(name.id());
            }
            return true;
          });
      reached = names;
    }
    return reached;
  }
}
