package plausi.lsp.features;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintKind;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import plausi.ide.hover.Inlays;
import plausi.lsp.DocumentView;
import plausi.lsp.Routes;
import plausi.lsp.rpc.Connection;
import plausi.semantic.Semantics;
import plausi.text.Range;

/** Inlay hints. Each kind is off until its setting is on. */
final class InlayHints {
  private InlayHints() {}

  static void register(Routes routes) {
    Features.optional(routes, "inlayHintProvider", true);
    routes.documentRequest(
        "textDocument/inlayHint",
        InlayHintParams.class,
        InlayHints::answer,
        Routes.Needs.LANGUAGE_FEATURES,
        Routes.Needs.WHOLE_INDEX);
  }

  private static List<InlayHint> answer(InlayHintParams params, DocumentView document) {
    if (params.getRange() == null) {
      throw Connection.error(ResponseErrorCode.InvalidParams, "inlay hints need a range");
    }
    Range shown = document.offsets(params.getRange());
    Semantics semantics = Semantics.of(document.program());
    List<InlayHint> hints = new ArrayList<>();
    if (document.workspace().settings().parameterNameHints()) {
      Inlays.parameterNames(semantics, document.file(), shown)
          .forEach(inlay -> hints.add(hint(inlay, InlayHintKind.Parameter, document)));
    }
    if (document.workspace().settings().returnTypeHints()) {
      Inlays.returnTypes(semantics, document.file(), shown)
          .forEach(inlay -> hints.add(hint(inlay, InlayHintKind.Type, document)));
    }
    return hints;
  }

  private static InlayHint hint(Inlays.Inlay inlay, InlayHintKind kind, DocumentView document) {
    InlayHint hint = new InlayHint(document.position(inlay.offset()), Either.forLeft(inlay.text()));
    hint.setKind(kind);
    hint.setPaddingLeft(kind == InlayHintKind.Type);
    return hint;
  }
}
