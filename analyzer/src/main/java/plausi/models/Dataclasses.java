package plausi.models;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Literals;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.ClassTraits;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/**
 * Classes whose constructors are generated from fields: dataclasses, attrs, and {@code
 * dataclass_transform}.
 */
final class Dataclasses implements Model {
  /** Who generates the code. */
  private enum Maker {
    NONE,
    DATACLASS,
    ATTRS_EXPLICIT,
    ATTRS,
    TRANSFORM
  }

  /**
   * What a class's own statement says; a field that is not passed to the constructor has no slot.
   */
  private record Layout(
      Maker maker,
      List<Map.Entry<String, Optional<Slot>>> fields,
      Set<String> initOnly,
      boolean init,
      boolean frozen,
      boolean slots,
      boolean understood) {}

  private static final Layout PLAIN =
      new Layout(Maker.NONE, List.of(), Set.of(), false, false, false, true);
  private static final Set<String> FIELD_MAKERS =
      Set.of(
          "dataclasses.field", "attr.field", "attrs.field", "attr.ib", "attr.attrib", "attr.attr");

  private final Inference inference;
  private final Query<ClassRef, Layout> layouts;

  Dataclasses(Inference inference) {
    this.inference = inference;
    layouts = inference.query(this::read, PLAIN);
  }

  boolean isDecorator(Context outer, Expr decorator) {
    return makerOf(outer, decorator) != Maker.NONE;
  }

  ClassTraits traits(ClassRef type) {
    Layout layout = layouts.get(type);
    return layout.maker == Maker.NONE
        ? ClassTraits.NONE
        : new ClassTraits(true, layout.frozen, layout.slots, layout.initOnly);
  }

  @Override
  public boolean generates(ClassRef type, String name) {
    return name.equals("__init__") && layouts.get(type).init;
  }

  /** With annotations set aside, a field holds what the constructor's callers pass. */
  @Override
  public @Nullable Value memberOf(ClassRef owner, String name, Value written) {
    if (inference.trustsAnnotations(owner.scope())
        || layouts.get(owner).fields.stream().noneMatch(field -> field.getKey().equals(name))) {
      return null;
    }
    List<Signature> forms = constructor(owner).orElse(List.of());
    return forms.isEmpty()
        ? null
        : written.or(inference.callers.passedToField(owner, forms.get(0), name));
  }

  /**
   * Empty if the class's own statement generates no constructor; no forms if that is not
   * understood.
   */
  @Override
  public Optional<List<Signature>> constructor(ClassRef type) {
    Layout own = layouts.get(type);
    if (!own.init) {
      return Optional.empty();
    }
    Map<String, Optional<Slot>> fields = new LinkedHashMap<>();
    List<ClassRef> order = inference.classes.order(type);
    boolean understood = true;
    for (int i = order.size() - 1; i >= 0; i--) {
      Layout layout = layouts.get(order.get(i));
      understood &= layout.understood;
      for (Map.Entry<String, Optional<Slot>> field : layout.fields) {
        // attrs moves a field that is declared again; the others keep its place.
        if (own.maker == Maker.ATTRS || own.maker == Maker.ATTRS_EXPLICIT) {
          fields.remove(field.getKey());
        }
        fields.put(field.getKey(), field.getValue());
      }
    }
    List<Slot> slots =
        new ArrayList<>(
            fields.values().stream()
                .flatMap(Optional::stream)
                .sorted(Comparator.comparing(Slot::kind))
                .toList());
    if (own.maker == Maker.TRANSFORM && ignoresExtraKeywords(order)) {
      slots.add(new Slot("data", Parameter.Kind.VAR_KEYWORD, null, null));
    }
    return Optional.of(
        understood
            ? List.of(
                new Signature(type.name(), type.scope(), List.copyOf(slots), CallShape.EMPTY, null))
            : List.of());
  }

  /** Validating libraries drop unknown keywords unless they are told not to. */
  private boolean ignoresExtraKeywords(List<ClassRef> order) {
    return order.stream()
            .anyMatch(
                each ->
                    !inference.imports.inProject(each.scope())
                        && inference.members.binds(each, "__init__")
                        && !each.name().equals("object"))
        || inference
            .imports
            .importedName(
                inference.context(order.get(0).scope()).outer(), firstDecorator(order.get(0)))
            .startsWith("pydantic");
  }

  private Expr firstDecorator(ClassRef type) {
    List<Expr> decorators = inference.scope(type.scope()).decorators();
    return decorators.isEmpty() ? new Expr.Broken(0, 0) : calleeOf(decorators.get(0));
  }

  private static Expr calleeOf(Expr decorator) {
    return decorator instanceof Expr.Call call ? call.callee() : decorator;
  }

  private Maker makerOf(Context outer, Expr decorator) {
    Expr callee = calleeOf(decorator);
    return switch (inference.qualifiedNames.of(outer, callee)) {
      case "dataclasses.dataclass" -> Maker.DATACLASS;
      case "attr.s", "attr.attrs", "attr.attributes" ->
          decorator instanceof Expr.Call call && isTrue(call.arguments(), "auto_attribs")
              ? Maker.ATTRS
              : Maker.ATTRS_EXPLICIT;
      case "attr.dataclass",
          "attr.define",
          "attr.frozen",
          "attr.mutable",
          "attrs.define",
          "attrs.frozen",
          "attrs.mutable" ->
          Maker.ATTRS;
      default -> transformOf(outer.valueOf(callee)) != null ? Maker.TRANSFORM : Maker.NONE;
    };
  }

  /**
   * The arguments of the {@code dataclass_transform} that marks a function or class; null if none
   * does.
   */
  private @Nullable List<Argument> transformOf(Value marked) {
    Possibility only = marked.only();
    List<ScopeId> scopes =
        only instanceof Overloads overloads
            ? overloads.forms()
            : only instanceof Def function
                ? List.of(function.scope())
                : only instanceof ClassObject type ? List.of(type.type().scope()) : List.of();
    for (ScopeId scope : scopes) {
      for (Expr decorator : inference.scope(scope).decorators()) {
        if (decorator instanceof Expr.Call call
            && Nodes.calledName(call).equals("dataclass_transform")) {
          return call.arguments();
        }
      }
    }
    return null;
  }

  private Layout read(ClassRef type) {
    Context body = inference.context(type.scope());
    for (Expr decorator : body.scope().decorators()) {
      Maker maker = makerOf(body.outer(), decorator);
      if (maker != Maker.NONE) {
        List<Argument> defaults =
            maker == Maker.TRANSFORM
                ? transformOf(body.outer().valueOf(calleeOf(decorator)))
                : null;
        return layout(
            body,
            maker,
            Nodes.calledName(decorator),
            decorator instanceof Expr.Call call ? call.arguments() : List.of(),
            defaults == null ? List.of() : defaults);
      }
    }
    List<ClassRef> marked = new ArrayList<>(inference.classes.order(type));
    marked.remove(type);
    ClassRef metaclass = inference.classes.metaclass(type);
    if (metaclass != null && inference.classes.header(type).metaclass().isNever()) {
      marked.add(metaclass);
    }
    for (ClassRef each : marked) {
      List<Argument> defaults = transformOf(Value.of(new ClassObject(each, true)));
      if (defaults != null) {
        return layout(
            body,
            Maker.TRANSFORM,
            "",
            ((Stmt.ClassDef) body.scope().node())
                .arguments().stream().filter(argument -> argument.keyword() != null).toList(),
            defaults);
      }
    }
    return PLAIN;
  }

  private Layout layout(
      Context body,
      Maker maker,
      String decorator,
      List<Argument> options,
      List<Argument> defaults) {
    boolean keywordOnly = isTrue(options, "kw_only") || isTrue(defaults, "kw_only_default");
    boolean understood =
        !body.scope().declarations().isBroken()
            && options.stream().allMatch(option -> option.value() instanceof Expr.Constant)
            && !(maker == Maker.TRANSFORM && isCustomised(body));
    Map<String, Optional<Slot>> fields = new LinkedHashMap<>();
    Set<String> initOnly = new HashSet<>();
    boolean annotated = true;
    if (maker == Maker.ATTRS || maker == Maker.ATTRS_EXPLICIT) {
      annotated =
          maker == Maker.ATTRS
              && body.flow().bindings().stream()
                  .noneMatch(
                      binding ->
                          binding.source() instanceof Source.Assigned assigned
                              && isFieldMaker(body, assigned.value()));
      for (Binding binding : annotated ? List.<Binding>of() : body.flow().bindings()) {
        Expr value = Source.expressionOf(binding.source());
        understood &= !(value instanceof Expr.Call) || isFieldMaker(body, value);
        if (value != null && isFieldMaker(body, value)) {
          fields.put(binding.name(), slot(body, maker, binding.name(), value, keywordOnly));
        }
      }
    }
    for (Stmt.AnnotatedAssign field :
        annotated ? Fields.declaredIn(body) : List.<Stmt.AnnotatedAssign>of()) {
      String name = Nodes.lastName(field.target());
      if (Fields.isMarked(body, field, "dataclasses.KW_ONLY")) {
        keywordOnly = true;
      } else if (!Fields.isMarked(body, field, "typing.ClassVar")
          && !(maker == Maker.TRANSFORM && name.startsWith("_"))) {
        fields.put(name, slot(body, maker, name, field.value(), keywordOnly));
        understood &=
            maker != Maker.TRANSFORM
                || !body.scope().tree().textOf(field).matches("(?s).*(alias|Annotated).*");
        if (field.value() == null && Fields.isMarked(body, field, "dataclasses.InitVar")) {
          initOnly.add(name);
        }
      }
    }
    boolean init =
        !Literals.is(Literals.keyword(options, "init"), Expr.Constant.Kind.FALSE)
            && body.flow().local("__init__") == null;
    boolean slots =
        isTrue(options, "slots")
            || (maker == Maker.ATTRS
                && Literals.keyword(options, "slots") == null
                && !decorator.equals("s")
                && !decorator.equals("dataclass"));
    return new Layout(
        maker,
        fields.entrySet().stream().map(Map.Entry::copyOf).toList(),
        initOnly,
        init,
        isTrue(options, "frozen") || decorator.equals("frozen"),
        slots,
        understood);
  }

  /** Validators and settings may fill in fields, or take them under other names. */
  private boolean isCustomised(Context body) {
    return !inference.imports.inProject(body.id())
        || body.flow().local("model_config") != null
        || body.flow().local("Config") != null
        || body.scope().children().stream()
            .anyMatch(
                method ->
                    method.hasDecorator("model_validator")
                        || method.hasDecorator("root_validator"));
  }

  private Optional<Slot> slot(
      Context body, Maker maker, String name, @Nullable Expr value, boolean keywordOnly) {
    boolean specified = value != null && isFieldMaker(body, value) && maker != Maker.TRANSFORM;
    List<Argument> options =
        value instanceof Expr.Call call && (specified || maker == Maker.TRANSFORM)
            ? call.arguments()
            : List.of();
    if (Literals.is(Literals.keyword(options, "init"), Expr.Constant.Kind.FALSE)) {
      return Optional.empty();
    }
    boolean optional =
        specified
            ? options.stream()
                    .anyMatch(
                        option ->
                            option.keyword() == null
                                || option.keyword().text().matches("default.*|factory"))
                || body.scope().children().stream()
                    .anyMatch(method -> method.hasDecorator("default"))
            : value != null || hasInheritedValue(body, name);
    Expr placement = Literals.keyword(options, "kw_only");
    String parameter =
        Literals.keyword(options, "alias") instanceof Expr.Str alias
            ? alias.value()
            : maker == Maker.ATTRS || maker == Maker.ATTRS_EXPLICIT
                ? name.replaceFirst("^_+", "")
                : name;
    boolean byKeyword =
        placement == null ? keywordOnly : Literals.is(placement, Expr.Constant.Kind.TRUE);
    return Optional.of(
        new Slot(
            parameter,
            byKeyword ? Parameter.Kind.KEYWORD_ONLY : Parameter.Kind.ORDINARY,
            optional ? "..." : null,
            body.id()));
  }

  /** A field's default is whatever the class has under its name. */
  private boolean hasInheritedValue(Context body, String name) {
    return inference.classes.order(new ClassRef(body.id())).stream()
        .map(each -> inference.scope(each.scope()).flow().local(name))
        .anyMatch(variable -> variable != null && !variable.bindings().isEmpty());
  }

  private boolean isFieldMaker(Context body, Expr value) {
    return value instanceof Expr.Call call
        && FIELD_MAKERS.contains(inference.qualifiedNames.of(body, call.callee()));
  }

  private static boolean isTrue(List<Argument> arguments, String keyword) {
    return Literals.is(Literals.keyword(arguments, keyword), Expr.Constant.Kind.TRUE);
  }
}
