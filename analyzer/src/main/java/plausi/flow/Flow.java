package plausi.flow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;

/** A scope's control flow, in a form that says for each use of a name which bindings reach it. */
public final class Flow {
  /** A {@code return}, or a lambda's body; a bare one has no value. */
  public record Exit(@Nullable Expr value, FlowNode reach) {}

  /** A {@code from m import *}. */
  public record StarImport(Stmt.ImportFrom statement, FlowNode reach) {}

  /** A tuple or list target, and what is unpacked into it. */
  public record Unpacking(Expr target, Source source) {}

  /** An annotation that gives its name no value. */
  public record Declared(String name, FlowNode reach) {}

  /** Everything that the scope does with one name. */
  public static final class Variable {
    final List<Binding> bindings = new ArrayList<>(1);
    @Nullable Expr annotation;
    Version atEnd = Version.State.ENTRY;
    int slot;
    boolean local;
    boolean shared;
    boolean narrowed;
    List<Variable> paths = List.of();

    public List<Binding> bindings() {
      return bindings;
    }

    public @Nullable Expr annotation() {
      return annotation;
    }

    /** What it holds when the scope has run to its end. */
    public Version atEnd() {
      return atEnd;
    }

    /** Whether its value is handed to other code, which may then change it. */
    public boolean isShared() {
      return shared;
    }

    public boolean isNarrowed() {
      return narrowed;
    }
  }

  final Map<String, Variable> variables = new HashMap<>();
  final List<Binding> bindings = new ArrayList<>();
  final OffsetMap<Version> uses = new OffsetMap<>();
  final OffsetMap<Source> targets = new OffsetMap<>();
  final Stretches stretches = new Stretches();
  final List<Exit> returns = new ArrayList<>(1);
  final List<Expr.Yield> yields = new ArrayList<>(0);
  final List<StarImport> starImports = new ArrayList<>(0);
  final List<Unpacking> unpackings = new ArrayList<>(0);
  final List<Expr.Call> calls = new ArrayList<>();
  final List<Declared> declared = new ArrayList<>(0);
  final List<FlowNode> reaches = new ArrayList<>();
  Set<String> comprehended = Set.of();
  FlowNode end = FlowNode.DEAD;

  Flow() {}

  /** A name that belongs to this scope, by being bound, annotated or deleted in it. */
  public @Nullable Variable local(String name) {
    Variable variable = variables.get(name);
    return variable != null && variable.local ? variable : null;
  }

  /** Whether any comprehension of the scope has a variable of this name. */
  public boolean bindsInComprehension(String name) {
    return comprehended.contains(name);
  }

  /** The names that belong to this scope, in no order. */
  public List<String> localNames() {
    List<String> names = new ArrayList<>();
    variables.forEach(
        (name, variable) -> {
          if (variable.local) {
            names.add(name);
          }
        });
    return names;
  }

  /** Every binding, those of comprehensions and of global and nonlocal names included. */
  public List<Binding> bindings() {
    return bindings;
  }

  /** The binding with this name and {@link Binding#ordinal}. */
  public Binding binding(String name, int ordinal) {
    return ordinal < 0
        ? bindings.get(-1 - ordinal)
        : Objects.requireNonNull(variables.get(name)).bindings.get(ordinal);
  }

  /** The version that a name, or a chain of attributes on one, has where it is read. */
  public Version versionAt(Expr use) {
    Version version = uses.get(use.end());
    return version == null ? Version.State.ENTRY : version;
  }

  /** What is assigned to a name or attribute; null where it is not a target. */
  public @Nullable Source sourceOf(Expr target) {
    return targets.get(target.end());
  }

  /** Whether a name or attribute is only written here, and not read. */
  public boolean isStore(Expr use) {
    Source source = sourceOf(use);
    return source != null && !(source instanceof Source.Augmented);
  }

  /** How control arrives at an offset. */
  public FlowNode reachAt(int offset) {
    return stretches.reachAt(offset);
  }

  /** The tests of which one outcome leads to a point, and the other does not. */
  public List<Expr> testsDeciding(FlowNode point) {
    BitSet leading = new BitSet();
    leading.set(point.index());
    List<Expr> tests = new ArrayList<>();
    for (int index = point.index(); index > 0; index = leading.previousSetBit(index - 1)) {
      FlowNode step = reaches.get(index - 1);
      for (FlowNode predecessor : step.predecessors()) {
        leading.set(predecessor.index());
      }
      // A test's true step comes straight after its false one, and neither leads to the other.
      if ((step.kind() == FlowNode.Kind.TRUE && !leading.get(index - 1))
          || (step.kind() == FlowNode.Kind.FALSE && !leading.get(index + 1))) {
        tests.add(Objects.requireNonNull(step.expression()));
      }
    }
    return tests;
  }

  public List<Expr.Call> calls() {
    return calls;
  }

  public List<Declared> declared() {
    return declared;
  }

  /** The points after the start, each later than its predecessors. */
  public List<FlowNode> reaches() {
    return reaches;
  }

  public List<Exit> returns() {
    return returns;
  }

  public List<Expr.Yield> yields() {
    return yields;
  }

  public List<StarImport> starImports() {
    return starImports;
  }

  public List<Unpacking> unpackings() {
    return unpackings;
  }

  /** How control runs off the end of the body. */
  public FlowNode end() {
    return end;
  }
}
