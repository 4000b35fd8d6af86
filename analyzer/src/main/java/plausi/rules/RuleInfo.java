package plausi.rules;

import plausi.config.Severity;

/**
 * A rule's code and its page in the manual.
 *
 * @param summary one line
 * @param explanation Markdown
 * @param wrong a program that the rule reports
 * @param right the same program, corrected
 */
public record RuleInfo(
    String code,
    Severity defaultSeverity,
    String summary,
    String explanation,
    String wrong,
    String right) {}
