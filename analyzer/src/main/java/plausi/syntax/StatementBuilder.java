package plausi.syntax;

import static plausi.syntax.PythonGrammar.COMMA;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds simple statements, and the headers of compound ones, for the grammar. */
final class StatementBuilder {
  private final Assembly assembly;

  /** Whether the handler being read lists several types without parentheses. */
  private boolean bareTypes;

  StatementBuilder(Assembly assembly) {
    this.assembly = assembly;
  }

  Stmt assign(int start, int mark) {
    Expr value = (Expr) assembly.pop();
    List<Expr> targets = assembly.take(mark);
    for (int i = 0; i < targets.size(); i++) {
      Targets.checkAssigned(assembly, targets.get(i));
    }
    return new Stmt.Assign(start, assembly.end(), targets, value);
  }

  Operator augmentedOperator() {
    int start = assembly.lastStart();
    boolean doubled = assembly.end() - start == 3;
    return switch (assembly.lexer.chars[start]) {
      case '+' -> Operator.ADD;
      case '-' -> Operator.SUBTRACT;
      case '*' -> doubled ? Operator.POWER : Operator.MULTIPLY;
      case '/' -> doubled ? Operator.FLOOR_DIVIDE : Operator.DIVIDE;
      case '%' -> Operator.MODULO;
      case '@' -> Operator.MATRIX_MULTIPLY;
      case '|' -> Operator.BIT_OR;
      case '^' -> Operator.BIT_XOR;
      case '&' -> Operator.BIT_AND;
      case '<' -> Operator.SHIFT_LEFT;
      default -> Operator.SHIFT_RIGHT;
    };
  }

  Stmt augmented(int start, Expr target, Operator operator, Expr value) {
    if (!Targets.isSingle(target)) {
      assembly.refuse(
          target, "'" + operator.symbol() + "=' cannot assign to " + Targets.describe(target));
    }
    return new Stmt.AugmentedAssign(start, assembly.end(), target, operator, value);
  }

  Stmt annotated(int start, Expr target, Expr annotation, @Nullable Expr value) {
    if (!Targets.isSingle(target)) {
      assembly.refuse(target, "cannot annotate " + Targets.describe(target));
    }
    assembly.lexer.uses(Feature.VARIABLE_ANNOTATION, annotation.start(), annotation.end());
    return new Stmt.AnnotatedAssign(start, assembly.end(), target, annotation, value);
  }

  Stmt delete(int start, int mark) {
    List<Expr> targets = assembly.take(mark);
    for (Expr target : targets) {
      Targets.checkDeleted(assembly, target);
    }
    return new Stmt.Delete(start, assembly.end(), targets);
  }

  Identifier dotted(int mark) {
    if (assembly.countSince(mark) == 1) {
      return (Identifier) assembly.pop();
    }
    List<Identifier> parts = assembly.take(mark);
    StringBuilder name = new StringBuilder();
    for (Identifier part : parts) {
      name.append(name.isEmpty() ? "" : ".").append(part.text());
    }
    return new Identifier(parts.get(0).start(), assembly.end(), name.toString().intern());
  }

  Stmt.Alias starAlias() {
    int start = assembly.lastStart();
    return new Stmt.Alias(start, assembly.end(), new Identifier(start, assembly.end(), "*"), null);
  }

  /** Notes the word {@code lazy}, just read. */
  boolean lazy(int start) {
    assembly.uses(Feature.LAZY_IMPORT, start);
    return true;
  }

  Stmt importFrom(int start, boolean lazy, int level, @Nullable Identifier module, int mark) {
    List<Stmt.Alias> names = assembly.take(mark);
    boolean valid = level > 0 || module != null;
    if (!valid) {
      assembly.refuse(start, start + "from".length(), "expected a module name after 'from'");
    }
    for (Stmt.Alias alias : names) {
      if (alias.name().text().indexOf('.') >= 0) {
        valid = false;
        assembly.refuse(alias.name(), "a name imported with 'from' cannot contain a dot");
      }
    }
    if (!valid) {
      return new Stmt.Broken(
          start,
          assembly.end(),
          Mentions.between(assembly.lexer, start, assembly.end()),
          List.of());
    }
    return new Stmt.ImportFrom(start, assembly.end(), lazy, level, module, names);
  }

  Stmt typeAlias(int start, Identifier name, List<TypeParameter> typeParameters, Expr value) {
    assembly.lexer.uses(Feature.TYPE_ALIAS, start, name.end());
    return new Stmt.TypeAlias(start, assembly.end(), name, typeParameters, value);
  }

  TypeParameter typeParameter(
      int start, int stars, Identifier name, @Nullable Expr bound, @Nullable Expr defaultValue) {
    assembly.uses(Feature.TYPE_PARAMETERS, start);
    if (stars > 0 && bound != null) {
      assembly.refuse(bound, "a starred type parameter cannot have a bound");
    }
    if (defaultValue != null) {
      assembly.uses(Feature.TYPE_PARAMETER_DEFAULT, defaultValue.start());
      if (stars != 1 && defaultValue instanceof Expr.Starred) {
        assembly.refuse(defaultValue, "only a '*' type parameter can have a starred default");
      }
    }
    return new TypeParameter(start, assembly.end(), stars, name, bound, defaultValue);
  }

  Expr starredAnnotation(Expr annotation) {
    assembly.uses(Feature.STAR_ANNOTATION, annotation.start());
    return annotation;
  }

  Expr decorator(int start, Expr value) {
    Expr root = value instanceof Expr.Call call ? call.callee() : value;
    while (root instanceof Expr.Attribute attribute) {
      root = attribute.value();
    }
    if (!(root instanceof Expr.Name)) {
      assembly.uses(Feature.ANY_DECORATOR, start);
    }
    return value;
  }

  Node function(
      int start,
      boolean async,
      Identifier name,
      List<TypeParameter> typeParameters,
      List<Parameter> parameters,
      @Nullable Expr returns) {
    int end = assembly.end();
    return new Stmt.FunctionDef(
        start,
        end,
        List.of(),
        async,
        name,
        typeParameters,
        parameters,
        returns,
        end,
        List.of(),
        false);
  }

  Node loop(int start, boolean async, Expr target, Expr iterable) {
    Targets.checkAssigned(assembly, target);
    return new Stmt.For(start, assembly.end(), async, target, iterable, List.of(), List.of());
  }

  Stmt.WithItem withItem(int start, Expr manager, @Nullable Expr target) {
    if (target != null) {
      Targets.checkAssigned(assembly, target);
    }
    return new Stmt.WithItem(start, assembly.end(), manager, target);
  }

  void bracketedItems(int start, int mark) {
    for (int i = mark; i < assembly.mark(); i++) {
      if (((Stmt.WithItem) assembly.get(i)).target() != null) {
        assembly.uses(Feature.BRACKETED_WITH, start);
      }
    }
  }

  Expr exceptionTypes(int start, int mark) {
    bareTypes = assembly.countSince(mark) > 1 || assembly.typeBack(1) == COMMA;
    return bareTypes
        ? new Expr.Tuple(start, assembly.end(), assembly.take(mark))
        : (Expr) assembly.pop();
  }

  Node handler(int start, boolean star, @Nullable Expr type, @Nullable Identifier name) {
    if (star) {
      assembly.uses(Feature.EXCEPT_STAR, start);
      if (type == null) {
        assembly.refuse(start, assembly.end(), "'except*' needs an exception type");
      }
    }
    if (type != null && bareTypes) {
      if (name == null) {
        assembly.lexer.uses(Feature.BARE_EXCEPT_TUPLE, type.start(), type.end());
      } else {
        assembly.refuse(type, "several exception types need parentheses when 'as' follows");
      }
    }
    return new Stmt.Handler(start, assembly.end(), star, type, name, List.of());
  }
}
