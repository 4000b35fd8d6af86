package plausi.rules.docstrings;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plausi.docstring.Definition;
import plausi.docstring.Docstring;
import plausi.docstring.Knowledge;
import plausi.docstring.Knowledge.KnownClass;
import plausi.flow.Binding;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.ParsedFile;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Value;
import plausi.semantic.Semantics;
import plausi.semantic.TypeText;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/**
 * What inference knows of one file's functions. Nodes are matched by their place, because a
 * completion asks about a copy of the file in which the quotes are closed.
 */
public final class InferredKnowledge implements Knowledge {
  /** A longer type lists what callers happen to pass, and not what the function is for. */
  private static final int LONGEST_TYPE = 40;

  /** More than this are as a rule the results of every override, and not this function's. */
  private static final int MOST_KINDS = 2;

  private final Semantics semantics;
  private final ParsedFile file;
  private int questions;

  public InferredKnowledge(Semantics semantics, ParsedFile file) {
    this.semantics = semantics;
    this.file = file;
  }

  /** Grows with each answer, which tells a caller whether a result rests on other code. */
  int questions() {
    return questions;
  }

  @Override
  public @Nullable String typeOf(Stmt.FunctionDef function, Parameter parameter) {
    Value passed = passedTo(function, parameter);
    return agreed(parameter.defaultValue() == null ? passed : passed.withoutNone());
  }

  @Override
  public boolean getsOtherTypes(Stmt.FunctionDef function, Parameter parameter) {
    return kindsOf(passedTo(function, parameter)) > 1;
  }

  private Value passedTo(Stmt.FunctionDef function, Parameter parameter) {
    Scope scope = scopeOf(function);
    if (scope != null) {
      Context context = semantics.context(scope.id());
      for (Binding binding : context.flow().bindings()) {
        if (binding.target().start() == parameter.name().start()) {
          return semantics.flow().valueOf(context, binding);
        }
      }
    }
    return Value.UNKNOWN;
  }

  @Override
  public @Nullable String typeOf(Stmt.FunctionDef function, Expr value) {
    Value result = valueOf(function, value);
    return result.isCertain() && kindsOf(result) <= MOST_KINDS ? nameOf(result) : agreed(result);
  }

  /** What callers pass is a fact only if all were read, and all pass the same. */
  private @Nullable String agreed(Value value) {
    return value.isOpen() || kindsOf(value) != 1 ? null : nameOf(value);
  }

  private long kindsOf(Value value) {
    return value.withoutNone().possibilities().stream()
        .map(each -> String.valueOf(new TypeText(semantics).toDepth(0).known(Value.of(each))))
        .distinct()
        .count();
  }

  private Value valueOf(Stmt.FunctionDef function, Expr value) {
    Scope scope = scopeOf(function);
    Expr own = scope == null ? null : twinOf(value, scope.node());
    return scope == null || own == null
        ? Value.UNKNOWN
        : semantics.context(scope.id()).valueOf(own);
  }

  @Override
  public List<KnownClass> classesOf(Stmt.FunctionDef function, Expr value) {
    Value result = valueOf(function, value).withoutNone();
    List<KnownClass> classes = new ArrayList<>();
    for (Possibility each : result.isCertain() ? result.possibilities() : List.<Possibility>of()) {
      ClassRef type =
          each instanceof Possibility.ClassObject object
              ? object.type()
              : each instanceof Possibility.Instance instance ? instance.type() : null;
      if (type == null || !semantics.classes().mro(type).complete()) {
        return List.of();
      }
      List<ClassRef> order = semantics.classes().order(type);
      classes.add(
          new KnownClass(
              type.name(),
              type,
              Set.copyOf(order),
              order.stream().map(ClassRef::name).collect(Collectors.toSet())));
    }
    return classes;
  }

  @Override
  public boolean isStandard(Stmt.FunctionDef function, Expr value, String module, String name) {
    Possibility only = valueOf(function, value).only();
    ScopeId source = only == null ? null : Origins.of(only);
    return source != null
        && source.name().equals(name)
        && semantics.modules().isInStandard(source, module);
  }

  @Override
  public @Nullable Callee calleeOf(Stmt.FunctionDef function, Expr.Call call) {
    Possibility only = valueOf(function, call.callee()).only();
    ScopeId source =
        only == null || only instanceof Possibility.Instance || only instanceof Possibility.Wrapper
            ? null
            : Origins.of(only);
    if (source == null || source.isModule()) {
      return null;
    }
    Scope scope = semantics.scope(source);
    Definition definition =
        Definition.at(Definition.allIn(scope.tree()), scope.nameRange().start());
    boolean unbound = only instanceof Possibility.Def && scope.selfName() != null;
    return definition == null || !definition.name().range().equals(scope.nameRange())
        ? null
        : new Callee(definition, unbound ? 1 : 0);
  }

  @Override
  public boolean neverReturns(Stmt.FunctionDef function, Expr.Call call) {
    Scope scope = scopeOf(function);
    return scope != null
        && twinOf(call, scope.node()) instanceof Expr.Call own
        && semantics.functions().neverReturns(semantics.blindContext(scope.id()), own);
  }

  @Override
  public boolean isOverridden(Stmt.FunctionDef method) {
    Scope scope = scopeOf(method);
    return scope != null
        && scope.id().isMethod()
        && (!semantics.index().isComplete()
            || !semantics
                .classes()
                .overriders(new ClassRef(scope.id().parent()), method.name().text())
                .isEmpty());
  }

  private @Nullable String nameOf(Value value) {
    // What a caller's container holds, or a dictionary's first values, is seldom the whole story.
    TypeText text = new TypeText(semantics);
    String type = (value.isObserved() ? text.toDepth(0) : text).known(value);
    type = type != null && type.contains("dict[") ? text.toDepth(0).known(value) : type;
    return type == null || type.equals("None") || type.length() > LONGEST_TYPE ? null : type;
  }

  @Override
  public List<Docstring> overridden(Stmt.FunctionDef method) {
    Scope scope = scopeOf(method);
    if (scope == null || !scope.id().isMethod()) {
      return List.of();
    }
    List<Docstring> found = new ArrayList<>();
    ClassRef owner = new ClassRef(scope.id().parent());
    for (ClassRef base : semantics.classes().order(owner)) {
      if (base.equals(owner) || semantics.classes().isBuiltin(base, "object")) {
        continue;
      }
      for (Scope member : semantics.scope(base.scope()).children()) {
        Docstring docstring =
            member.node() instanceof Stmt.FunctionDef other
                    && other.name().text().equals(method.name().text())
                ? Docstring.of(member.tree().text(), other.body())
                : null;
        if (docstring != null) {
          found.add(docstring);
        }
      }
    }
    return found;
  }

  @Override
  public List<Stmt> sourcesOf(Expr decorator) {
    questions++;
    Expr callee = decorator instanceof Expr.Call call ? call.callee() : decorator;
    Context context = semantics.context(file.scopeAt(decorator.start()).id());
    List<Stmt> sources = new ArrayList<>();
    for (Possibility each : context.valueOf(callee).possibilities()) {
      ScopeId source = Origins.of(each);
      if (source != null
          && !source.isModule()
          && !source.inStub()
          && semantics.scope(source).node() instanceof Stmt code) {
        sources.add(code);
      }
    }
    return sources;
  }

  private @Nullable Scope scopeOf(Stmt.FunctionDef function) {
    questions++;
    for (Scope child : file.scopeAt(function.name().start()).children()) {
      if (child.nameRange().equals(function.name().range())) {
        return child;
      }
    }
    return null;
  }

  private static @Nullable Expr twinOf(Expr value, Node function) {
    List<Expr> twins = new ArrayList<>(1);
    Nodes.walk(
        function,
        node -> {
          if (node instanceof Expr twin
              && twin.start() == value.start()
              && twin.end() == value.end()) {
            twins.add(twin);
          }
          return node.start() <= value.start() && value.end() <= node.end();
        });
    return twins.isEmpty() ? null : twins.get(0);
  }
}
