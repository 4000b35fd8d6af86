package plausi.lsp.features;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;
import org.jspecify.annotations.Nullable;
import plausi.ide.hover.CallHelp;
import plausi.ide.hover.Hovers;
import plausi.ide.hover.Note;
import plausi.ide.names.Mention;
import plausi.ide.names.MentionFinder;
import plausi.lsp.Client;
import plausi.lsp.DocumentView;
import plausi.lsp.Routes;
import plausi.semantic.Semantics;

/** Hover and signature help. */
final class Hovering {
  private static final String SIGNATURES = "textDocument.signatureHelp.signatureInformation.";

  private Hovering() {}

  static void register(Routes routes) {
    routes.capability("hoverProvider", true);
    routes.documentRequest("textDocument/hover", HoverParams.class, Hovering::hover);
    Features.optional(
        routes,
        "signatureHelpProvider",
        Map.of("triggerCharacters", List.of("(", ","), "retriggerCharacters", List.of("=", ")")));
    routes.documentRequest(
        "textDocument/signatureHelp",
        SignatureHelpParams.class,
        Hovering::signatures,
        Routes.Needs.LANGUAGE_FEATURES);
  }

  private static @Nullable Hover hover(HoverParams params, DocumentView document) {
    Mention mention = MentionFinder.at(document.file(), document.offset(params.getPosition()));
    Note note = mention == null ? null : new Hovers(Semantics.of(document.program())).of(mention);
    return mention == null || note == null || note.isEmpty()
        ? null
        : new Hover(
            content(note, document.client(), "textDocument.hover.contentFormat"),
            document.range(mention.range()));
  }

  /** A note in the best of the formats that a capability lists. */
  static MarkupContent content(Note note, Client client, String formats) {
    return client.takesMarkdown(formats)
        ? new MarkupContent(MarkupKind.MARKDOWN, note.markdown())
        : new MarkupContent(MarkupKind.PLAINTEXT, note.plain());
  }

  /** A client that lists no Markdown may take nothing but a string. */
  static @Nullable Either<String, MarkupContent> documentation(
      Note note, Client client, String formats) {
    if (note.isEmpty()) {
      return null;
    }
    return client.takesMarkdown(formats)
        ? Either.forRight(content(note, client, formats))
        : Either.forLeft(note.plain());
  }

  private static @Nullable SignatureHelp signatures(
      SignatureHelpParams params, DocumentView document) {
    CallHelp help =
        CallHelp.at(
            Semantics.of(document.program()),
            document.file(),
            document.offset(params.getPosition()));
    if (help == null) {
      return null;
    }
    List<SignatureInformation> signatures =
        help.options().stream().map(option -> signature(option, document.client())).toList();
    return new SignatureHelp(
        signatures, help.active(), signatures.get(help.active()).getActiveParameter());
  }

  private static SignatureInformation signature(CallHelp.Option option, Client client) {
    String formats = SIGNATURES + "documentationFormat";
    List<ParameterInformation> parameters = new ArrayList<>();
    for (CallHelp.Entry entry : option.parameters()) {
      int start = entry.range().start();
      int end = entry.range().end();
      ParameterInformation parameter =
          new ParameterInformation(option.label().substring(start, end));
      if (client.supports(SIGNATURES + "parameterInformation.labelOffsetSupport")) {
        parameter.setLabel(Tuple.two(start, end));
      }
      parameter.setDocumentation(documentation(entry.note(), client, formats));
      parameters.add(parameter);
    }
    SignatureInformation signature = new SignatureInformation(option.label());
    signature.setDocumentation(documentation(option.note(), client, formats));
    signature.setParameters(parameters);
    // Editors take a missing number for the first parameter, and one past the end for none.
    signature.setActiveParameter(option.active() < 0 ? parameters.size() : option.active());
    return signature;
  }
}
