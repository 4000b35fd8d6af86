package plausi.lsp.features;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import plausi.ide.names.Mention;
import plausi.ide.names.Rename;
import plausi.lsp.DocumentView;
import plausi.lsp.Routes;
import plausi.lsp.rpc.Connection;
import plausi.semantic.Semantics;
import plausi.text.TextEdit;

/** Rename. A refusal is an error response, whose message editors show. */
final class Renaming {
  private Renaming() {}

  static void register(Routes routes) {
    Features.optional(
        routes,
        "renameProvider",
        routes.client().supports("textDocument.rename.prepareSupport")
            ? Map.of("prepareProvider", true)
            : true);
    routes.documentRequest(
        "textDocument/prepareRename",
        PrepareRenameParams.class,
        (params, document) -> orRefusal(() -> prepare(params, document)),
        Routes.Needs.LANGUAGE_FEATURES,
        Routes.Needs.WHOLE_INDEX,
        Routes.Needs.WIDEST_PROJECT);
    routes.documentRequest(
        "textDocument/rename",
        RenameParams.class,
        (params, document) -> orRefusal(() -> rename(params, document)),
        Routes.Needs.LANGUAGE_FEATURES,
        Routes.Needs.WHOLE_INDEX,
        Routes.Needs.WIDEST_PROJECT,
        Routes.Needs.UNCHANGED_DOCUMENT);
  }

  private static Object orRefusal(Supplier<Object> answer) {
    try {
      return answer.get();
    } catch (Rename.Refused refusal) {
      throw Connection.error(ResponseErrorCode.RequestFailed, String.valueOf(refusal.getMessage()));
    }
  }

  private static Mention mention(TextDocumentPositionParams params, DocumentView document) {
    Mention mention = Navigation.mention(params, document);
    if (mention == null) {
      throw Connection.error(ResponseErrorCode.RequestFailed, "There is no name here to rename");
    }
    return mention;
  }

  private static Range prepare(PrepareRenameParams params, DocumentView document) {
    Mention mention = mention(params, document);
    return document.range(Rename.of(Semantics.of(document.program()), mention).range());
  }

  private static Object rename(RenameParams params, DocumentView document) {
    String name = Objects.requireNonNullElse(params.getNewName(), "");
    Rename rename = Rename.of(Semantics.of(document.program()), mention(params, document));
    Map<Path, List<TextEdit>> edits = rename.to(name);
    if (edits.isEmpty() || rename.doubts().isEmpty()) {
      return document.edit(edits);
    } else if (!document.client().asksAboutEdits()) {
      throw rename.refusalOfDoubts();
    }
    return document.editAfterAsking(
        edits, rename.doubts(), name, "The object's class is not known: is this the same name?");
  }
}
