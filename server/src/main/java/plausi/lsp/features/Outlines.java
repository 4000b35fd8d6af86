package plausi.lsp.features;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.jspecify.annotations.Nullable;
import plausi.ide.names.NameKind;
import plausi.ide.names.Outline;
import plausi.ide.names.SymbolSearch;
import plausi.lsp.DocumentView;
import plausi.lsp.Routes;
import plausi.lsp.WorkspaceView;
import plausi.semantic.Semantics;
import plausi.workspace.Project;

/** Document and workspace symbols. */
final class Outlines {
  /** A {@code SymbolInformation}, which lsp4j deprecates but every client reads. */
  private record Flat(
      String name, SymbolKind kind, Location location, @Nullable String containerName) {
    Map<String, Object> json() {
      return containerName == null
          ? Map.of("name", name, "kind", kind, "location", location)
          : Map.of(
              "name", name, "kind", kind, "location", location, "containerName", containerName);
    }
  }

  private Outlines() {}

  static void register(Routes routes) {
    Features.optional(routes, "documentSymbolProvider", true);
    Features.optional(routes, "workspaceSymbolProvider", true);
    routes.documentRequest(
        "textDocument/documentSymbol",
        DocumentSymbolParams.class,
        Outlines::ofDocument,
        Routes.Needs.LANGUAGE_FEATURES);
    routes.workspaceRequest(
        "workspace/symbol",
        WorkspaceSymbolParams.class,
        Outlines::ofWorkspace,
        Routes.Needs.LANGUAGE_FEATURES,
        Routes.Needs.WHOLE_INDEX);
  }

  private static List<?> ofDocument(DocumentSymbolParams params, DocumentView document) {
    List<DocumentSymbol> tree =
        nested(Outline.of(Semantics.of(document.program()), document.file().module()), document);
    if (document
        .client()
        .supports("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport")) {
      return tree;
    }
    List<Flat> flat = new ArrayList<>();
    flatten(tree, null, params.getTextDocument().getUri(), flat);
    return flat.stream().map(Flat::json).toList();
  }

  private static List<DocumentSymbol> nested(List<Outline> entries, DocumentView document) {
    return entries.stream()
        .filter(entry -> document.contains(entry.nameRange()))
        .map(
            entry -> {
              DocumentSymbol symbol =
                  new DocumentSymbol(
                      entry.name(),
                      kind(entry.kind()),
                      document.range(entry.range()),
                      document.range(entry.nameRange()));
              symbol.setChildren(nested(entry.children(), document));
              return symbol;
            })
        .toList();
  }

  private static void flatten(
      List<DocumentSymbol> symbols, @Nullable String container, String uri, List<Flat> into) {
    for (DocumentSymbol symbol : symbols) {
      Location location = new Location(uri, symbol.getRange());
      into.add(new Flat(symbol.getName(), symbol.getKind(), location, container));
      flatten(symbol.getChildren(), symbol.getName(), uri, into);
    }
  }

  private static List<?> ofWorkspace(WorkspaceSymbolParams params, WorkspaceView workspace) {
    String query = Objects.requireNonNullElse(params.getQuery(), "");
    List<Flat> found = new ArrayList<>();
    for (Project project : workspace.snapshot().projects()) {
      for (SymbolSearch.Hit hit : SymbolSearch.find(Semantics.of(project.program()), query)) {
        Location location = workspace.location(project, hit.location());
        if (location != null) {
          found.add(new Flat(hit.name(), kind(hit.kind()), location, hit.container()));
        }
      }
    }
    return found.stream().distinct().map(Flat::json).toList();
  }

  private static SymbolKind kind(NameKind kind) {
    return switch (kind) {
      case MODULE -> SymbolKind.Module;
      case CLASS -> SymbolKind.Class;
      case FUNCTION -> SymbolKind.Function;
      case METHOD -> SymbolKind.Method;
      case PROPERTY -> SymbolKind.Property;
      case ATTRIBUTE -> SymbolKind.Field;
      case CONSTANT -> SymbolKind.Constant;
      case VARIABLE, PARAMETER, KEYWORD -> SymbolKind.Variable;
    };
  }
}
