package plausi.lsp.features;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionParams;
import org.jspecify.annotations.Nullable;
import plausi.ide.completion.Completer;
import plausi.ide.completion.Proposal;
import plausi.ide.names.NameKind;
import plausi.index.ParsedFile;
import plausi.lsp.DocumentView;
import plausi.lsp.Routes;
import plausi.lsp.WorkspaceView;
import plausi.semantic.Semantics;
import plausi.workspace.Project;

/** Completion. An item's documentation is worked out only when the editor asks to resolve it. */
final class Completions {
  private static final String FORMATS =
      "textDocument.completion.completionItem.documentationFormat";

  /** Where the last list was made. Editors resolve no other, so its items need not carry this. */
  private record Place(Path file, int offset) {}

  private volatile @Nullable Place last;

  private Completions() {}

  static void register(Routes routes) {
    Completions completions = new Completions();
    Features.optional(
        routes,
        "completionProvider",
        Map.of("triggerCharacters", List.of(".", "\"", "'"), "resolveProvider", true));
    routes.documentRequest(
        "textDocument/completion",
        CompletionParams.class,
        completions::answer,
        Routes.Needs.LANGUAGE_FEATURES);
    routes.workspaceRequest("completionItem/resolve", CompletionItem.class, completions::resolve);
  }

  private List<CompletionItem> answer(CompletionParams params, DocumentView document) {
    int offset = document.offset(params.getPosition());
    CompletionItem docstring = Docstrings.completion(document, offset);
    if (docstring != null) {
      return List.of(docstring);
    }
    last = new Place(document.path(), offset);
    return new Completer(Semantics.of(document.program()), document.file(), offset)
        .proposals().stream().map(Completions::item).toList();
  }

  private static CompletionItem item(Proposal proposal) {
    CompletionItem item = new CompletionItem(proposal.text());
    item.setKind(kind(proposal.kind()));
    item.setSortText(proposal.rank() + proposal.text());
    return item;
  }

  private CompletionItem resolve(CompletionItem item, WorkspaceView workspace) {
    Place place = last;
    Project project = place == null ? null : workspace.snapshot().projectOf(place.file);
    if (place != null && project != null) {
      ParsedFile file = project.program().file(place.file);
      int offset = Math.min(place.offset, file.text().length());
      for (Proposal each :
          new Completer(Semantics.of(project.program()), file, offset).proposals()) {
        if (each.text().equals(item.getLabel())) {
          item.setDocumentation(
              Hovering.documentation(each.note().get(), workspace.client(), FORMATS));
        }
      }
    }
    return item;
  }

  private static CompletionItemKind kind(NameKind kind) {
    return switch (kind) {
      case MODULE -> CompletionItemKind.Module;
      case CLASS -> CompletionItemKind.Class;
      case FUNCTION -> CompletionItemKind.Function;
      case METHOD -> CompletionItemKind.Method;
      case PROPERTY -> CompletionItemKind.Property;
      case ATTRIBUTE -> CompletionItemKind.Field;
      case CONSTANT -> CompletionItemKind.Constant;
      case VARIABLE, PARAMETER -> CompletionItemKind.Variable;
      case KEYWORD -> CompletionItemKind.Keyword;
    };
  }
}
