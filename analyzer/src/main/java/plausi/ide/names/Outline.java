package plausi.ide.names;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import plausi.flow.Literals;
import plausi.flow.OwnNodes;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;
import plausi.text.Range;

/** One definition or variable of a file, with those inside it. */
public record Outline(
    String name, NameKind kind, Range range, Range nameRange, List<Outline> children) {

  /** What a scope defines, in order. A function's variables are left out. */
  public static List<Outline> of(Semantics semantics, Scope scope) {
    Symbols symbols = new Symbols(semantics);
    List<Outline> entries = new ArrayList<>();
    for (Scope child : scope.children()) {
      if (child.id().kind() != ScopeId.Kind.LAMBDA && !child.id().name().isEmpty()) {
        entries.add(
            new Outline(
                child.id().name(),
                NameKind.of(child),
                child.node().range(),
                child.nameRange(),
                of(semantics, child)));
      }
    }
    Set<String> seen = new HashSet<>(entries.stream().map(Outline::name).toList());
    for (Expr.Name target : scope.id().isFunction() ? List.<Expr.Name>of() : assigned(scope)) {
      if (seen.add(target.id())) {
        NameKind kind = NameKind.of(symbols, new Symbol(scope.id(), target.id()));
        entries.add(new Outline(target.id(), kind, target.range(), target.range(), List.of()));
      }
    }
    entries.sort(Comparator.comparingInt(entry -> entry.range.start()));
    return entries;
  }

  private static List<Expr.Name> assigned(Scope scope) {
    List<Expr.Name> names = new ArrayList<>();
    OwnNodes.forEach(
        scope,
        node -> {
          if (node instanceof Stmt.Assign assign) {
            assign.targets().forEach(target -> addNames(target, names));
          } else if (node instanceof Stmt.AnnotatedAssign assign) {
            addNames(assign.target(), names);
          } else if (node instanceof Stmt.TypeAlias alias) {
            names.add(new Expr.Name(alias.name().start(), alias.name().end(), alias.name().text()));
          }
        });
    return names;
  }

  private static void addNames(Expr target, List<Expr.Name> names) {
    List<Expr> items = Literals.items(target);
    if (target instanceof Expr.Name name) {
      names.add(name);
    } else if (items != null) {
      items.forEach(item -> addNames(item, names));
    }
  }
}
