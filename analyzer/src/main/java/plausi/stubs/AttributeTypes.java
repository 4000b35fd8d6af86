package plausi.stubs;

import java.util.List;
import java.util.Objects;
import plausi.flow.Binding;
import plausi.flow.Declarations;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/** Chooses the annotation for an attribute of one module or class. */
final class AttributeTypes {
  private final Semantics semantics;
  private final Declarer owner;

  AttributeTypes(Semantics semantics, Declarer owner) {
    this.semantics = semantics;
    this.owner = owner;
  }

  String of(String name) {
    ScopeId id = owner.scope.id();
    Value value =
        id.isClass()
            ? semantics.values().attribute(Value.of(new Instance(new ClassRef(id), false)), name)
            : semantics.modules().global(id.file(), name);
    Value assigned = value == null || !value.isOpen() ? Value.UNKNOWN : assigned(name);
    if (value != null && assigned.withoutNone().isCertain()) {
      // Inference allows for writes by anyone. A stub says what the owners put there, and so what
      // others may.
      List<Possibility> seen = value.possibilities();
      value =
          Value.union(seen.stream().map(Value::of).toList())
              .or(
                  assigned.filter(
                      each ->
                          seen.stream()
                              .noneMatch(
                                  other ->
                                      Objects.equals(
                                          semantics.values().classOf(other),
                                          semantics.values().classOf(each)))));
    }
    String type = value == null ? null : owner.types.of(value);
    return type != null ? type : owner.copier.incomplete();
  }

  /** The type of an attribute that a method sets on {@code self}. */
  String ofWrite(ClassRef type, Scope method, Expr.Attribute attribute) {
    Source source = method.flow().sourceOf(attribute);
    if (source instanceof Source.Annotated annotated
        && !Nodes.lastName(annotated.annotation()).equals("Final")) {
      return owner.copier.type(annotated.annotation());
    }
    boolean once =
        semantics.classes().writers(type, false, attribute.name()).size() == 1
            && method.declarations().writes().stream()
                    .filter(each -> each.name().equals(attribute.name()))
                    .count()
                == 1;
    String passed =
        once
                && Source.expressionOf(source) instanceof Expr.Name name
                && method.flow().versionAt(name) instanceof Binding binding
                && binding.source() instanceof Source.Passed parameter
                && !parameter.parameter().kind().name().startsWith("VAR_")
            ? owner.functions.parameterType(method, parameter.position())
            : null;
    return passed != null ? passed : of(attribute.name());
  }

  /** What a module, or a class and its subclasses, assign to a name. */
  private Value assigned(String name) {
    ScopeId id = owner.scope.id();
    if (id.isModule()) {
      Value value =
          semantics.index().scopesInFile(id.file(), Fact.GLOBAL_WRITES, name).isEmpty()
              ? semantics.flow().finalValue(owner.scope, name)
              : null;
      return value == null ? Value.UNKNOWN : value;
    }
    ClassRef type = new ClassRef(id);
    Value value =
        semantics.classes().binds(type, name) ? semantics.classes().own(type, name) : Value.NEVER;
    for (ClassRef heir : semantics.classes().overriders(type, name)) {
      value = value.or(semantics.classes().own(heir, name));
    }
    for (ScopeId writer : semantics.classes().writers(type, false, name)) {
      Context method = semantics.context(writer);
      for (Declarations.Write write : method.scope().declarations().writes()) {
        if (write.name().equals(name)) {
          Source source =
              write.site() instanceof Expr.Attribute ? method.flow().sourceOf(write.site()) : null;
          value =
              value.or(
                  source == null
                      ? Value.UNKNOWN
                      : semantics.values().loosen(semantics.values().givenBy(method, source)));
        }
      }
    }
    // A function or a descriptor becomes something else when it is read from an instance.
    boolean bound =
        value.any(
            each ->
                (!(each instanceof ClassObject) && Origins.isDefinition(each))
                    || (each instanceof Instance instance
                        && semantics.classes().find(instance.type(), "__get__") != null));
    return bound ? Value.UNKNOWN : value;
  }
}
