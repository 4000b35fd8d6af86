package plausi.ide.hover;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.docstring.Docstring;
import plausi.docstring.DocstringView;
import plausi.flow.Ancestry;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.ide.names.Symbols;
import plausi.infer.values.ClassRef;
import plausi.semantic.Semantics;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.syntax.SyntaxTree;
import plausi.text.Location;

/** Finds the docstring that speaks of a definition or a parameter. */
final class Documentation {
  private final Semantics semantics;
  private final Symbols symbols;

  Documentation(Semantics semantics) {
    this.semantics = semantics;
    symbols = new Symbols(semantics);
  }

  /** Adds all that a definition's docstring says, and for a class its constructor's too. */
  void addTo(Note note, ScopeId definition) {
    List<DocstringView> views = viewsOf(definition);
    for (DocstringView view : views) {
      note.prose(view.summary())
          .prose(view.body())
          .entries("Parameters", view.parameters())
          .entries("Attributes", view.attributes())
          .entries("Returns", view.returns())
          .entries("Yields", view.yields())
          .entries("Raises", view.raises());
      view.others().forEach(part -> note.section(part.title(), part.text()));
      note.section("Examples", view.examples());
    }
  }

  String summary(ScopeId definition) {
    return viewsOf(definition).stream().map(DocstringView::summary).findFirst().orElse("");
  }

  /** What is said of a function's parameter, or of a class's or module's attribute. */
  String entry(ScopeId owner, String name) {
    boolean constructs = owner.isMethod() && owner.name().matches("__init__|__new__");
    return Stream.concat(
            viewsOf(owner).stream(), constructs ? viewsOf(owner.parent()).stream() : Stream.empty())
        .flatMap(view -> Stream.concat(view.attributes().stream(), view.parameters().stream()))
        .filter(item -> item.name().equals(name) && !item.description().isBlank())
        .map(DocstringView.Item::description)
        .findFirst()
        .orElse("");
  }

  /** The string that follows the assignment at a place, by which variables are documented. */
  String following(Location declaration) {
    SyntaxTree tree = semantics.program().file(declaration.file()).tree();
    List<Node> path = Ancestry.of(tree, declaration.range().start());
    for (int i = path.size() - 1; i > 0; i--) {
      Node statement = path.get(i);
      if (statement instanceof Stmt.Assign || statement instanceof Stmt.AnnotatedAssign) {
        List<Stmt> later = new ArrayList<>();
        path.get(i - 1)
            .forEachChild(
                child -> {
                  if (child instanceof Stmt next && next.start() >= statement.end()) {
                    later.add(next);
                  }
                });
        Docstring docstring = Docstring.of(tree.text(), later);
        return docstring == null
            ? ""
            : (docstring.view().summary() + "\n\n" + docstring.view().body()).strip();
      }
    }
    return "";
  }

  private List<DocstringView> viewsOf(ScopeId definition) {
    List<DocstringView> views = new ArrayList<>();
    Stream<ScopeId> inherited =
        definition.isMethod() && !definition.name().startsWith("__")
            ? methods(definition.parent(), definition.name())
            : Stream.empty();
    firstOf(Stream.concat(Stream.of(definition), inherited)).ifPresent(views::add);
    if (definition.isClass()) {
      firstOf(methods(definition, "__init__").limit(1)).ifPresent(views::add);
    }
    return views;
  }

  private Stream<ScopeId> methods(ScopeId type, String name) {
    return symbols.inLineage(new ClassRef(type), name).stream()
        .map(symbols::definition)
        .filter(Objects::nonNull)
        .map(Scope::id);
  }

  private Optional<DocstringView> firstOf(Stream<ScopeId> definitions) {
    return definitions
        .flatMap(each -> Stream.concat(Stream.of(each), sourcesOf(each)))
        .map(semantics::scope)
        .map(Documentation::docstring)
        .filter(Objects::nonNull)
        .findFirst()
        .map(Docstring::view);
  }

  /** Stubs leave docstrings out, so look in the source that one describes. */
  private Stream<ScopeId> sourcesOf(ScopeId stub) {
    Path source = stub.inStub() ? semantics.modules().moduleOf(stub.file()).implementation() : null;
    return source == null ? Stream.empty() : counterparts(stub, source).map(Scope::id);
  }

  private Stream<Scope> counterparts(ScopeId stub, Path source) {
    return stub.isModule()
        ? Stream.of(semantics.scope(ScopeId.module(source)))
        : counterparts(stub.parent(), source)
            .flatMap(parent -> parent.children().stream())
            .filter(child -> child.id().name().equals(stub.name()));
  }

  private static @Nullable Docstring docstring(Scope scope) {
    return !scope.body().isEmpty() && scope.body().get(0) instanceof Stmt first
        ? Docstring.of(scope.tree().text(), List.of(first))
        : null;
  }
}
