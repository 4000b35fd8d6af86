package plausi.checker;

import java.util.Map;
import plausi.config.Keywords;
import plausi.config.Profile;
import plausi.config.Severity;
import plausi.rules.Examples;
import plausi.rules.RuleInfo;

/** The rules' pages in Markdown, for both {@code plausi explain} and docs/rules.md. */
public final class RulePages {
  private RulePages() {}

  public static String reference() {
    StringBuilder text =
        new StringBuilder(
            """
        # Rules

        <!-- Generated from each rule's RuleInfo. To regenerate: UPDATE_DOCS=1 mvn verify -->

        An **error** means that running the line raises. A **warning** is very likely a mistake. A **hint** is faded in
        the editor, and left out of `plausi check` unless asked for. A rule that is **off** can be turned on in the
        [settings](settings.md). `plausi explain CODE` prints a rule's section.

        | Code | Default | Reports |
        |---|---|---|
        """);
    for (RuleInfo info : Rules.infos()) {
      text.append("| [`")
          .append(info.code())
          .append("`](#")
          .append(info.code())
          .append(") | ")
          .append(Keywords.of(info.defaultSeverity()));
      text.append(" | ").append(info.summary().replace("|", "\\|")).append(" |\n");
    }
    for (RuleInfo info : Rules.infos()) {
      text.append("\n#").append(page(info));
    }
    return text.toString();
  }

  public static String page(RuleInfo info) {
    Severity strict = Profile.STRICT.severity(info.code(), info.defaultSeverity());
    return "# "
        + info.code()
        + "\n\n"
        + info.summary()
        + (info.summary().endsWith(".") ? "" : ".")
        + " Default: "
        + Keywords.of(info.defaultSeverity())
        + (strict == info.defaultSeverity()
            ? ""
            : "; " + Keywords.of(strict) + " in the `strict` profile")
        + ".\n\n"
        + info.explanation().strip()
        + "\n\nWrong:\n"
        + example(info.wrong())
        + "\nRight:\n"
        + example(info.right());
  }

  private static String example(String example) {
    StringBuilder text = new StringBuilder();
    Map<String, String> files = Examples.files(example);
    files.forEach(
        (name, content) -> {
          String fence = content.contains("```") ? "````" : "```";
          text.append('\n').append(fence).append(name.endsWith(".toml") ? "toml\n" : "python\n");
          text.append(files.size() > 1 || !name.equals(Examples.MAIN) ? "# " + name + "\n" : "")
              .append(content.stripTrailing())
              .append('\n')
              .append(fence)
              .append('\n');
        });
    return text.toString();
  }
}
