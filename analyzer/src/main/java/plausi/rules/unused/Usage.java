package plausi.rules.unused;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.rules.RuleContext;
import plausi.scope.Literals;
import plausi.scope.OwnNodes;
import plausi.scope.ParsedFile;
import plausi.scope.Scope;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;
import plausi.syntax.TypeParameter;
import plausi.text.Range;

/** What each scope of a file binds and reads, from one walk. In doubt, a name counts as read. */
final class Usage {
  /** A name as it is bound, and the statement or clause that binds it. */
  record Definition(String name, Node target, Node site) {}

  /** One scope; what it reads includes the free names of the scopes within it. */
  record Names(Scope scope, List<Definition> definitions, Set<String> read) {
    /** Whether variables may be read without being named. */
    boolean isReflective() {
      return !Collections.disjoint(REFLECTION, read);
    }

    /** The definitions of the scope's own variables that nothing reads. */
    List<Definition> unread() {
      return isReflective()
          ? List.of()
          : definitions.stream().filter(each -> !read.contains(each.name)).toList();
    }
  }

  private static final List<String> REFLECTION =
      List.of("locals", "globals", "vars", "eval", "exec");
  private static final Set<String> TAKING_TYPES =
      Set.of(
          "cast",
          "TypeVar",
          "NewType",
          "NamedTuple",
          "TypedDict",
          "TypeAliasType",
          "ForwardRef",
          "assert_type");
  private static final Splitter WORDS =
      Splitter.on(
              com.google.common.base.CharMatcher.forPredicate(
                  c -> c != '_' && !Character.isLetterOrDigit(c)))
          .omitEmptyStrings();

  final List<Names> scopes = new ArrayList<>();

  /** The attributes that are read, as they are spelt. */
  final Set<String> attributes = new HashSet<>();

  /** The names and attributes that are read other than to be called. */
  final Set<String> passed = new HashSet<>();

  private final Set<String> declaredGlobal = new HashSet<>();

  /** Names and attributes by their ends, since a chain of them shares its start. */
  private final BitSet stores = new BitSet();

  private final BitSet callees = new BitSet();

  private Usage(ParsedFile file) {
    if (file.module().id().inStub() || !file.source().readable()) {
      return;
    }
    Set<String> read = walk(file.module()).read;
    read.addAll(declaredGlobal);
    for (Range comment : file.tree().comments()) {
      if (file.text().startsWith("# type:", comment.start())) {
        WORDS.split(file.text().substring(comment.start(), comment.end())).forEach(read::add);
      }
    }
  }

  static Usage of(RuleContext context) {
    return context.shared(Usage.class, () -> new Usage(context.file()));
  }

  private Names walk(Scope scope) {
    Names names = new Names(scope, new ArrayList<>(), new HashSet<>());
    scopes.add(names);
    scope.parameters().forEach(each -> define(names, each.name(), each));
    OwnNodes.forEach(scope, node -> visit(names, node));
    for (Scope child : scope.children()) {
      Names inner = walk(child);
      Set<String> free = new HashSet<>(inner.read);
      if (child.id().isFunction()) {
        inner.definitions.forEach(each -> free.remove(each.name));
        free.remove("locals");
        free.remove("vars");
      }
      free.addAll(child.declarations().nonlocals());
      names.read.addAll(free);
    }
    declaredGlobal.addAll(scope.declarations().globals());
    names.definitions.removeIf(
        each ->
            scope.declarations().globals().contains(each.name)
                || scope.declarations().nonlocals().contains(each.name));
    return names;
  }

  private void visit(Names names, Node node) {
    if (node instanceof Expr.Name name) {
      read(names.read, name.id(), node);
    } else if (node instanceof Expr.Attribute attribute) {
      read(attributes, attribute.name(), node);
    } else if (node instanceof Expr.Call call) {
      callees.set(call.callee().end());
      if (TAKING_TYPES.contains(Nodes.lastName(call.callee())) || isExportList(call.callee())) {
        readQuoted(names, call);
      }
    } else if (node instanceof Expr.Subscript item) {
      // Only a generic class is given quoted types; the keys of a dictionary are no names.
      String owner = Nodes.lastName(item.value());
      if (!owner.isEmpty()
          && (Character.isUpperCase(owner.charAt(0))
              || owner.matches("list|dict|set|frozenset|tuple|type"))) {
        readQuoted(names, item.index());
      }
    } else if (node instanceof Expr.Walrus walrus) {
      store(names, walrus.target(), node);
    } else if (node instanceof Parameter parameter) {
      readQuoted(names, parameter.annotation());
    } else if (node instanceof TypeParameter) {
      readQuoted(names, node);
    } else if (node instanceof Stmt.WithItem item && item.target() != null) {
      store(names, item.target(), node);
    } else if (node instanceof Stmt.Handler handler && handler.name() != null) {
      define(names, handler.name(), node);
    } else if (node instanceof Stmt statement) {
      visitStatement(names, statement);
    }
  }

  private void visitStatement(Names names, Stmt statement) {
    if (statement instanceof Stmt.Assign assign) {
      assign.targets().forEach(target -> store(names, target, statement));
      readQuoted(names, isExportList(assign.targets().get(0)) ? assign.value() : null);
    } else if (statement instanceof Stmt.AnnotatedAssign assign) {
      store(names, assign.target(), statement);
      readQuoted(
          names,
          isExportList(assign.target()) || Nodes.lastName(assign.annotation()).equals("TypeAlias")
              ? statement
              : assign.annotation());
    } else if (statement instanceof Stmt.AugmentedAssign assign) {
      readQuoted(names, isExportList(assign.target()) ? assign.value() : null);
    } else if (statement instanceof Stmt.For loop) {
      store(names, loop.target(), statement);
    } else if (statement instanceof Stmt.FunctionDef function) {
      define(names, function.name(), statement);
      readQuoted(names, function.returns());
    } else if (statement instanceof Stmt.ClassDef type) {
      define(names, type.name(), statement);
    } else if (statement instanceof Stmt.TypeAlias alias) {
      readQuoted(names, alias.value());
    } else if (statement instanceof Stmt.Broken broken) {
      Nodes.walk(
          broken,
          node -> {
            if (node instanceof Identifier name) {
              names.read.add(name.text());
              attributes.add(name.text());
            }
            return true;
          });
    }
    for (Stmt.Alias alias : Removals.aliases(statement)) {
      names.definitions.add(new Definition(boundBy(alias), alias, statement));
    }
  }

  static String boundBy(Stmt.Alias alias) {
    String name = (alias.asName() == null ? alias.name() : alias.asName()).text();
    return name.contains(".") ? name.substring(0, name.indexOf('.')) : name;
  }

  private static boolean isExportList(Expr target) {
    return Nodes.lastName(target instanceof Expr.Attribute method ? method.value() : target)
        .equals("__all__");
  }

  private void read(Set<String> into, String name, Node node) {
    if (!stores.get(node.end())) {
      into.add(name);
      if (!callees.get(node.end())) {
        passed.add(name);
      }
    }
  }

  private static void readQuoted(Names names, @Nullable Node root) {
    if (root != null) {
      Nodes.walk(
          root,
          node -> {
            if (node instanceof Expr.Str text) {
              WORDS.split(text.value()).forEach(names.read::add);
            }
            return true;
          });
    }
  }

  private static void define(Names names, Identifier name, Node site) {
    names.definitions.add(new Definition(name.text(), name, site));
  }

  /** The site of an unpacked name is its tuple. */
  private void store(Names names, Expr target, Node site) {
    List<Expr> items =
        target instanceof Expr.Starred starred ? List.of(starred.value()) : Literals.items(target);
    if (items != null) {
      items.forEach(item -> store(names, item, target));
    } else if (target instanceof Expr.Name name) {
      stores.set(name.end());
      names.definitions.add(new Definition(name.id(), name, site));
    } else if (target instanceof Expr.Attribute) {
      stores.set(target.end());
    }
  }
}
