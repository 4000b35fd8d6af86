package plausi.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** What a variable, or a chain of attributes on one, holds at some point of its scope. */
public sealed interface Version permits Binding, Version.State, Version.Merged, Version.Narrowed {
  /** The versions that no binding stands behind. */
  enum State implements Version {
    /** Untouched since the scope began. */
    ENTRY,
    DELETED,
    /** An attribute that this scope has assigned. */
    STORED
  }

  /** Where paths meet. In a loop the inputs may lead back to the merge itself. */
  final class Merged implements Version {

    final List<Version> inputs = new ArrayList<>(2);

    private volatile @Nullable Set<State> states;

    public List<Version> inputs() {
      return inputs;
    }

    /** The search stops at earlier answers, so asking at every use does not cost a search each. */
    private Set<State> states() {
      Set<State> found = states;
      if (found == null) {
        found = EnumSet.noneOf(State.class);
        Set<Version> seen = new HashSet<>();
        Deque<Version> pending = new ArrayDeque<>(inputs);
        while (!pending.isEmpty()) {
          Version next = pending.poll().beforeTests();
          if (next instanceof State state) {
            found.add(state);
          } else if (next instanceof Merged merged && seen.add(merged)) {
            Set<State> known = merged.states;
            if (known == null) {
              pending.addAll(merged.inputs);
            } else {
              found.addAll(known);
            }
          }
        }
        states = found;
      }
      return found;
    }
  }

  /** A version of which a test, an expression or a pattern, has turned out true or false. */
  final class Narrowed implements Version {
    private final Version inner;
    private final Node test;
    private final Expr subject;
    private final boolean outcome;

    Narrowed(Version inner, Node test, Expr subject, boolean outcome) {
      this.inner = inner;
      this.test = test;
      this.subject = subject;
      this.outcome = outcome;
    }

    public Version inner() {
      return inner;
    }

    public Node test() {
      return test;
    }

    /** The part of the test, or the subject of the match, that is the variable. */
    public Expr subject() {
      return subject;
    }

    public boolean outcome() {
      return outcome;
    }
  }

  /** Whether any binding or state behind this version passes a test. */
  default boolean anyOrigin(Predicate<Version> test) {
    if (this instanceof Binding || this instanceof State) {
      return test.test(this);
    }
    Set<Version> seen = new HashSet<>();
    Deque<Version> pending = new ArrayDeque<>();
    pending.add(this);
    while (!pending.isEmpty()) {
      Version next = pending.poll();
      if (!seen.add(next)) {
        continue;
      }
      if (next instanceof Merged merged) {
        pending.addAll(merged.inputs);
      } else if (next instanceof Narrowed narrowed) {
        pending.add(narrowed.inner);
      } else if (test.test(next)) {
        return true;
      }
    }
    return false;
  }

  /** The bindings behind this version, in the order that the scope makes them. */
  default List<Binding> bindings() {
    if (this instanceof Binding binding) {
      return List.of(binding);
    }
    List<Binding> found = new ArrayList<>();
    anyOrigin(origin -> origin instanceof Binding binding && !found.add(binding));
    found.sort(Comparator.comparingInt(Binding::index));
    return found;
  }

  /** Whether a state is among the origins of this version. */
  default boolean mayBe(State state) {
    Version untested = beforeTests();
    return untested instanceof Merged merged ? merged.states().contains(state) : untested == state;
  }

  default boolean mayBeUnbound() {
    return mayBe(State.ENTRY) || mayBe(State.DELETED);
  }

  private Version beforeTests() {
    Version version = this;
    while (version instanceof Narrowed narrowed) {
      version = narrowed.inner;
    }
    return version;
  }
}
