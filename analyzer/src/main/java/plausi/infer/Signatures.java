package plausi.infer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Frame;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bag;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.project.Query;
import plausi.scope.Scope;
import plausi.scope.ScopeId;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** What each kind of callable accepts. */
public final class Signatures {
  private static final int LONGEST_DEFAULT = 24;
  private static final int MOST_SUBCLASSES = 24;

  private final Inference inference;
  private final Query<ScopeId, Signature> declared;
  private final Query<Def, Optional<Signature>> functions;
  private final Query<ClassRef, Optional<List<Signature>>> constructors;
  private final Query<ClassObject, Optional<List<Signature>>> anySubclass;

  Signatures(Inference inference) {
    this.inference = inference;
    declared =
        inference.query(this::read, new Signature("", null, List.of(), CallShape.EMPTY, null));
    functions =
        inference.query(
            function -> Optional.ofNullable(withForwarding(function)), Optional.empty());
    constructors = inference.query(type -> Optional.ofNullable(ofClass(type)), Optional.empty());
    anySubclass =
        inference.query(type -> Optional.ofNullable(ofSubclasses(type.type())), Optional.empty());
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
      return overloads.forms().stream().map(this::declared).toList();
    } else if (callee instanceof ClassObject type) {
      return (type.exact()
              ? constructors.get(type.type())
              : anySubclass.get(new ClassObject(type.type(), false)))
          .orElse(null);
    } else if (callee instanceof Wrapper wrapper) {
      return switch (wrapper.kind()) {
        case UNREAD -> null;
        case DISPATCH -> List.of(inference.models.dispatcher(wrapper));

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
      Path file = Imports.fileOf(module.module());
      boolean replaceable = file != null && inference.globals.isDynamic(file);
      return replaceable ? null : Boolean.FALSE;
    } else if (value instanceof Instance instance) {
      if (inference.members.find(instance.type(), "__call__") != null) {
        return true;
      }
      return inference.presences.ofSpecial(instance, "__call__") == Presences.Presence.ABSENT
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

  private static @Nullable List<Signature> supplying(
      @Nullable List<Signature> forms, CallShape supplied) {
    return forms == null ? null : forms.stream().map(form -> form.supplying(supplied)).toList();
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
        : inference.forwarding.expand(inference.context(Returns.blindFrame(function)), plain);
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

  private @Nullable List<Signature> ofSubclasses(ClassRef type) {
    List<Signature> own = constructors.get(type).orElse(null);
    if (own == null || !inference.program.isProjectFile(type.scope().file())) {
      return null;
    }
    Hierarchy.Family family = inference.hierarchy.family(type);
    if (!family.complete()
        || family.descendants().size() > MOST_SUBCLASSES
        || inference.hierarchy.isUnfinished(type)) {
      return null;
    }
    List<Signature> all = new ArrayList<>(own);
    for (ClassRef descendant : family.descendants()) {
      List<Signature> forms = constructors.get(descendant).orElse(null);
      if (forms == null) {
        return null;
      }
      all.addAll(forms);
    }
    return List.copyOf(all);
  }

  private @Nullable List<Signature> ofClass(ClassRef type) {
    List<Signature> forms = constructorForms(type);
    return forms == null ? null : forms.stream().map(form -> form.named(type.name())).toList();
  }

  private @Nullable List<Signature> constructorForms(ClassRef type) {
    Classes.Lineage lineage = inference.classes.lineage(type);
    if (lineage.typedDict()
        || inference.models.isEnum(type)
        || inference.alterations.sets(type, "__init__")
        || inference.alterations.sets(type, "__new__")) {
      return null;
    }
    Members.Found call = inference.constructors.ownCall(type);
    if (call != null) {
      return ofMethod(call, "__call__");
    }
    Members.Found creator = inference.members.find(type, "__new__");
    if (creator != null && !creator.owner().scope().inStub()) {
      List<Signature> forms = ofMethod(creator, "__new__");
      boolean takesAll =
          forms != null
              && forms.stream()
                  .allMatch(
                      form ->
                          form.has(Parameter.Kind.VAR_POSITIONAL)
                              && form.has(Parameter.Kind.VAR_KEYWORD)
                              && form.positionalSlots() <= 1);
      // Python runs __init__ only on what __new__ makes of this very class.
      if (!takesAll
          || !(inference
                      .constructors
                      .construct(new ClassObject(type, true), Arguments.unknown(0))
                      .only()
                  instanceof Instance made
              && made.type().equals(type))) {
        return forms;
      }
    }
    Optional<List<Signature>> generated = inference.models.constructor(type);
    if (generated.isPresent()) {
      return generated.get().isEmpty() ? null : generated.get();
    }
    String name = inference.constructors.declaredConstructor(type);
    Members.Found found = name == null ? null : inference.members.find(type, name);
    if (name != null && found != null) {
      boolean replaceable =
          !found.owner().equals(type)
              && inference.alterations.setsAnything(type)
              && lineage.complete();
      return replaceable ? null : ofMethod(found, name);
    }
    // Stubs often leave out the constructors of classes that are made elsewhere.
    boolean plain =
        lineage.complete()
            && !inference.alterations.setsAnything(type)
            && lineage.order().stream()
                .allMatch(
                    each ->
                        !each.scope().inStub()
                            || each.name().equals("object")
                            || each.name().equals("ABC"));
    return plain
        ? List.of(new Signature(type.name(), type.scope(), List.of(), CallShape.EMPTY, null))
        : null;
  }

  private @Nullable List<Signature> ofMethod(Members.Found found, String name) {
    Value method =
        inference
            .members
            .own(found.owner(), name)
            .map(
                each ->
                    each instanceof Descriptor descriptor
                            && descriptor.kind() == Descriptor.Kind.STATIC_METHOD
                            && name.equals("__new__")
                        ? descriptor.function()
                        : each instanceof Instance ? Value.UNKNOWN : Value.of(each));
    return found.certain() ? supplying(of(method), CallShape.positional(1)) : null;
  }
}
