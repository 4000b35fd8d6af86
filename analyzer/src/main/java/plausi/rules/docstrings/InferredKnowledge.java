package plausi.rules.docstrings;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.docstring.Docstring;
import plausi.docstring.Knowledge;
import plausi.infer.Context;
import plausi.infer.Descriptions;
import plausi.infer.Inference;
import plausi.infer.TypeText;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Value;
import plausi.scope.Binding;
import plausi.scope.ParsedFile;
import plausi.scope.Scope;
import plausi.scope.ScopeId;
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

  private final Inference inference;
  private final ParsedFile file;

  public InferredKnowledge(Inference inference, ParsedFile file) {
    this.inference = inference;
    this.file = file;
  }

  @Override
  public @Nullable String typeOf(Stmt.FunctionDef function, Parameter parameter) {
    Scope scope = scopeOf(function);
    if (scope == null) {
      return null;
    }
    Context context = inference.context(scope.id());
    for (Binding binding : context.flow().bindings()) {
      if (binding.target().start() == parameter.name().start()) {
        // Callers are only ever a sample, so those that cannot be followed spoil nothing.
        Value passed = inference.variables.valueOf(context, binding);
        return nameOf(parameter.defaultValue() == null ? passed : passed.withoutNone());
      }
    }
    return null;
  }

  @Override
  public @Nullable String typeOf(Stmt.FunctionDef function, Expr value) {
    Scope scope = scopeOf(function);
    Expr own = scope == null ? null : twinOf(value, scope.node());
    if (scope == null || own == null) {
      return null;
    }
    Value result = inference.context(scope.id()).valueOf(own);
    return result.isOpen() ? null : nameOf(result);
  }

  private @Nullable String nameOf(Value value) {
    String type = new TypeText(inference).known(value);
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
    for (ClassRef base : inference.classes.order(owner)) {
      if (base.equals(owner) || inference.builtins.is(base, "object")) {
        continue;
      }
      for (Scope member : inference.scope(base.scope()).children()) {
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
  public boolean addsEntry(Expr decorator, String parameter) {
    Expr callee = decorator instanceof Expr.Call call ? call.callee() : decorator;
    Context context = inference.context(file.scopeAt(decorator.start()).id());
    for (Possibility each : context.valueOf(callee).possibilities()) {
      ScopeId source = Descriptions.definition(each);
      if (source != null
          && !source.isModule()
          && documents(inference.scope(source).node(), parameter)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a decorator's code both sets a docstring and spells out a parameter's name. */
  private static boolean documents(Node decorator, String parameter) {
    boolean[] setsDocstring = {false};
    boolean[] namesParameter = {false};
    Nodes.walk(
        decorator,
        node -> {
          if (node instanceof Stmt.Assign assignment) {
            setsDocstring[0] |=
                assignment.targets().stream()
                    .anyMatch(target -> Nodes.lastName(target).equals("__doc__"));
          } else if (node instanceof Stmt.AugmentedAssign addition) {
            setsDocstring[0] |= Nodes.lastName(addition.target()).equals("__doc__");
          } else if (node instanceof Expr.Str text) {
            namesParameter[0] |= text.value().equals(parameter);
          }
          return true;
        });
    return setsDocstring[0] && namesParameter[0];
  }

  private @Nullable Scope scopeOf(Stmt.FunctionDef function) {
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
