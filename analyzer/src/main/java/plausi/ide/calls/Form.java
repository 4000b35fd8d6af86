package plausi.ide.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Forward;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.semantic.Semantics;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;

/**
 * One way of calling something.
 *
 * @param doubtful a decorator that could not be followed may have changed it
 */
public record Form(Signature signature, Possibility callee, boolean doubtful) {
  private static final int MOST_ROUTES = 16;

  /** The forms of whatever a value is known to be. Unlike the rules, an editor may guess. */
  public static List<Form> of(Semantics semantics, Value value) {
    List<Form> forms = new ArrayList<>();
    value.possibilities().forEach(each -> add(semantics, each, false, forms));
    return forms;
  }

  /**
   * A decorated function's value; or the function as written, and in doubt, where all that is known
   * of the result is that it takes any arguments.
   */
  public static Value unlessHidden(Semantics semantics, Value decorated, Scope written) {
    ScopeId id = written.id();
    if (!id.isFunction()
        || id.inStub()
        || written.decorators().isEmpty()
        || isProperty(written)
        || !of(semantics, decorated).stream().allMatch(form -> form.hides(id))) {
      return decorated;
    }
    Possibility function = new Wrapper(Wrapper.Kind.UNREAD, new Def(id, null));
    return Value.of(
        written.selfName() == null
            ? function
            : new Bound(function, new Instance(new ClassRef(id.parent()), false)));
  }

  private boolean hides(ScopeId function) {
    List<Slot> slots = signature.expanded();
    return slots.stream().anyMatch(slot -> slot.kind() == Parameter.Kind.VAR_POSITIONAL)
        && slots.stream().noneMatch(slot -> function.equals(slot.owner()));
  }

  private static void add(
      Semantics semantics, Possibility callee, boolean doubtful, List<Form> forms) {
    if (callee instanceof Wrapper wrapper && wrapper.kind() == Wrapper.Kind.UNREAD) {
      add(semantics, wrapper.target(), true, forms);
    } else if (callee instanceof Bound method
        && method.function() instanceof Wrapper wrapper
        && wrapper.kind() == Wrapper.Kind.UNREAD) {
      add(semantics, new Bound(wrapper.target(), method.self()), true, forms);
    } else if (callee instanceof Descriptor descriptor) {
      descriptor.function().possibilities().forEach(each -> add(semantics, each, doubtful, forms));
    } else {
      signatures(semantics, callee).forEach(each -> forms.add(new Form(each, callee, doubtful)));
    }
  }

  private static List<Signature> signatures(Semantics semantics, Possibility callee) {
    if (!(callee instanceof ClassObject type)) {
      return Objects.requireNonNullElse(semantics.functions().signatures(callee), List.of());
    }
    List<Signature> known = semantics.functions().signatures(new ClassObject(type.type(), true));
    Member written = semantics.classes().find(type.type(), "__init__");
    if (known == null
        && written != null
        && !written.owner().scope().inStub()
        && semantics.classes().own(written.owner(), "__init__").only() instanceof Def initialiser) {
      known = semantics.functions().signatures(new Bound(initialiser, callee));
    }
    return Objects.requireNonNullElse(known, List.of());
  }

  /** The keywords that it accepts, by any of the ways in which it passes them on. */
  public List<Slot> keywords() {
    return routes(signature)
        .flatMap(route -> route.expanded().stream())
        .filter(Slot::takesKeyword)
        .distinct()
        .toList();
  }

  /** A signature once for each function that its forwarded arguments may end up in. */
  private static Stream<Signature> routes(Signature signature) {
    Forward all = signature.forward();
    if (all == null) {
      return Stream.of(signature);
    }
    return all.targets().stream()
        .flatMap(Form::routes)
        .limit(MOST_ROUTES)
        .map(
            target ->
                new Signature(
                    signature.name(),
                    signature.origin(),
                    signature.slots(),
                    signature.supplied(),
                    new Forward(
                        List.of(target),
                        all.positional(),
                        all.keywords(),
                        all.consumed(),
                        all.provided(),
                        all.complete())));
  }

  /** Whether a function is read like an attribute. */
  public static boolean isProperty(Scope function) {
    return function.id().isMethod()
        && function.decorators().stream()
            .map(Nodes::calledName)
            .anyMatch(name -> name.matches("(?i).*property|setter|getter|deleter"));
  }
}
