package plausi.ide.names;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.index.ParsedFile;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Parser;
import plausi.syntax.Pattern;
import plausi.syntax.Stmt;
import plausi.syntax.TypeParameter;
import plausi.text.Range;

/** Finds the names that are written in a file, those in quoted annotations included. */
public final class MentionFinder {
  private static final java.util.regex.Pattern DOTTED_PART =
      java.util.regex.Pattern.compile("[^.\\s\\\\]+");
  private static final Set<String> REFLECTION = Set.of("getattr", "hasattr", "setattr", "delattr");

  private final String text;
  private final Scope module;
  private final Predicate<Node> worthEntering;
  private final BiPredicate<String, Range> wanted;
  private final List<Mention> found = new ArrayList<>();
  private Scope scope;
  private Map<String, Integer> binders = Map.of();

  private MentionFinder(
      ParsedFile file, Predicate<Node> worthEntering, BiPredicate<String, Range> wanted) {
    this.text = file.text();
    this.module = file.module();
    this.scope = module;
    this.worthEntering = worthEntering;
    this.wanted = wanted;
  }

  /** The name at, or just before, an offset. */
  public static @Nullable Mention at(ParsedFile file, int offset) {
    List<Mention> found =
        new MentionFinder(
                file, node -> node.range().touches(offset), (name, range) -> range.touches(offset))
            .find(file);
    return found.isEmpty() ? null : found.get(found.size() - 1);
  }

  /** Every mention of a name, in order. */
  public static List<Mention> named(ParsedFile file, String name) {
    // Python normalises names, so one that is not ASCII may be spelt in other ways.
    return !file.text().contains(name) && name.chars().allMatch(c -> c < 0x80)
        ? List.of()
        : new MentionFinder(file, node -> true, (each, range) -> each.equals(name)).find(file);
  }

  private List<Mention> find(ParsedFile file) {
    file.tree().body().forEach(this::visit);
    found.sort(Comparator.comparingInt(mention -> mention.range().start()));
    return found;
  }

  private void add(Mention.Kind kind, String name, Range range, Node node) {
    if (!name.isEmpty() && !name.equals("*") && wanted.test(name, range)) {
      int binder =
          kind == Mention.Kind.VARIABLE
              ? binders.getOrDefault(name, Symbol.NO_BINDER)
              : Symbol.NO_BINDER;
      found.add(new Mention(kind, name, range, scope, node, binder));
    }
  }

  private void visit(@Nullable Node node) {
    if (node == null || !worthEntering.test(node)) {
      return;
    }
    if (node instanceof Expr.Name name) {
      add(Mention.Kind.VARIABLE, name.id(), name.range(), name);
    } else if (node instanceof Identifier name) {
      add(Mention.Kind.VARIABLE, name.text(), name.range(), name);
    } else if (node instanceof Expr.Attribute attribute) {
      visit(attribute.value());
      add(Mention.Kind.ATTRIBUTE, attribute.name(), attribute.nameRange(), attribute);
    } else if (node instanceof Expr.Call call) {
      visitCall(call);
    } else if (node instanceof Argument argument) {
      visit(argument.value());
    } else if (node instanceof Stmt.FunctionDef function) {
      visitDefinition(function, function.name(), List.of(), function.returns());
    } else if (node instanceof Stmt.ClassDef type) {
      visitDefinition(type, type.name(), type.arguments(), null);
    } else if (node instanceof Expr.Lambda) {
      visitDefinition(node, null, List.of(), null);
    } else if (node instanceof Expr.Comprehension comprehension) {
      visitComprehension(comprehension);
    } else if (node instanceof Stmt.Import statement) {
      statement.names().forEach(this::visitImport);
    } else if (node instanceof Stmt.ImportFrom statement) {
      visitImport(statement);
    } else if (node instanceof Pattern.OfClass pattern) {
      visit(pattern.type());
      pattern.positional().forEach(this::visit);
      pattern.keywordValues().forEach(this::visit);
      pattern.keywords().forEach(key -> add(Mention.Kind.ATTRIBUTE, key.text(), key.range(), node));
    } else if (node instanceof Stmt.TypeAlias alias) {
      Map<String, Integer> outer = bindTypeParameters(alias, alias.typeParameters());
      alias.forEachChild(this::visit);
      binders = outer;
    } else {
      node.forEachChild(this::visit);
      visitQuoted(node);
    }
  }

  private void visitCall(Expr.Call call) {
    call.forEachChild(this::visit);
    for (Argument argument : call.arguments()) {
      if (argument.keyword() != null) {
        add(Mention.Kind.KEYWORD, argument.keyword().text(), argument.keyword().range(), call);
      }
    }
    if (call.callee() instanceof Expr.Name callee
        && REFLECTION.contains(callee.id())
        && call.arguments().size() >= 2
        && call.arguments().get(1).value() instanceof Expr.Str name) {
      addString(Mention.Kind.ATTRIBUTE, name, call);
    } else if (call.callee() instanceof Expr.Attribute method
        && method.value() instanceof Expr.Name list
        && list.id().equals("__all__")) {
      // Even in a function, these strings name the module's variables.
      Scope around = scope;
      scope = module;
      call.arguments().forEach(argument -> visitListOfNames(list, argument.value()));
      scope = around;
    }
  }

  private void visitDefinition(
      Node node, @Nullable Identifier name, List<Argument> bases, @Nullable Expr returns) {
    Scope around = scope;
    Scope inner =
        around.children().stream()
            .filter(child -> child.node().start() == node.start())
            .findFirst()
            .orElseThrow();
    inner.decorators().forEach(this::visit);
    visit(name);
    Map<String, Integer> outer = bindTypeParameters(node, inner.typeParameters());
    inner.typeParameters().forEach(this::visit);
    bases.forEach(this::visit);
    for (Parameter parameter : inner.parameters()) {
      visit(parameter.annotation());
      visitAnnotation(parameter.annotation());
      visit(parameter.defaultValue());
    }
    visit(returns);
    visitAnnotation(returns);
    if (!binders.isEmpty()) {
      binders = new HashMap<>(binders);
      inner.flow().localNames().forEach(binders::remove);
    }
    scope = inner;
    inner.parameters().forEach(parameter -> visit(parameter.name()));
    inner.body().forEach(this::visit);
    scope = around;
    binders = outer;
  }

  /** Gives the binders to go back to. */
  private Map<String, Integer> bindTypeParameters(Node owner, List<TypeParameter> parameters) {
    Map<String, Integer> outer = binders;
    binders = parameters.isEmpty() ? outer : new HashMap<>(outer);
    parameters.forEach(parameter -> binders.put(parameter.name().text(), owner.start()));
    return outer;
  }

  private void visitComprehension(Expr.Comprehension comprehension) {
    List<Expr.Clause> clauses = comprehension.clauses();
    visit(clauses.get(0).iterable());
    Map<String, Integer> outer = binders;
    binders = new HashMap<>(outer);
    for (Expr.Clause clause : clauses) {
      Nodes.walk(
          clause.target(),
          node -> {
            if (node instanceof Expr.Name name) {
              binders.put(name.id(), comprehension.start());
            }
            return !(node instanceof Expr.Attribute || node instanceof Expr.Subscript);
          });
    }
    visit(comprehension.element());
    visit(comprehension.value());
    visit(clauses.get(0).target());
    clauses.get(0).conditions().forEach(this::visit);
    clauses.subList(1, clauses.size()).forEach(this::visit);
    binders = outer;
  }

  private void visitImport(Stmt.Alias alias) {
    visitModule(alias.name(), alias, alias.asName() == null);
    visit(alias.asName());
  }

  private void visitImport(Stmt.ImportFrom statement) {
    if (statement.module() != null) {
      visitModule(statement.module(), statement, false);
    }
    for (Stmt.Alias alias : statement.names()) {
      if (alias.asName() != null) {
        add(Mention.Kind.IMPORTED, alias.name().text(), alias.name().range(), statement);
      }
      visit(alias.asName() == null ? alias.name() : alias.asName());
    }
  }

  private void visitModule(Identifier dotted, Node owner, boolean bindsFirst) {
    Matcher part = DOTTED_PART.matcher(text).region(dotted.start(), dotted.end());
    for (boolean binds = bindsFirst; part.find(); binds = false) {
      add(
          binds ? Mention.Kind.VARIABLE : Mention.Kind.MODULE,
          part.group(),
          new Range(part.start(), part.end()),
          binds ? dotted : owner);
    }
  }

  /** Finds the names in a statement's annotation, or in {@code __all__} or {@code __slots__}. */
  private void visitQuoted(Node node) {
    if (node instanceof Stmt.AnnotatedAssign assign) {
      visitAnnotation(assign.annotation());
      visitListOfNames(assign.target(), assign.value());
    } else if (node instanceof Stmt.Assign assign) {
      visitListOfNames(assign.targets().get(0), assign.value());
    } else if (node instanceof Stmt.AugmentedAssign assign) {
      visitListOfNames(assign.target(), assign.value());
    }
  }

  private void visitListOfNames(Expr target, @Nullable Expr value) {
    if (value != null
        && target instanceof Expr.Name list
        && list.id().equals(scope.id().isClass() ? "__slots__" : "__all__")) {
      Nodes.walk(
          value,
          node -> {
            if (node instanceof Expr.Str name) {
              addString(Mention.Kind.VARIABLE, name, name);
            }
            return !(node instanceof Expr.Comprehension);
          });
    }
  }

  private void addString(Mention.Kind kind, Expr.Str string, Node node) {
    int start = contentStart(string);
    if (start >= 0) {
      add(kind, string.value(), new Range(start, start + string.value().length()), node);
    }
  }

  /** Where a string's value is written; -1 unless it stands there just as it is. */
  private int contentStart(Expr.Str string) {
    int start = string.end() - 1 - string.value().length();
    return start > string.start() && text.startsWith(string.value(), start) ? start : -1;
  }

  private void visitAnnotation(@Nullable Expr annotation) {
    if (annotation != null && worthEntering.test(annotation)) {
      Nodes.walk(annotation, this::enterAnnotation);
    }
  }

  private boolean enterAnnotation(Node node) {
    if (node instanceof Expr.Str string && contentStart(string) >= 0) {
      Expr quoted = Parser.parseExpression(string.value());
      if (quoted != null) {
        Nodes.walk(quoted, part -> addQuoted(part, string));
      }
    }
    if (node instanceof Expr.Subscript form
        && Nodes.lastName(form.value()).equals("Annotated")
        && form.index() instanceof Expr.Tuple parts) {
      // What follows the type is metadata, whose strings are only text.
      parts.items().stream().limit(1).forEach(this::visitAnnotation);
      return false;
    }
    return !(node instanceof Expr.Call)
        && !(node instanceof Expr.Subscript form && Nodes.lastName(form.value()).equals("Literal"));
  }

  private boolean addQuoted(Node part, Expr.Str string) {
    int shift = contentStart(string);
    if (part instanceof Expr.Name name) {
      Range range = new Range(shift + name.start(), shift + name.end());
      add(Mention.Kind.VARIABLE, name.id(), range, string);
    } else if (part instanceof Expr.Attribute attribute) {
      Range range = new Range(shift + attribute.nameStart(), shift + attribute.end());
      add(Mention.Kind.QUOTED_ATTRIBUTE, attribute.name(), range, attribute);
    }
    return true;
  }
}
