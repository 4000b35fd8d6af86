package plausi.lsp.features;

import java.util.List;
import java.util.Objects;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.jspecify.annotations.Nullable;
import plausi.ide.names.Definitions;
import plausi.ide.names.Mention;
import plausi.ide.names.MentionFinder;
import plausi.ide.names.References;
import plausi.lsp.DocumentView;
import plausi.lsp.Routes;
import plausi.semantic.Semantics;

/** Definition, references and highlights. */
final class Navigation {
  private Navigation() {}

  static void register(Routes routes) {
    Features.optional(routes, "definitionProvider", true);
    Features.optional(routes, "referencesProvider", true);
    Features.optional(routes, "documentHighlightProvider", true);
    routes.documentRequest(
        "textDocument/definition",
        DefinitionParams.class,
        Navigation::definition,
        Routes.Needs.LANGUAGE_FEATURES);
    routes.documentRequest(
        "textDocument/references",
        ReferenceParams.class,
        Navigation::references,
        Routes.Needs.LANGUAGE_FEATURES,
        Routes.Needs.WHOLE_INDEX,
        Routes.Needs.WIDEST_PROJECT);
    routes.documentRequest(
        "textDocument/documentHighlight",
        DocumentHighlightParams.class,
        Navigation::highlights,
        Routes.Needs.LANGUAGE_FEATURES);
  }

  static @Nullable Mention mention(TextDocumentPositionParams params, DocumentView document) {
    return MentionFinder.at(document.file(), document.offset(params.getPosition()));
  }

  private static List<Location> definition(DefinitionParams params, DocumentView document) {
    Mention mention = mention(params, document);
    return mention == null
        ? List.of()
        : Definitions.of(Semantics.of(document.program()), mention).stream()
            .map(document::location)
            .filter(Objects::nonNull)
            .toList();
  }

  private static List<Location> references(ReferenceParams params, DocumentView document) {
    Mention mention = mention(params, document);
    if (mention == null) {
      return List.of();
    }
    References references = References.inProject(Semantics.of(document.program()), mention);
    boolean declarations =
        params.getContext() == null || params.getContext().isIncludeDeclaration();
    return references.certain().stream()
        .filter(each -> declarations || !references.declares(each))
        .map(each -> document.location(each.location()))
        .filter(Objects::nonNull)
        .toList();
  }

  private static List<DocumentHighlight> highlights(
      DocumentHighlightParams params, DocumentView document) {
    Mention mention = mention(params, document);
    return mention == null
        ? List.of()
        : References.inFile(Semantics.of(document.program()), mention).certain().stream()
            .filter(each -> document.contains(each.range()))
            .map(
                each ->
                    new DocumentHighlight(
                        document.range(each.range()),
                        each.isWrite() ? DocumentHighlightKind.Write : DocumentHighlightKind.Read))
            .toList();
  }
}
