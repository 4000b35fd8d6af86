package plausi.lsp;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticCodeDescription;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Range;
import plausi.config.Severity;
import plausi.rules.Finding;
import plausi.workspace.Project;

/** Turns findings into diagnostics, with as much as the client can show. */
public final class Diagnostics {
  static final String SOURCE = "plausi";
  private static final String CAPABILITIES = "textDocument.publishDiagnostics.";

  private Diagnostics() {}

  public static Diagnostic of(Finding finding, DocumentView document) {
    return of(finding, document.range(finding.range()), document.workspace(), document.project());
  }

  static Diagnostic of(Finding finding, Range range, WorkspaceView view, Project project) {
    Client client = view.client();
    Diagnostic diagnostic =
        new Diagnostic(
            range, finding.message(), severity(finding.severity()), SOURCE, finding.code());
    String page =
        client.supports(CAPABILITIES + "codeDescriptionSupport")
            ? RuleLinks.of(finding.code())
            : null;
    if (page != null) {
      diagnostic.setCodeDescription(new DiagnosticCodeDescription(page));
    }
    if (client.supports(CAPABILITIES + "tagSupport")) {
      if (finding.code().contains("deprecated")) {
        diagnostic.setTags(List.of(DiagnosticTag.Deprecated));
      } else if (finding.severity() == Severity.HINT
          || finding.code().startsWith("unused-")
          || finding.code().equals("unreachable")) {
        diagnostic.setTags(List.of(DiagnosticTag.Unnecessary));
      }
    }
    if (client.supports(CAPABILITIES + "relatedInformation") && !finding.related().isEmpty()) {
      List<DiagnosticRelatedInformation> related = new ArrayList<>();
      for (Finding.Related each : finding.related()) {
        Location location = view.location(project, each.location());
        if (location != null) {
          related.add(new DiagnosticRelatedInformation(location, each.message()));
        }
      }
      diagnostic.setRelatedInformation(related);
    }
    return diagnostic;
  }

  private static DiagnosticSeverity severity(Severity severity) {
    return switch (severity) {
      case ERROR -> DiagnosticSeverity.Error;
      case WARNING -> DiagnosticSeverity.Warning;
      case HINT, OFF -> DiagnosticSeverity.Hint;
    };
  }
}
