package plausi.infer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.values.CallShape;
import plausi.infer.values.Each;
import plausi.infer.values.Frame;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bag;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Presence;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** What each kind of callable accepts. */
public final class Signatures {
  private static final int LONGEST_DEFAULT = 24;

  private final Inference inference;
  private final ConstructorSignatures constructors;
  private final Query<ScopeId, Signature> declared;
  private final Query<Def, Optional<Signature>> functions;

  Signatures(Inference inference) {
    this.inference = inference;
    constructors = new ConstructorSignatures(inference);
    declared =
        inference.query(this::read, new Signature("", null, List.of(), CallShape.EMPTY, null));
    functions =
        inference.query(
            function -> Optional.ofNullable(withForwarding(function)), Optional.empty());
  }

  /** A function's parameters just as they are written. */
  public Signature declared(ScopeId function) {
    return declared.get(function);
  }

  /** The forms that a callable accepts, any one of which will do; null if they are not known. */
  public @Nullable List<Signature> of(Possibility callee) {
    if (callee instanceof Def function) {
      return functions.get(function).map(List::of).orElse(null);
    } else if (callee instanceof Bound method) {
      return supplying(of(method.function()), CallShape.positional(1));
    } else if (callee instanceof Overloads overloads) {
      return Each.map(overloads.forms(), this::declared);
    } else if (callee instanceof ClassObject type) {
      return constructors.of(type);
    } else if (callee instanceof Wrapper wrapper) {
      return switch (wrapper.kind()) {
        case UNREAD -> null;
        case DISPATCH -> List.of(Objects.requireNonNull(inference.models.signature(wrapper)));

        default -> supplying(of(wrapper.target()), wrapper.supplied());
      };
    } else if (callee instanceof Instance instance) {
      return ofInstance(instance);
    }
    return null;
  }

  /** The forms of everything that a value may be; null unless all are known. */
  public @Nullable List<Signature> of(Value callee) {
    List<Signature> all = new ArrayList<>();
    for (Possibility each : callee.withoutNone().possibilities()) {
      List<Signature> forms = of(each);
      if (forms == null) {
        return null;
      }
      all.addAll(forms);
    }
    return callee.isOpen() || all.isEmpty() ? null : List.copyOf(all);
  }

  /** Null if that is not known. */
  public @Nullable Boolean isCallable(Possibility value) {
    if (value instanceof None
        || value instanceof Literal
        || value instanceof Items
        || value instanceof Entries
        || value instanceof Bag) {
      return false;
    } else if (value instanceof ModuleObject module) {
      Path file = module.module().fileToRead();
      boolean replaceable = file != null && inference.globals.isDynamic(file);
      return replaceable ? null : Boolean.FALSE;
    } else if (value instanceof Instance instance) {
      if (inference.members.find(instance.type(), "__call__") != null) {
        return true;
      }
      return inference.lookup.ofSpecial(instance, "__call__") == Presence.ABSENT
          ? Boolean.FALSE
          : null;
    }
    boolean callable =
        value instanceof Def
            || value instanceof Bound
            || value instanceof ClassObject
            || value instanceof Overloads;
    return callable ? Boolean.TRUE : null;
  }

  private @Nullable List<Signature> ofInstance(Instance instance) {
    Value method = inference.attributes.get(Value.of(instance), "__call__");
    if (!method.all(
        each -> each instanceof Bound bound && !(bound.function() instanceof Instance))) {
      return null;
    } else if (instance.creation() != null
        && method.only() instanceof Bound bound
        && bound.function() instanceof Def function
        && !function.scope().inStub()) {
      Frame frame =
          Frame.call(
              function.scope(), List.of(Value.of(instance)), null, instance.creation().depth());
      return List.of(
          inference
              .forwarding
              .expand(inference.context(frame), declared(function.scope()))
              .supplying(CallShape.positional(1)));
    }
    return of(method);
  }

  static @Nullable List<Signature> supplying(@Nullable List<Signature> forms, CallShape supplied) {
    return forms == null ? null : Each.map(forms, form -> form.supplying(supplied));
  }

  private @Nullable Signature withForwarding(Def function) {
    Scope scope = inference.scope(function.scope());
    if (scope.node() instanceof Stmt.FunctionDef definition && definition.brokenHeader()) {
      return null;
    }
    Signature plain = declared(function.scope());
    boolean collects =
        plain.has(Parameter.Kind.VAR_POSITIONAL) || plain.has(Parameter.Kind.VAR_KEYWORD);
    return !collects || function.scope().inStub()
        ? plain
        : inference.forwarding.expand(inference.context(function.blindFrame()), plain);
  }

  private Signature read(ScopeId function) {
    Scope scope = inference.scope(function);
    List<Slot> slots = new ArrayList<>();
    for (Parameter parameter : scope.parameters()) {
      String text =
          parameter.defaultValue() == null ? null : scope.tree().textOf(parameter.defaultValue());
      // The instance of a builtin's method has no name that a keyword could clash with.
      boolean unnamed = slots.isEmpty() && function.inStub() && scope.selfName() != null;
      slots.add(
          new Slot(
              function.inStub()
                  ? parameter.name().text()
                  : function.mangle(parameter.name().text()),
              unnamed ? Parameter.Kind.POSITIONAL_ONLY : parameter.kind(),
              text == null || (text.length() <= LONGEST_DEFAULT && text.indexOf('\n') < 0)
                  ? text
                  : "...",
              function));
    }
    return new Signature(function.name(), function, List.copyOf(slots), CallShape.EMPTY, null);
  }
}
