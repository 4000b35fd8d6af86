package plausi.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Family;
import plausi.infer.values.Member;
import plausi.infer.values.Mro;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Signature;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Parameter;

/** What calling a class accepts. */
final class ConstructorSignatures {
  private static final int MOST_SUBCLASSES = 24;

  private final Inference inference;
  private final Query<ClassRef, Optional<List<Signature>>> constructors;
  private final Query<ClassObject, Optional<List<Signature>>> anySubclass;

  ConstructorSignatures(Inference inference) {
    this.inference = inference;
    constructors = inference.query(type -> Optional.ofNullable(ofClass(type)), Optional.empty());
    anySubclass =
        inference.query(type -> Optional.ofNullable(ofSubclasses(type.type())), Optional.empty());
  }

  /** The forms of the class, or of any subclass that it stands for; null if they are not known. */
  @Nullable List<Signature> of(ClassObject type) {
    return (type.exact()
            ? constructors.get(type.type())
            : anySubclass.get(new ClassObject(type.type(), false)))
        .orElse(null);
  }

  private @Nullable List<Signature> ofSubclasses(ClassRef type) {
    List<Signature> own = constructors.get(type).orElse(null);
    if (own == null || !inference.program.isProjectFile(type.scope().file())) {
      return null;
    }
    Family family = inference.hierarchy.family(type);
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
    return forms == null ? null : Each.map(forms, form -> form.named(type.name()));
  }

  private @Nullable List<Signature> constructorForms(ClassRef type) {
    Mro mro = inference.classes.mro(type);
    if (mro.typedDict()
        || inference.qualifiedNames.inherits(Trait.LENIENT_CONSTRUCTOR, type)
        || inference.models.isEnum(type)
        || inference.classMutations.sets(type, "__init__")
        || inference.classMutations.sets(type, "__new__")) {
      return null;
    }
    Member call = inference.constructors.ownCall(type);
    if (call != null) {
      List<Signature> forms = ofMethod(call, "__call__");
      if (!takesAll(forms) || !inference.constructors.passesCallOn(call)) {
        return forms;
      }
    }
    Member creator = inference.members.find(type, "__new__");
    if (creator != null && !creator.owner().scope().inStub()) {
      List<Signature> forms = ofMethod(creator, "__new__");

      // Python runs __init__ only on what __new__ makes of this very class.
      if (!takesAll(forms)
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
    Member found = name == null ? null : inference.members.find(type, name);
    if (name != null && found != null) {
      boolean replaceable =
          !found.owner().equals(type)
              && inference.classMutations.setsAnything(type)
              && mro.complete();
      return replaceable ? null : ofMethod(found, name);
    }
    // Stubs often leave out the constructors of classes that are made elsewhere.
    boolean plain =
        mro.complete()
            && !inference.classMutations.setsAnything(type)
            && mro.order().stream()
                .allMatch(
                    each ->
                        !each.scope().inStub()
                            || each.name().equals("object")
                            || each.name().equals("ABC"));
    return plain
        ? List.of(new Signature(type.name(), type.scope(), List.of(), CallShape.EMPTY, null))
        : null;
  }

  private @Nullable List<Signature> ofMethod(Member found, String name) {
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
    return found.certain()
        ? Signatures.supplying(inference.signatures.of(method), CallShape.positional(1))
        : null;
  }

  private static boolean takesAll(@Nullable List<Signature> forms) {
    return forms != null
        && forms.stream()
            .allMatch(
                form ->
                    form.has(Parameter.Kind.VAR_POSITIONAL)
                        && form.has(Parameter.Kind.VAR_KEYWORD)
                        && form.positionalSlots() <= 1);
  }
}
