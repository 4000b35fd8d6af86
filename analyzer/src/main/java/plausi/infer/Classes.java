package plausi.infer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.infer.values.ClassHeader;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Mro;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Intrinsic;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;

/** The bases, method resolution order and metaclass of each class. */
public final class Classes {

  /** A class's type parameters, and its bases with the type arguments that it gives them. */
  public record Parameterisation(List<String> parameters, List<ClassObject> bases) {}

  private static final Set<String> MARKERS = Set.of("Generic", "Protocol", "TypedDict");
  private static final ClassHeader UNREAD =
      new ClassHeader(List.of(), 0, Value.UNKNOWN, false, false);

  private final Inference inference;
  private final Query<ClassRef, ClassHeader> headers;
  private final Query<ClassRef, Mro> mros;
  private final Query<ClassRef, Parameterisation> parameterisations;

  Classes(Inference inference) {
    this.inference = inference;
    headers = inference.query(this::readHeader, UNREAD);
    parameterisations =
        inference.query(this::readParameterisation, new Parameterisation(List.of(), List.of()));
    mros = inference.query(this::linearise, new Mro(List.of(), 0, false, true, null, false));
  }

  public ClassHeader header(ClassRef type) {
    return headers.get(type);
  }

  /**
   * This is apart from the header, since a class may name itself in it, as in {@code class
   * str(Sequence[str])}.
   */
  public Parameterisation parameterisation(ClassRef type) {
    return parameterisations.get(type);
  }

  public Mro mro(ClassRef type) {
    return mros.get(type);
  }

  public List<ClassRef> order(ClassRef type) {
    return mro(type).order();
  }

  public @Nullable ClassRef metaclass(ClassRef type) {
    return mro(type).metaclass();
  }

  public boolean isSubclass(ClassRef type, @Nullable ClassRef base) {
    return type.equals(base) || (base != null && order(type).contains(base));
  }

  /** Whether a class derives from the standard class of this dotted name. */
  public boolean derivesFrom(ClassRef type, String name) {
    return isSubclass(type, inference.builtins.type(name));
  }

  /** Whether objects of unrelated or unlisted classes commonly pass for instances of this one. */
  public boolean isInterface(ClassRef type) {
    if (header(type).protocol()) {
      return true;
    }
    return type.scope().inStub()
        && (inference.builtins.isIn(type.scope(), "typing")
            || inference.builtins.isIn(type.scope(), "numbers")
            || inference.builtins.is(type, "Exception")
            || inference.builtins.is(type, "BaseException")
            || inference.builtins.is(type, "OSError"));
  }

  private ClassHeader readHeader(ClassRef type) {
    Context body = inference.context(type.scope());
    Stmt.ClassDef definition = (Stmt.ClassDef) body.scope().node();
    List<ClassObject> bases = new ArrayList<>();
    Set<String> forms = new HashSet<>();
    Value metaclass = Value.NEVER;
    int readable = -1;
    for (Argument argument : definition.arguments()) {
      if (argument.keyword() != null) {
        metaclass =
            argument.keyword().text().equals("metaclass")
                ? body.outer().valueOf(argument.value())
                : metaclass;
        continue;
      }
      Value base = baseOf(body.outer(), argument);
      String form = TypingForms.nameOf(base.only());
      if (form != null && MARKERS.contains(form)) {
        forms.add(form);
      } else if (readable < 0 && !(base.only() instanceof ClassObject certain && certain.exact())) {
        readable = bases.size();
      }
      base.possibilities().stream()
          .filter(ClassObject.class::isInstance)
          .forEach(each -> bases.add(new ClassObject(((ClassObject) each).type(), true)));
    }
    return definition.brokenHeader()
        ? UNREAD
        : new ClassHeader(
            List.copyOf(bases),
            readable,
            metaclass,
            forms.contains("Protocol"),
            forms.contains("TypedDict"));
  }

  /** A base, without its subscript. */
  private static Value baseOf(Context outer, Argument argument) {
    return argument.kind() != Argument.Kind.POSITIONAL
        ? Value.UNKNOWN
        : outer.valueOf(
            argument.value() instanceof Expr.Subscript generic
                ? generic.value()
                : argument.value());
  }

  private Parameterisation readParameterisation(ClassRef type) {
    Context body = inference.context(type.scope());
    Stmt.ClassDef definition = (Stmt.ClassDef) body.scope().node();
    List<ClassObject> bases = new ArrayList<>();
    List<Value> listed = new ArrayList<>();
    List<Value> mentioned = new ArrayList<>();
    for (Argument argument : definition.arguments()) {
      Possibility base = baseOf(body.outer(), argument).only();
      List<Value> arguments = base instanceof ClassObject alias ? alias.arguments() : List.of();
      if (argument.value() instanceof Expr.Subscript generic) {
        arguments =
            (generic.index() instanceof Expr.Tuple tuple ? tuple.items() : List.of(generic.index()))
                .stream()
                    .map(
                        each ->
                            inference.annotations.unresolved(
                                body.outer(), definition.typeParameters(), each))
                    .toList();
      }
      (base instanceof Intrinsic ? listed : mentioned).addAll(arguments);
      if (base instanceof ClassObject known) {
        boolean fixed = inference.builtins.is(known.type(), "tuple") && arguments.size() > 1;
        bases.add(
            new ClassObject(
                known.type(), fixed ? List.of(Value.union(arguments).opened()) : arguments, true));
      }
    }
    List<String> declared =
        definition.typeParameters().stream().map(each -> each.name().text()).toList();
    return new Parameterisation(
        declared.isEmpty()
            ? Generics.variablesIn(Value.of(new Items(true, listed.isEmpty() ? mentioned : listed)))
            : declared,
        List.copyOf(bases));
  }

  private Mro linearise(ClassRef type) {
    ClassHeader header = header(type);
    ClassRef object = inference.builtins.type("object");
    List<List<ClassRef>> orders = new ArrayList<>();
    Set<ClassRef> trusted = new HashSet<>(Set.of(type));
    boolean complete = header.readable() != 0;
    boolean typedDict = header.typedDict();
    ClassRef metaclass =
        header.metaclass().isNever()
            ? inference.builtins.type(header.protocol() ? "abc.ABCMeta" : "type")
            : header.metaclass().only() instanceof ClassObject named ? named.type() : null;
    for (ClassObject base : header.bases()) {
      Mro inherited = mro(base.type());
      if (complete) {
        trusted.addAll(inherited.order().subList(0, inherited.trusted()));
      }
      orders.add(inherited.order());
      complete &= inherited.complete() && orders.size() != header.readable();
      typedDict |= inherited.typedDict();
      metaclass = moreDerived(metaclass, inherited.metaclass());
    }
    List<ClassRef> order = new ArrayList<>(List.of(type));
    boolean consistent = OrderMerge.merge(orders, order);
    if (object != null && !order.contains(object)) {
      order.add(object);
    }
    int prefix = 0;
    while (prefix < order.size()
        && (complete
            || (trusted.contains(order.get(prefix)) && !order.get(prefix).equals(object)))) {
      prefix++;
    }
    return new Mro(
        List.copyOf(order), prefix, complete, consistent, complete ? metaclass : null, typedDict);
  }

  private @Nullable ClassRef moreDerived(@Nullable ClassRef one, @Nullable ClassRef other) {
    if (one == null || other == null) {
      return null;
    }
    return one.equals(other)
            || inference.builtins.is(other, "type")
            || (!inference.builtins.is(one, "type") && isSubclass(one, other))
        ? one
        : other;
  }
}
