package plausi.semantic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.evidence.TestCode;
import plausi.flow.Ancestry;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.OwnNodes;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.flow.Version;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Binder;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Presence;
import plausi.infer.values.Signature;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;
import plausi.text.Range;

/** What functions do with their unannotated parameters, and so which arguments make them raise. */
public final class ParameterUses {
  private static final int MOST_CALLS_DEEP = 3;

  /** A place in a function, and what the function does there. */
  public record Step(ScopeId function, Range range, String action) {}

  /** The way from a call to the line that raises, and the builtin exception that it raises. */
  public record Fault(Expr argument, Value given, List<Step> steps, String exception) {}

  /**
   * One read of a parameter that still holds the argument.
   *
   * @param offset from the start of the function, so that edits elsewhere leave it the same
   * @param always whether every run of the function that ends normally passes here
   */
  private record Read(int position, int offset, boolean always, boolean called) {}

  private final Inference inference;
  private final Query<ScopeId, List<Read>> reads;

  private ParameterUses(Inference inference) {
    this.inference = inference;
    reads = inference.query(this::findReads, List.of());
  }

  public static ParameterUses of(Semantics semantics) {
    return semantics.inference.extension(ParameterUses.class, ParameterUses::new);
  }

  private List<Read> findReads(ScopeId function) {
    Scope scope = inference.scope(function);
    if (!inference.imports.inProject(function) || scope.declarations().isBroken()) {
      return List.of();
    }
    Flow flow = scope.flow();
    boolean deferred = scope.isAsync() || scope.declarations().isGenerator();
    Set<Integer> callees = new HashSet<>();
    flow.calls().forEach(call -> callees.add(call.callee().end()));
    List<Read> found = new ArrayList<>();
    OwnNodes.forEach(
        scope,
        node -> {
          if (node instanceof Expr.Name name && !flow.isStore(name)) {
            Version version = flow.versionAt(name);
            boolean called = callees.contains(name.end());
            List<Binding> bindings =
                called || version instanceof Binding ? version.bindings() : List.of();
            if (bindings.size() == 1 && bindings.get(0).source() instanceof Source.Passed passed) {
              boolean always =
                  !deferred
                      && version instanceof Binding
                      && passed.parameter().annotation() == null
                      && !flow.reachAt(name.start()).isConditional();
              Parameter.Kind kind = passed.parameter().kind();
              if ((always || called)
                  && kind != Parameter.Kind.VAR_POSITIONAL
                  && kind != Parameter.Kind.VAR_KEYWORD) {
                found.add(
                    new Read(
                        passed.position(), name.start() - scope.node().start(), always, called));
              }
            }
          }
        });
    return List.copyOf(found);
  }

  /** The calls that a function makes of one of its parameters. */
  List<Expr.Call> callsOf(ScopeId function, int position) {
    List<Expr.Call> calls = new ArrayList<>();
    for (Read read : reads.get(function)) {
      if (read.called
          && read.position == position
          && user(inference.scope(function), read) instanceof Expr.Call call) {
        calls.add(call);
      }
    }
    return calls;
  }

  /** Null unless a call passes a value, other than None, that its callee is sure to fail on. */
  public @Nullable Fault faultOf(Context context, Expr.Call call) {
    List<Signature> forms =
        call.arguments().isEmpty() ? List.of() : CallArguments.forms(context, call);
    ScopeId function = forms.size() == 1 ? forms.get(0).origin() : null;
    if (function == null || function.inStub() || !inference.imports.inProject(function)) {
      return null;
    }
    int position = forms.get(0).supplied().positional();
    for (Argument argument : call.arguments()) {
      int index =
          CallArguments.parameterFor(argument, position++, inference.scope(function).parameters());
      Value given =
          Each.any(reads.get(function), read -> read.always && read.position == index)
              ? Operands.certain(context, argument.value())
              : null;
      Fault fault =
          given != null && given.all(this::isConcrete)
              ? follow(function, index, argument.value(), given, MOST_CALLS_DEEP)
              : null;
      if (fault != null
          && Binder.check(forms, Arguments.of(context, call).shape()) == null
          && !TestCode.contains(inference, context.id())
          && !Assumptions.affects(context, argument.value())
          && Assumptions.broken(context, call.callee()) == null) {
        return fault;
      }
    }
    return null;
  }

  private boolean isConcrete(Possibility value) {
    return value instanceof Literal
        || value instanceof Items
        || value instanceof Entries
        || (value instanceof Instance instance
            && instance.exact()
            && !inference.builtins.is(instance.type(), "object"));
  }

  private @Nullable Fault follow(
      ScopeId function, int position, Expr argument, Value given, int depth) {
    Context body = inference.blindContext(function);
    for (Read read : reads.get(function)) {
      Node user = read.always && read.position == position ? user(body.scope(), read) : null;
      Fault fault =
          user == null
              ? null
              : faultAt(
                  body, user, body.scope().node().start() + read.offset, argument, given, depth);
      if (user != null && fault != null) {
        return Excuses.find(body, user.start(), Crash.of(fault.exception), false) == null
                && !inference.variables.isSharedWithOtherScopes(
                    body, body.scope().parameters().get(position).name().text())
            ? fault
            : null;
      }
    }
    return null;
  }

  /** The operation that a read is an operand of; null if that may not run with it. */
  private static @Nullable Node user(Scope function, Read read) {
    List<Node> path = Ancestry.of(function.node(), function.node().start() + read.offset);
    Node parent = path.get(path.size() - 2);
    return !read.called
            && Each.any(
                path,
                node ->
                    node instanceof Stmt.Try
                        || (node instanceof Expr.Comprehension && !(parent instanceof Expr.Clause)))
        ? null
        : parent instanceof Argument ? path.get(path.size() - 3) : parent;
  }

  private @Nullable Fault faultAt(
      Context body, Node user, int offset, Expr argument, Value given, int depth) {
    if (user instanceof Expr.Call call && call.callee().start() != offset) {
      return passedOn(body, call, offset, argument, given, depth);
    }
    String action = refusedAction(body, user, offset, given);
    Range range = user instanceof Stmt.For loop ? loop.iterable().range() : user.range();
    return action == null
        ? null
        : new Fault(
            argument,
            given,
            List.of(new Step(body.id(), range, action)),
            user instanceof Expr.Attribute ? "AttributeError" : "TypeError");
  }

  private @Nullable String refusedAction(Context body, Node user, int offset, Value given) {
    Semantics semantics = Semantics.of(inference);
    if (user instanceof Expr.Attribute attribute) {
      return !body.flow().isStore(attribute)
              && given.all(
                  each ->
                      inference.lookup.of(each, body.id().mangle(attribute.name()))
                          == Presence.ABSENT)
              // Where every caller is wrong, the read itself is reported.
              && !AttributeVerdict.of(body, attribute).verdict().isLikely()
          ? "reads its attribute '" + attribute.name() + "'"
          : null;
    } else if (user instanceof Expr.Call) {
      return given.all(each -> Protocols.lacks(semantics, each, "__call__")) ? "calls it" : null;
    } else if (user instanceof Expr.Subscript item && item.value().start() == offset) {
      if (given.all(
          each -> Protocols.lacks(semantics, each, "__getitem__", "__setitem__", "__delitem__"))) {
        return "indexes it";
      }
      return item.index() instanceof Expr.Str
              && given.all(each -> each instanceof Literal || each instanceof Items)
          ? "indexes it by a string"
          : null;
    } else if (user instanceof Expr.Binary operation) {
      boolean left = operation.left().start() == offset;
      Value other = Operands.certain(body, left ? operation.right() : operation.left());
      return other != null
              && given.all(
                  one ->
                      other.all(
                          two ->
                              OperatorVerdict.refusesArithmetic(
                                  semantics,
                                  left ? one : two,
                                  operation.operator(),
                                  left ? two : one,
                                  false)))
              && !Assumptions.affects(body, operation)
          ? "applies '"
              + operation.operator().symbol()
              + "' to it and "
              + Operands.describe(semantics, other)
          : null;
    }
    boolean iterated =
        (user instanceof Stmt.For loop && !loop.async())
            || (user instanceof Expr.Clause clause
                && !clause.async()
                && clause.iterable().start() == offset)
            || (user instanceof Stmt.Assign assign
                && Literals.items(assign.targets().get(0)) != null);
    return iterated
            && given.all(each -> Protocols.lacks(semantics, each, "__iter__", "__getitem__"))
        ? "iterates over it"
        : null;
  }

  private @Nullable Fault passedOn(
      Context body, Expr.Call call, int offset, Expr argument, Value given, int depth) {
    List<Signature> forms = CallArguments.forms(body, call);
    int place = CallArguments.placeOf(call, offset);
    if (forms.isEmpty() || place < 0) {
      return null;
    }
    List<Step> steps =
        new ArrayList<>(
            List.of(
                new Step(body.id(), call.range(), "passes it to " + forms.get(0).name() + "()")));
    Fault fault = null;
    for (Signature form : forms) {
      ScopeId function = Objects.requireNonNull(form.origin());
      int index =
          CallArguments.parameterFor(
              call.arguments().get(place),
              place + form.supplied().positional(),
              inference.scope(function).parameters());
      if (!function.inStub()) {
        fault =
            depth > 1 && forms.size() == 1
                ? follow(function, index, argument, given, depth - 1)
                : null;
        break;
      } else if (Binder.check(form, Arguments.of(body, call).shape()) == null) {
        if (!Conformance.refuses(inference, function, index, given)) {
          return null;
        }
        fault = new Fault(argument, given, List.of(), "TypeError");
      }
    }
    if (fault == null) {
      return null;
    }
    steps.addAll(fault.steps);
    return new Fault(argument, given, steps, fault.exception);
  }
}
