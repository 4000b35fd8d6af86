package plausi.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/**
 * Recognises attributes set through {@code setattr}, {@code __dict__} or {@code vars}. A write
 * through {@code globals()}, {@code locals()} or {@code exec} has that call as its receiver.
 */
public final class ReflectiveWrites {
  private ReflectiveWrites() {}

  /** Whether a write's receiver is a namespace of variables, and not an object. */
  public static boolean isNamespace(Expr receiver) {
    if (receiver instanceof Expr.Call call && call.callee() instanceof Expr.Name name) {
      return switch (name.id()) {
        case "globals", "locals", "vars" -> call.arguments().isEmpty();
        case "exec", "execfile" -> true;
        default -> false;
      };
    }
    return receiver instanceof Expr.Subscript item
        && isModuleTable(item.value())
        && Nodes.lastName(item.index()).equals("__name__");
  }

  /** Whether an expression has the form of {@code sys.modules}, under any name for the module. */
  public static boolean isModuleTable(Expr table) {
    return Nodes.lastName(table).equals("modules")
        && !(table instanceof Expr.Attribute owned
            && !Nodes.lastName(owned.value()).endsWith("sys"));
  }

  /** Whether an expression is the dictionary of some frame's variables. */
  public static boolean isFrameNamespace(Expr dictionary) {
    return dictionary instanceof Expr.Attribute attribute
        && (attribute.name().equals("f_globals") || attribute.name().equals("f_locals"));
  }

  static void ofCall(Scope scope, Expr.Call call, List<Declarations.Write> writes) {
    List<Argument> arguments = call.arguments();
    String callee = Nodes.lastName(call.callee());
    if (callee.endsWith("setattr") || callee.equals("__setattr__")) {
      if (arguments.size() >= 3) {
        add(scope, arguments.get(0).value(), arguments.get(1).value(), call, writes);
      } else if (arguments.size() == 2
          && call.callee() instanceof Expr.Attribute method
          && callee.equals("__setattr__")) {
        add(scope, method.value(), arguments.get(0).value(), call, writes);
      }
    } else if (callee.equals("update_wrapper") && !arguments.isEmpty()) {
      writes.add(new Declarations.Write(arguments.get(0).value(), Declarations.COMPUTED, call));
    } else if (call.callee() instanceof Expr.Call inner
        && Nodes.lastName(inner.callee()).equals("wraps")
        && arguments.size() == 1) {
      writes.add(new Declarations.Write(arguments.get(0).value(), Declarations.COMPUTED, call));
    } else if (call.callee() instanceof Expr.Attribute method) {
      Expr owner =
          callee.equals("update") || callee.equals("setdefault") || callee.equals("__setitem__")
              ? ownerOfDictionary(method.value())
              : null;
      if (owner != null) {
        for (Argument argument :
            callee.equals("update")
                ? arguments
                : arguments.subList(0, Math.min(1, arguments.size()))) {
          if (argument.keyword() != null) {
            writes.add(new Declarations.Write(owner, argument.keyword().text(), call));
          } else {
            add(scope, owner, argument.value(), call, writes);
          }
        }
      }
    } else if ((callee.equals("exec") || callee.equals("execfile")) && arguments.size() == 1) {
      writes.add(new Declarations.Write(call, Declarations.COMPUTED, call));
    }
  }

  static void ofItem(Scope scope, Expr.Subscript item, List<Declarations.Write> writes) {
    Expr owner = ownerOfDictionary(item.value());
    if (owner != null) {
      add(scope, owner, item.index(), item, writes);
    } else if (isNamespace(item)) {
      writes.add(new Declarations.Write(item, Declarations.COMPUTED, item));
    }
  }

  /** For {@code x.__dict__} or {@code vars(x)}, the x. */
  public static @Nullable Expr ownerOfDictionary(Expr dictionary) {
    if (dictionary instanceof Expr.Attribute attribute) {
      return attribute.name().equals("__dict__") ? attribute.value() : null;
    }
    if (dictionary instanceof Expr.Call call
        && call.arguments().size() == 1
        && Nodes.lastName(call.callee()).equals("vars")) {
      return call.arguments().get(0).value();
    }
    return dictionary instanceof Expr.Call && isNamespace(dictionary) ? dictionary : null;
  }

  private static void add(
      Scope scope, Expr receiver, Expr name, Expr site, List<Declarations.Write> writes) {
    List<String> names =
        name instanceof Expr.Str text ? List.of(text.value()) : loopedNames(scope, name);
    for (String each : names == null ? List.of(Declarations.COMPUTED) : names) {
      boolean bulk =
          site instanceof Expr.Call call && Nodes.lastName(call.callee()).equals("update");
      writes.add(new Declarations.Write(receiver, each, site, name, bulk));
    }
  }

  /** The values of a variable that only a loop over literal strings binds. */
  private static @Nullable List<String> loopedNames(Scope scope, Expr name) {
    if (!(name instanceof Expr.Name variable)) {
      return null;
    }
    List<Stmt.For> loops = new ArrayList<>();
    List<Node> rebindings = new ArrayList<>();
    for (Node node : Ancestry.of(scope.node(), name.start())) {
      if (node instanceof Stmt.For loop && Nodes.lastName(loop.target()).equals(variable.id())) {
        loops.add(loop);
        OwnNodes.forEach(
            loop,
            inner -> {
              if ((inner instanceof Stmt.Assign assign
                      && assign.targets().stream()
                          .anyMatch(t -> Nodes.lastName(t).equals(variable.id())))
                  || (inner instanceof Stmt.AugmentedAssign update
                      && Nodes.lastName(update.target()).equals(variable.id()))) {
                rebindings.add(inner);
              }
            });
      }
    }
    return loops.size() == 1 && rebindings.isEmpty()
        ? Literals.strings(loops.get(0).iterable())
        : null;
  }

  /** The writes through a variable that has been given an object's dictionary. */
  static void ofAlias(
      Scope scope,
      Expr dictionary,
      String alias,
      List<Node> nodes,
      List<Declarations.Write> writes) {
    Expr owner = Objects.requireNonNull(ownerOfDictionary(dictionary));
    for (Node node : nodes) {
      if (node instanceof Stmt.Assign assign) {
        for (Expr target : assign.targets()) {
          Nodes.walk(
              target,
              part -> {
                if (part instanceof Expr.Subscript item
                    && Nodes.lastName(item.value()).equals(alias)) {
                  add(scope, owner, item.index(), item, writes);
                }
                return true;
              });
        }
      } else if (node instanceof Expr.Call call
          && call.callee() instanceof Expr.Attribute method
          && Nodes.lastName(method.value()).equals(alias)
          && (method.name().equals("update") || method.name().equals("setdefault"))) {
        writes.add(new Declarations.Write(owner, Declarations.COMPUTED, call));
      } else if (node instanceof Stmt.AugmentedAssign update
          && Nodes.lastName(update.target()).equals(alias)) {
        writes.add(new Declarations.Write(owner, Declarations.COMPUTED, dictionary));
      }
    }
  }
}
