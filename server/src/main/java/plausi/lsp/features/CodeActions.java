package plausi.lsp.features;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeActionTriggerKind;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;
import plausi.ide.fixes.IgnoreComment;
import plausi.ide.fixes.QuickFix;
import plausi.lsp.Diagnostics;
import plausi.lsp.DocumentView;
import plausi.lsp.Routes;
import plausi.rules.Finding;
import plausi.rules.Fix;
import plausi.rules.SafeFixes;
import plausi.semantic.Semantics;
import plausi.text.Range;
import plausi.text.TextEdit;

/**
 * Quick fixes, docstrings and "fix all". Every action carries its edit, since Eglot cannot ask for
 * it later.
 */
final class CodeActions {
  private static final String FIX_ALL = CodeActionKind.SourceFixAll + ".plausi";

  private CodeActions() {}

  static void register(Routes routes) {
    routes.capability(
        "codeActionProvider",
        Map.of("codeActionKinds", List.of(CodeActionKind.QuickFix, Docstrings.KIND, FIX_ALL)));
    routes.documentRequest(
        "textDocument/codeAction",
        CodeActionParams.class,
        CodeActions::answer,
        Routes.Needs.UNCHANGED_DOCUMENT);
  }

  private static List<CodeAction> answer(CodeActionParams params, DocumentView document) {
    Range selection = document.offsets(params.getRange());
    List<String> only = params.getContext() == null ? null : params.getContext().getOnly();
    List<CodeAction> actions = new ArrayList<>();
    if (isWanted(CodeActionKind.QuickFix, only)) {
      List<Finding> selected =
          findings(document).stream()
              .filter(finding -> finding.range().start() <= selection.end())
              .filter(finding -> selection.start() <= finding.range().end())
              .toList();
      selected.forEach(finding -> actions.addAll(quickFixes(finding, document)));
      selected.stream()
          .flatMap(finding -> offer(IgnoreComment.of(document.file(), finding), finding, document))
          .forEach(actions::add);
    }
    if (isWanted(Docstrings.KIND, only)) {
      boolean asked =
          params.getContext() == null
              || params.getContext().getTriggerKind() != CodeActionTriggerKind.Automatic;
      actions.addAll(Docstrings.actions(document, selection.start(), asked));
    }
    // Unasked, it would crowd every menu; editors ask for it by kind, as on saving.
    if (only != null && !only.isEmpty() && isWanted(FIX_ALL, only)) {
      List<TextEdit> edits =
          SafeFixes.edits(
              SafeFixes.choose(
                  findings(document).stream()
                      .filter(finding -> document.contains(finding.range()))
                      .toList()));
      if (!edits.isEmpty()) {
        actions.add(
            action(
                "Apply all of plausi's safe fixes",
                FIX_ALL,
                document.edit(Map.of(document.path(), edits))));
      }
    }
    return actions;
  }

  private static List<CodeAction> quickFixes(Finding finding, DocumentView document) {
    List<CodeAction> actions = new ArrayList<>();
    for (Fix fix : finding.fixes()) {
      CodeAction action =
          action(
              fix.title(),
              CodeActionKind.QuickFix,
              document.edit(Map.of(document.path(), fix.edits())));
      action.setDiagnostics(List.of(Diagnostics.of(finding, document)));
      action.setIsPreferred(fix.safe());
      actions.add(action);
    }
    QuickFix.of(Semantics.of(document.program()), document.file(), finding).stream()
        .flatMap(fix -> offer(fix, finding, document))
        .forEach(actions::add);
    return actions;
  }

  private static Stream<CodeAction> offer(
      @Nullable QuickFix fix, Finding finding, DocumentView document) {
    if (fix == null) {
      return Stream.empty();
    }
    WorkspaceEdit edit = document.edit(Map.of(fix.file(), List.of(fix.edit())));
    CodeAction action = action(fix.title(), CodeActionKind.QuickFix, edit);
    action.setDiagnostics(List.of(Diagnostics.of(finding, document)));
    return Stream.of(action);
  }

  private static List<Finding> findings(DocumentView document) {
    return document.workspace().snapshot().findings(document.path());
  }

  private static CodeAction action(String title, String kind, WorkspaceEdit edit) {
    CodeAction action = new CodeAction(title);
    action.setKind(kind);
    action.setEdit(edit);
    return action;
  }

  /** Kinds form a hierarchy: asking for {@code source} includes {@code source.fixAll}. */
  private static boolean isWanted(String kind, @Nullable List<String> only) {
    return only == null
        || only.isEmpty()
        || only.stream().anyMatch(asked -> kind.equals(asked) || kind.startsWith(asked + "."));
  }
}
