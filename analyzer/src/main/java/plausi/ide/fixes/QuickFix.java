package plausi.ide.fixes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import plausi.index.ParsedFile;
import plausi.rules.Finding;
import plausi.semantic.Semantics;
import plausi.text.TextEdit;

/** A repair that an editor offers for a finding. It may change another file than the finding's. */
public record QuickFix(String title, Path file, TextEdit edit) {
  /** The repairs that are worked out on request, beyond those that a finding carries. */
  public static List<QuickFix> of(Semantics semantics, ParsedFile file, Finding finding) {
    List<QuickFix> fixes = new ArrayList<>();
    switch (finding.code()) {
      case "name-defined" -> fixes.addAll(MissingImports.of(semantics, file, finding.range()));
      case "call-arg", "call-fits-none" ->
          fixes.addAll(CallRepairs.of(semantics, file, finding.range()));
      default -> {}
    }
    return fixes;
  }
}
