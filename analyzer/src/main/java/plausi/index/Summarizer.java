package plausi.index;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.BoundNames;
import plausi.flow.Declarations;
import plausi.flow.Literals;
import plausi.flow.ReflectiveWrites;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.SelfWrites;
import plausi.index.Summary.Fact;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Notes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** Walks a file for the facts of its {@link Summary}. */
final class Summarizer {
  private static final int LONGEST_LIST_OF_NAMES = 400;

  private static final Set<String> IMPORTERS =
      Set.of("import_module", "importorskip", "__import__");

  private final Path file;
  private final Facts facts;

  private Summarizer(Path file, Facts facts) {
    this.file = file;
    this.facts = facts;
  }

  static Summary summarize(Scope module) {
    SummaryBuilder builder = new SummaryBuilder(module.id());
    new Summarizer(module.id().file(), builder).summarize(module, null);
    return builder.build();
  }

  private RecordedFacts recorded(Scope function, Notes notes) {
    RecordedFacts known = notes.get(RecordedFacts.class);
    if (known == null || !known.function.equals(function.id())) {
      known = new RecordedFacts(function.id());
      new Summarizer(file, known).summarize(function, null);
      notes.put(known);
    }
    return known;
  }

  private void summarize(Scope scope, @Nullable String outerSelf) {
    ScopeId id = scope.id();
    String self = id.isMethod() ? scope.selfName() : id.isClass() ? null : outerSelf;
    for (Parameter parameter : id.isMethod() ? List.<Parameter>of() : scope.parameters()) {
      self = parameter.name().text().equals(self) ? null : self;
    }
    Declarations declarations = scope.declarations();
    String selfName = self;
    declarations.forEachNode(node -> visit(scope, selfName, node));
    for (Declarations.Write write : declarations.writes()) {
      addWrite(scope, self, write.receiver(), write.name());
    }
    for (Declarations.Mutation mutation : declarations.mutations()) {
      facts.add(Fact.MUTATES, Nodes.lastName(mutation.container()), id);
    }
    declarations.globals().forEach(name -> facts.add(Fact.GLOBAL_WRITES, name, id));
    if (!id.isFunction()) {
      for (Node statement : scope.body()) {
        BoundNames.forEach(
            statement,
            id.isClass(),
            name -> facts.add(id.isClass() ? Fact.MEMBERS : Fact.DEFINES, id.mangle(name), id));
      }
    }
    for (Scope child : declarations.children()) {
      Notes notes = child.notes();
      if (notes == null) {
        summarize(child, self);
      } else {
        recorded(child, notes).replay(facts);
      }
    }
  }

  private void addWrite(Scope scope, @Nullable String self, Expr receiver, String name) {
    ScopeId id = scope.id();
    if (ReflectiveWrites.isNamespace(receiver)) {
      boolean local =
          receiver instanceof Expr.Call call
              && !Nodes.lastName(call.callee()).equals("globals")
              && !id.isModule();
      if (!local || id.isClass()) {
        facts.add(local ? Fact.MEMBERS : Fact.GLOBAL_WRITES, name, id);
      }
    } else if (!name.equals(Summary.ANY) || !copiesState(id.name())) {
      facts.add(
          SelfWrites.isSelf(scope, self, receiver) ? Fact.SELF_WRITES : Fact.OUTSIDE_WRITES,
          name,
          id);
    }
  }

  /** These methods pass on attributes that were named somewhere else. */
  private static boolean copiesState(String method) {
    return switch (method) {
      case "__setstate__", "__copy__", "__deepcopy__", "__setattr__", "copy" -> true;
      default -> false;
    };
  }

  private void visit(Scope scope, @Nullable String self, Node node) {
    ScopeId id = scope.id();
    if (node instanceof Expr.Name) {
      return;
    }
    if (node instanceof Expr.Attribute attribute) {
      facts.addRead(attribute.name());
      String receiver = Nodes.lastName(attribute.value());
      if (!receiver.isEmpty() && !receiver.equals(self)) {
        facts.add(Fact.USES, receiver + " " + attribute.name(), id);
        facts.addToModule(Fact.RECEIVERS, receiver);
      }
    } else if (node instanceof Expr.Call call) {
      visitCall(scope, self, call);
    } else if (node instanceof Expr.Str text) {
      addWords(text.value());
    } else if (node instanceof Parameter parameter) {
      facts.addToModule(Fact.ACCEPTS, parameter.name().text());
      if (parameter.defaultValue() instanceof Expr.Call namespace
          && ReflectiveWrites.isNamespace(namespace)) {
        addWrite(scope, self, namespace, Summary.ANY);
      }
    } else if (node instanceof Stmt.FunctionDef function) {
      function
          .decorators()
          .forEach(decorator -> facts.addByBothNames(Fact.CALLS, Nodes.lastName(decorator), id));
    } else if (node instanceof Stmt.ClassDef type) {
      type.decorators()
          .forEach(decorator -> facts.addByBothNames(Fact.CALLS, Nodes.lastName(decorator), id));
      if (type.decorators().stream()
          .anyMatch(decorator -> Nodes.lastName(decorator).equals("global_enum"))) {
        facts.add(Fact.GLOBAL_WRITES, Summary.ANY, id);
      }
      ScopeId child = scope.declarations().childAt(type);
      type.arguments().forEach(base -> addBases(base, child));
    } else if (node instanceof Stmt.Assign assign) {
      noteAssignment(scope, self, assign);
    } else if (node instanceof Stmt.Import statement) {
      statement
          .names()
          .forEach(alias -> facts.addToModule(Fact.IMPORTS, topLevel(alias.name().text())));
    } else if (node instanceof Stmt.ImportFrom statement) {
      visitImport(statement);
    } else if (node instanceof Stmt.Broken broken) {
      // Half-typed text may be the very line that sets an attribute.
      broken.names().forEach(name -> facts.add(Fact.OUTSIDE_WRITES, name.text(), id));
    }
  }

  private void visitCall(Scope scope, @Nullable String self, Expr.Call call) {
    String callee = Nodes.lastName(call.callee());
    facts.addByBothNames(Fact.CALLS, callee, scope.id());
    List<Argument> arguments = call.arguments();
    for (Argument argument : arguments) {
      if (argument.keyword() != null) {
        facts.addToModule(Fact.MENTIONS, argument.keyword().text());
        facts.add(Fact.PASSES, callee + " " + argument.keyword().text(), scope.id());
      }
      Expr owner =
          argument.kind() == Argument.Kind.DOUBLE_STAR
              ? null
              : ReflectiveWrites.ownerOfDictionary(argument.value());
      if (owner instanceof Expr.Call namespace
          && (Nodes.lastName(namespace.callee()).equals("globals")
              || (ReflectiveWrites.isNamespace(namespace) && !scope.id().isFunction()))
          && !readsOnly(callee)) {
        addWrite(scope, self, owner, Summary.ANY);
      }
    }
    if (arguments.size() >= 2
        && (callee.equals("hasattr") || callee.equals("getattr"))
        && arguments.get(1).value() instanceof Expr.Str probed) {
      facts.addToModule(Fact.PROBES, probed.value());
    } else if (callee.equals("getattr") && arguments.size() >= 2) {
      facts.add(Fact.DISPATCHES, Literals.prefix(scope, arguments.get(1).value()), scope.id());
    } else if (IMPORTERS.contains(callee)
        && !arguments.isEmpty()
        && arguments.get(0).value() instanceof Expr.Str module
        && !module.value().startsWith(".")) {
      facts.addToModule(Fact.IMPORTS, topLevel(module.value()));
    } else if (callee.equals("_convert_")) {
      facts.add(Fact.GLOBAL_WRITES, Summary.ANY, scope.id());
    }
    if (arguments.size() == 3
        && (callee.equals("type") || callee.equals("new_class") || callee.endsWith("Meta"))) {
      addBases(arguments.get(1), scope.id().module());
    }
  }

  private static boolean readsOnly(String callee) {
    return switch (callee) {
      case "eval",
          "print",
          "list",
          "dict",
          "set",
          "sorted",
          "len",
          "__import__",
          "timeit",
          "format_map",
          "get_type_hints" ->
          true;
      default -> false;
    };
  }

  private void noteAssignment(Scope scope, @Nullable String self, Stmt.Assign assign) {
    for (Expr target : assign.targets()) {
      if (target instanceof Expr.Subscript item
          && item.index() instanceof Expr.Str module
          && ReflectiveWrites.isModuleTable(item.value())) {
        facts.addToModule(Fact.REPLACES_MODULE, module.value());
      }
    }
    if (!(assign.targets().get(0) instanceof Expr.Name name)) {
      return;
    }
    // Once a namespace has a name of its own, anything may be written through it.
    if (ReflectiveWrites.isNamespace(assign.value())) {
      addWrite(scope, self, assign.value(), Summary.ANY);
    }
    if (scope.id().isModule() && !Nodes.lastName(assign.value()).isEmpty()) {
      facts.addAlias(name.id(), Nodes.lastName(assign.value()));
    }
  }

  private void visitImport(Stmt.ImportFrom statement) {
    if (statement.level() == 0 && statement.module() != null) {
      facts.addToModule(Fact.IMPORTS, topLevel(statement.module().text()));
    }

    String module =
        statement.module() != null
            ? statement.module().text()
            : file.getName(Math.max(0, file.getNameCount() - 1 - statement.level())).toString();
    for (Stmt.Alias alias : statement.names()) {
      facts.addToModule(
          Fact.TAKES, module.substring(module.lastIndexOf('.') + 1) + " " + alias.name().text());
      if (alias.asName() != null) {
        facts.addAlias(alias.asName().text(), alias.name().text());
      }
    }
  }

  private void addBases(Node bases, ScopeId heir) {
    Nodes.walk(
        bases,
        node -> {
          if (node instanceof Expr.Name || node instanceof Expr.Attribute) {
            facts.addByBothNames(Fact.EXTENDS, Nodes.lastName((Expr) node), heir);
            return false;
          }
          return true;
        });
  }

  /** A hyphen joins words, since option names such as {@code --max-lines} become attributes. */
  private void addWords(String text) {
    if (text.length() > LONGEST_LIST_OF_NAMES || text.indexOf(". ") >= 0 || text.endsWith(".")) {
      return;
    }
    int start = -1;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : ' ';
      if (Character.isLetter(c) || c == '_' || (start >= 0 && (c == '-' || Character.isDigit(c)))) {
        start = start < 0 ? i : start;
      } else if (start >= 0) {
        String word = text.substring(start, i).replace('-', '_');
        facts.addToModule(Fact.MENTIONS, word);
        if (word.length() == text.length()) {
          facts.addToModule(Fact.ACCEPTS, word);
        }
        start = -1;
      }
    }
  }

  private static String topLevel(String module) {
    int dot = module.indexOf('.');
    return dot < 0 ? module : module.substring(0, dot);
  }
}
