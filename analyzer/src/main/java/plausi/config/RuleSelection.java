package plausi.config;

import java.util.List;

/**
 * The rules in force for one file.
 *
 * @param choices those that apply to it, weakest first
 * @param hints whether hints are wanted even when nothing asks for them by name
 */
public record RuleSelection(List<RuleChoice> choices, boolean hints) {
  /** Stays on under {@code select}: a file that cannot be parsed must not pass for clean. */
  private static final String SYNTAX = "syntax";

  public Profile profile() {
    Profile profile = Profile.DEFAULT;
    for (RuleChoice choice : choices) {
      profile = choice.profile() == null ? profile : choice.profile();
    }
    return profile;
  }

  /** The severity of a rule's findings, or {@link Severity#OFF} if it should not run. */
  public Severity severity(String code, Severity byDefault) {
    Profile profile = profile();
    Severity level = profile.severity(code, byDefault);
    boolean on = level != Severity.OFF;
    boolean asked = profile == Profile.ALL;
    boolean passedOver = false;
    level = on ? level : Severity.WARNING;
    for (RuleChoice choice : choices) {
      Severity set = choice.severity().get(code);
      boolean selected = choice.select() != null && choice.select().contains(code);
      if (choice.select() != null || choice.profile() != null) {
        passedOver = choice.select() != null && !selected && !code.equals(SYNTAX);
      }
      if (selected
          || choice.extendSelect().contains(code)
          || (set != null && set != Severity.OFF)) {
        on = true;
        asked |= set == null;
        passedOver = false;
      }
      if (set == Severity.OFF || choice.ignore().contains(code)) {
        if (!choice.files().isEmpty()) {
          // An exemption for some files outlasts a wider choice made later, as by --select.
          return Severity.OFF;
        }
        on = false;
      }
      level = set == null || set == Severity.OFF ? level : set;
    }
    return on && !passedOver && (level != Severity.HINT || hints || asked) ? level : Severity.OFF;
  }
}
