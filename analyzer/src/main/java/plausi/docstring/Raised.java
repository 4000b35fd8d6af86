package plausi.docstring;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.docstring.Knowledge.KnownClass;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** The exceptions that a function's own {@code raise} statements certainly let out. */
final class Raised {
  /** An exception class, as it is written and, where possible, as it resolves. */
  private record Thrown(String name, @Nullable KnownClass type) {}

  private final Stmt.FunctionDef function;
  private final Knowledge knowledge;

  private Raised(Stmt.FunctionDef function, Knowledge knowledge) {
    this.function = function;
    this.knowledge = knowledge;
  }

  static Set<String> by(Stmt.FunctionDef function, Knowledge knowledge) {
    Set<String> names = new LinkedHashSet<>();
    new Raised(function, knowledge)
        .leaving(function.body(), null, List.of())
        .forEach(thrown -> names.add(thrown.name));
    return names;
  }

  /** {@code handled} is what a bare raise in this block throws again. */
  private List<Thrown> leaving(
      List<Stmt> block, Stmt.@Nullable Handler handler, List<Thrown> handled) {
    List<Thrown> out = new ArrayList<>();
    for (Stmt statement : block) {
      if (statement instanceof Stmt.Raise raise) {
        out.addAll(thrownBy(raise.exception(), handler, handled, true));
      } else if (statement instanceof Stmt.Try attempt) {
        List<Thrown> inner = leaving(attempt.body(), handler, handled);
        List<Thrown> fromHandlers = new ArrayList<>();
        for (Stmt.Handler each : attempt.handlers()) {
          List<Thrown> caught = inner.stream().filter(one -> mayCatch(each.type(), one)).toList();
          inner.removeAll(caught);
          List<Thrown> again = new ArrayList<>(caught);
          // A handler for everything says nothing of what arrives.
          named(each.type()).stream().filter(one -> !isCatchAll(one)).forEach(again::add);
          fromHandlers.addAll(leaving(each.body(), each, again));
        }
        out.addAll(inner);
        out.addAll(fromHandlers);
        out.addAll(leaving(attempt.orElse(), handler, handled));
        out.addAll(leaving(attempt.finalBody(), handler, handled));
      } else if (statement instanceof Stmt.With with) {
        leaving(with.body(), handler, handled).stream()
            .filter(one -> with.items().stream().noneMatch(item -> maySwallow(item, one)))
            .forEach(out::add);
      } else {
        Statements.forEachBlock(statement, inner -> out.addAll(leaving(inner, handler, handled)));
      }
    }
    return out;
  }

  private List<Thrown> thrownBy(
      @Nullable Expr exception,
      Stmt.@Nullable Handler handler,
      List<Thrown> handled,
      boolean followsVariable) {
    if (exception == null
        || (handler != null
            && handler.name() != null
            && Locals.is(exception, handler.name().text()))) {
      return handled;
    }
    Expr made = exception instanceof Expr.Call call ? call.callee() : exception;
    if (made instanceof Expr.Attribute method && method.name().equals("with_traceback")) {
      return thrownBy(method.value(), handler, handled, followsVariable);
    }
    List<Expr> values =
        followsVariable && made instanceof Expr.Name name
            ? Locals.assigned(function.body(), name.id())
            : null;
    if (values != null && !values.isEmpty()) {
      // A variable that is raised in one place may have held other things before.
      return values.size() == 1 || knowledge.classesOf(function, exception).isEmpty()
          ? values.stream()
              .filter(value -> value.end() <= exception.start())
              .flatMap(value -> thrownBy(value, handler, handled, false).stream())
              .toList()
          : resolved(exception, made);
    }
    return followsVariable || isException(exception) ? resolved(exception, made) : List.of();
  }

  private boolean isException(Expr value) {
    List<KnownClass> classes = knowledge.classesOf(function, value);
    return !classes.isEmpty()
        && classes.stream().allMatch(type -> type.names().contains("BaseException"));
  }

  private List<Thrown> resolved(Expr value, Expr written) {
    String name = Nodes.dottedName(written);
    name = name == null ? null : name.replaceFirst("^(self|cls)\\.", "");
    List<KnownClass> classes = knowledge.classesOf(function, value);
    if (classes.isEmpty()) {
      return name != null && Exits.namesClass(written)
          ? List.of(new Thrown(name, null))
          : List.of();
    }
    List<Thrown> thrown = new ArrayList<>();
    for (KnownClass type : classes) {
      boolean asWritten =
          name != null && classes.size() == 1 && Nodes.lastName(written).equals(type.name());
      if (type.names().contains("BaseException")) {
        thrown.add(new Thrown(name != null && asWritten ? name : type.name(), type));
      }
    }
    return thrown;
  }

  private List<Thrown> named(@Nullable Expr type) {
    if (type instanceof Expr.Tuple several) {
      return several.items().stream().flatMap(item -> named(item).stream()).toList();
    }
    return type == null ? List.of() : resolved(type, type);
  }

  private static boolean isCatchAll(Thrown handled) {
    return handled.name.equals("Exception") || handled.name.equals("BaseException");
  }

  /** True unless both classes are known, and the one does not catch the other. */
  private boolean mayCatch(@Nullable Expr handled, Thrown thrown) {
    if (handled instanceof Expr.Tuple several) {
      return several.items().stream().anyMatch(item -> mayCatch(item, thrown));
    }
    List<KnownClass> classes = handled == null ? List.of() : knowledge.classesOf(function, handled);
    KnownClass type = thrown.type;
    return type == null
        || classes.isEmpty()
        || classes.stream()
            .anyMatch(
                each ->
                    type.lineage().contains(each.id()) || !each.names().contains("BaseException"));
  }

  /** A manager that is given an exception class, as {@code suppress} is, is there to catch it. */
  private boolean maySwallow(Stmt.WithItem item, Thrown thrown) {
    return item.manager() instanceof Expr.Call call
        && call.arguments().stream()
            .map(Argument::value)
            .anyMatch(
                value ->
                    (isException(value) || thrown.name.equals(Nodes.dottedName(value)))
                        && mayCatch(value, thrown));
  }
}
