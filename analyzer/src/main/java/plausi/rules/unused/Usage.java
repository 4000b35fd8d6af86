package plausi.rules.unused;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.ParsedFile;
import plausi.rules.RuleContext;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.Range;

/** What each scope of a file binds and reads, worked out once for all the rules. */
final class Usage {
  /** A name as it is bound, and the statement or clause that binds it. */
  record Definition(String name, Node target, Node site) {
    /** Whether it is a variable that could go. A decorator or a base may register what it gets. */
    boolean isAvoidable() {
      return !UnusedRules.isThrowaway(name)
          && (site instanceof Stmt.Assign
              || site instanceof Stmt.AnnotatedAssign
              || site instanceof Stmt.WithItem
              || site instanceof Stmt.Handler
              || site instanceof Expr.Walrus
              || (site instanceof Stmt.FunctionDef function && function.decorators().isEmpty()));
    }
  }

  /** One scope; what it reads includes the free names of the scopes within it. */
  record Names(Scope scope, List<Definition> definitions, Set<String> read) {
    /** The definitions of the scope's own variables that nothing reads. */
    List<Definition> unread() {
      List<Definition> unread = new ArrayList<>(0);
      for (int i = 0; i < definitions.size(); i++) {
        if (!read.contains(definitions.get(i).name)) {
          unread.add(definitions.get(i));
        }
      }
      return unread.isEmpty() || Collections.disjoint(read, REFLECTION) ? unread : List.of();
    }
  }

  /** With these, variables may be read without being named. */
  private static final List<String> REFLECTION =
      List.of("locals", "globals", "vars", "eval", "exec");

  /** The module comes first. Functions may lack the definitions that are known to be in use. */
  final List<Names> scopes;

  /** The attributes that are read, as they are spelt. */
  final Set<String> attributes;

  /** The names and attributes that are read other than to be called. */
  final Set<String> passed;

  private final ParsedFile file;

  private Usage(ParsedFile file) {
    this.file = file;
    NameWalk walk =
        file.module().id().inStub() || !file.source().readable()
            ? null
            : new NameWalk(file.module());
    scopes = walk == null ? List.of() : walk.scopes;
    attributes = walk == null ? Set.of() : walk.attributes;
    passed = walk == null ? Set.of() : walk.passed;
    if (walk != null) {
      scopes.get(0).read.addAll(walk.declaredGlobal);
      readTypeComments(file, scopes.get(0).read);
    }
  }

  static Usage of(RuleContext context) {
    return context.shared(Usage.class, () -> new Usage(context.file()));
  }

  /** A scope and those around it, with all their definitions. */
  List<Names> around(ScopeId inner) {
    ScopeId outermost = null;
    for (ScopeId id = inner; !id.isModule(); id = id.parent()) {
      outermost = id.isFunction() ? id : outermost;
    }
    List<Names> all = new ArrayList<>(scopes);
    if (outermost != null) {
      all.addAll(new NameWalk(Objects.requireNonNull(file.scope(outermost))).scopes);
    }
    all.removeIf(each -> !inner.isWithin(each.scope.id()));
    return all;
  }

  private static void readTypeComments(ParsedFile file, Set<String> read) {
    for (Range comment : file.tree().comments()) {
      if (file.text().startsWith("# type:", comment.start())) {
        NameWalk.WORDS
            .split(file.text().substring(comment.start(), comment.end()))
            .forEach(read::add);
      }
    }
  }
}
