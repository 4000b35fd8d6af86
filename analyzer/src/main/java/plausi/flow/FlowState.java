package plausi.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.flow.Flow.Variable;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** The versions of all variables at the point that a {@link FlowBuilder} has come to. */
final class FlowState {
  /** The state on one path, kept to be resumed or merged. */
  static final class Snapshot {
    @Nullable Version[] versions;
    FlowNode reach;

    Snapshot(@Nullable Version[] versions, FlowNode reach) {
      this.versions = versions;
      this.reach = reach;
    }

    Version get(int slot) {
      Version version = slot < versions.length ? versions[slot] : null;
      return version == null ? Version.State.ENTRY : version;
    }

    void set(int slot, Version version) {
      if (slot >= versions.length) {
        versions = Arrays.copyOf(versions, slot + slot / 2 + 4);
      }
      versions[slot] = version;
    }

    /** The first slot from here on that may differ from another's; few of a module's many do. */
    @SuppressWarnings("ReferenceEquality")
    int skipSame(Snapshot other, int from) {
      int slot = from;
      int shared = Math.min(versions.length, other.versions.length);
      while (slot < shared && versions[slot] == other.versions[slot]) {
        slot++;
      }
      return slot;
    }

    Snapshot copy() {
      return new Snapshot(versions.clone(), reach);
    }
  }

  /** One assignment, remembered because an exception may come just after it. */
  record Change(int slot, Version version) {}

  final Flow flow;
  final List<Change> changes = new ArrayList<>();

  /** The chains of attributes that some test has been about. */
  final List<Variable> testedPaths = new ArrayList<>(0);

  Snapshot now = new Snapshot(new Version[8], FlowNode.START);

  /** Counts the ways out met so far, to tell whether every path of a fork comes back. */
  int exits;

  FlowState(Flow flow) {
    this.flow = flow;
  }

  Variable variable(String key) {
    Variable variable = flow.variables.get(key);
    if (variable == null) {
      variable = new Variable();
      variable.slot = flow.variables.size();
      flow.variables.put(key, variable);
      for (int dot = key.indexOf('.'); dot > 0; dot = key.indexOf('.', dot + 1)) {
        Variable owner = variable(key.substring(0, dot));
        owner.paths = owner.paths.isEmpty() ? new ArrayList<>() : owner.paths;
        owner.paths.add(variable);
      }
    }
    return variable;
  }

  Version get(String key) {
    Variable variable = flow.variables.get(key);
    return variable == null ? Version.State.ENTRY : now.get(variable.slot);
  }

  /** Gives a variable a new value, which ends what was known of the attributes of its old one. */
  void assign(Variable variable, Version version) {
    now.set(variable.slot, version);
    changes.add(new Change(variable.slot, version));
    for (Variable path : variable.paths) {
      if (now.get(path.slot) != Version.State.ENTRY) {
        now.set(path.slot, Version.State.ENTRY);
        changes.add(new Change(path.slot, Version.State.ENTRY));
      }
    }
  }

  void narrow(String key, Node test, Expr subject, boolean outcome) {
    Variable variable = variable(key);
    if (!variable.narrowed && key.indexOf('.') > 0) {
      testedPaths.add(variable);
    }
    variable.narrowed = true;
    now.set(variable.slot, new Version.Narrowed(now.get(variable.slot), test, subject, outcome));
  }

  void step(FlowNode.Kind kind, @Nullable Expr subject) {
    if (!now.reach.isDead()) {
      arrive(
          kind,
          subject,
          List.of(now.reach),
          now.reach.isConditional() || kind != FlowNode.Kind.RETURNED);
    }
  }

  private void arrive(
      FlowNode.Kind kind, @Nullable Expr subject, List<FlowNode> from, boolean conditional) {
    now.reach = new FlowNode(flow.reaches.size() + 1, kind, subject, from, conditional);
    flow.reaches.add(now.reach);
  }

  /** Records how control arrives at a node. */
  void mark(Node node) {
    flow.stretches.add(node, now.reach);
  }

  /** Continues from wherever the paths meet. */
  void merge(List<Snapshot> paths, boolean conditional) {
    List<Snapshot> live = new ArrayList<>(paths.size());
    List<FlowNode> reaches = new ArrayList<>(paths.size());
    int slots = 0;
    for (Snapshot path : paths) {
      if (!path.reach.isDead()) {
        live.add(path);
        reaches.add(path.reach);
        slots = Math.max(slots, path.versions.length);
      }
    }
    if (live.isEmpty()) {
      now = paths.isEmpty() ? now : paths.get(0);
      now.reach = FlowNode.DEAD;
      return;
    }
    now = live.get(0);
    for (int slot = 0; slot < slots && live.size() > 1; slot++) {
      slot = live.size() == 2 ? now.skipSame(live.get(1), slot) : slot;
      for (int i = 1; i < live.size(); i++) {
        if (!live.get(i).get(slot).equals(now.get(slot))) {
          now.set(slot, mergeSlot(live, slot));
          break;
        }
      }
    }
    if (live.size() > 1 || now.reach.isConditional() != conditional) {
      arrive(FlowNode.Kind.JOIN, null, List.copyOf(reaches), conditional);
    }
  }

  private static Version mergeSlot(List<Snapshot> paths, int slot) {
    Version.Merged merged = new Version.Merged();
    for (Snapshot path : paths) {
      Version version = path.get(slot);
      if (merged.inputs.size() > 16 || !merged.inputs.contains(version)) {
        merged.inputs.add(version);
      }
    }
    // The two outcomes of a plain test together say nothing new.
    if (merged.inputs.size() == 2
        && merged.inputs.get(0) instanceof Version.Narrowed one
        && merged.inputs.get(1) instanceof Version.Narrowed other
        && one.inner().equals(other.inner())
        && one.test().start() == other.test().start()
        && one.test().end() == other.test().end()
        && one.outcome() != other.outcome()
        && !(one.test() instanceof Expr.Call)) {
      return one.inner();
    }
    return merged;
  }

  /** What a version would be, had the code that led to it begun with another. */
  static Version rebased(Version version, Version start, Version otherStart) {
    // A state may also have been set along the way, so it does not mark the start.
    return start instanceof Version.State || start.equals(otherStart)
        ? version
        : copy(version, new HashMap<>(Map.of(start, otherStart)));
  }

  private static Version copy(Version version, Map<Version, Version> copies) {
    Version known = copies.get(version);
    if (known != null) {
      return known;
    } else if (version instanceof Version.Narrowed narrowed) {
      return new Version.Narrowed(
          copy(narrowed.inner(), copies), narrowed.test(), narrowed.subject(), narrowed.outcome());
    } else if (version instanceof Version.Merged merged) {
      Version.Merged copy = new Version.Merged();
      copies.put(merged, copy);
      merged.inputs.forEach(input -> copy.inputs.add(copy(input, copies)));
      return copy;
    }
    return version;
  }

  /** The state in which an exception finds things, if raised anywhere since a snapshot. */
  Snapshot interrupted(Snapshot before, int firstChange) {
    Snapshot state = before.copy();
    Map<Integer, Version.Merged> merges = new HashMap<>();
    for (Change change : changes.subList(firstChange, changes.size())) {
      Version.Merged merged = merges.get(change.slot);
      if (merged == null) {
        merged = new Version.Merged();
        merged.inputs.add(before.get(change.slot));
        merges.put(change.slot, merged);
        state.set(change.slot, merged);
      }
      merged.inputs.add(change.version);
    }
    return state;
  }
}
