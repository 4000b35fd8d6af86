package plausi.rules.unused;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Literals;
import plausi.flow.OwnNodes;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.rules.unused.Usage.Definition;
import plausi.rules.unused.Usage.Names;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Notes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;
import plausi.syntax.TypeParameter;

/** Finds what a scope and those within it bind and read. In doubt, a name counts as read. */
final class NameWalk {
  /**
   * What an outermost function tells the rest of its file.
   *
   * @param quiet nothing in it is unused, unless that is a parameter of its own
   */
  private record Digest(
      Set<String> read,
      List<String> free,
      List<String> attributes,
      List<String> passed,
      List<String> globals,
      boolean quiet) {}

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
  static final Splitter WORDS =
      Splitter.on(
              com.google.common.base.CharMatcher.forPredicate(
                  c -> c != '_' && !Character.isLetterOrDigit(c)))
          .omitEmptyStrings();

  /** Of a quiet function that an earlier walk has seen, this has only the parameters. */
  final List<Names> scopes = new ArrayList<>();

  /** The attributes that are read, as they are spelt. */
  final Set<String> attributes = new HashSet<>();

  /** The names and attributes that are read other than to be called. */
  final Set<String> passed = new HashSet<>();

  final Set<String> declaredGlobal = new HashSet<>();

  /** Names and attributes by their ends, since a chain of them shares its start. */
  private final BitSet stores = new BitSet();

  private final BitSet callees = new BitSet();

  private final int start;

  NameWalk(Scope root) {
    start = root.node().start();
    walk(root);
  }

  private Names walk(Scope scope) {
    Names names = new Names(scope, new ArrayList<>(), new HashSet<>());
    scopes.add(names);
    scope.parameters().forEach(each -> define(names, each.name(), each));
    OwnNodes.forEach(scope, node -> visit(names, node));
    for (Scope child : scope.children()) {
      Notes notes = child.notes();
      names.read().addAll(notes == null ? free(walk(child)) : takeIn(child, notes).free);
    }
    declaredGlobal.addAll(scope.declarations().globals());
    names
        .definitions()
        .removeIf(
            each ->
                scope.declarations().globals().contains(each.name())
                    || scope.declarations().nonlocals().contains(each.name()));
    return names;
  }

  private static Set<String> free(Names inner) {
    Set<String> free = new HashSet<>(inner.read());
    if (inner.scope().id().isFunction()) {
      inner.definitions().forEach(each -> free.remove(each.name()));
      free.remove("locals");
      free.remove("vars");
    }
    free.addAll(inner.scope().declarations().nonlocals());
    return free;
  }

  private Digest takeIn(Scope function, Notes notes) {
    Digest digest = notes.get(Digest.class);
    if (digest != null && digest.quiet) {
      Names names = new Names(function, new ArrayList<>(), digest.read);
      function.parameters().forEach(each -> define(names, each.name(), each));
      scopes.add(names);
    } else {
      NameWalk inner = new NameWalk(function);
      scopes.addAll(inner.scopes);
      digest = inner.digest();
      notes.put(digest);
    }
    attributes.addAll(digest.attributes);
    passed.addAll(digest.passed);
    declaredGlobal.addAll(digest.globals);
    return digest;
  }

  private Digest digest() {
    Names own = scopes.get(0);
    boolean quiet = true;
    for (Names names : scopes) {
      boolean nested =
          names.scope().id().kind() == ScopeId.Kind.FUNCTION && !names.scope().equals(own.scope());
      quiet &= !names.scope().id().isClass();
      for (Definition each : names.unread()) {
        quiet &=
            each.site() instanceof Parameter
                ? !nested
                : !each.isAvoidable() && !(each.target() instanceof Stmt.Alias);
      }
    }
    return new Digest(
        own.read(),
        List.copyOf(free(own)),
        List.copyOf(attributes),
        List.copyOf(passed),
        List.copyOf(declaredGlobal),
        quiet);
  }

  private void visit(Names names, Node node) {
    if (node instanceof Expr.Name name) {
      read(names.read(), name.id(), node);
    } else if (node instanceof Expr.Attribute attribute) {
      read(attributes, attribute.name(), node);
    } else if (node instanceof Expr.Call call) {
      callees.set(call.callee().end() - start);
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
              names.read().add(name.text());
              attributes.add(name.text());
            }
            return true;
          });
    }
    for (Stmt.Alias alias : Removals.aliases(statement)) {
      names.definitions().add(new Definition(boundBy(alias), alias, statement));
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
    if (!stores.get(node.end() - start)) {
      into.add(name);
      if (!callees.get(node.end() - start)) {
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
              WORDS.split(text.value()).forEach(names.read()::add);
            }
            return true;
          });
    }
  }

  private static void define(Names names, Identifier name, Node site) {
    names.definitions().add(new Definition(name.text(), name, site));
  }

  /** The site of an unpacked name is its tuple. */
  private void store(Names names, Expr target, Node site) {
    List<Expr> items =
        target instanceof Expr.Starred starred ? List.of(starred.value()) : Literals.items(target);
    if (items != null) {
      items.forEach(item -> store(names, item, target));
    } else if (target instanceof Expr.Name name) {
      stores.set(name.end() - start);
      names.definitions().add(new Definition(name.id(), name, site));
    } else if (target instanceof Expr.Attribute) {
      stores.set(target.end() - start);
    }
  }
}
