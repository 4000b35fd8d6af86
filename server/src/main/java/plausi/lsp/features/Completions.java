package plausi.lsp.features;

import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import plausi.lsp.DocumentView;
import plausi.lsp.Routes;

/** Completion. */
final class Completions {
  private Completions() {}

  static void register(Routes routes) {
    if (routes.settings().languageFeatures()) {
      routes.capability("completionProvider", Map.of("triggerCharacters", List.of("\"", "'")));
    }
    routes.documentRequest(
        "textDocument/completion",
        CompletionParams.class,
        Completions::answer,
        Routes.Needs.LANGUAGE_FEATURES);
  }

  private static List<CompletionItem> answer(CompletionParams params, DocumentView document) {
    CompletionItem docstring =
        Docstrings.completion(document, document.offset(params.getPosition()));
    return docstring == null ? List.of() : List.of(docstring);
  }
}
