package plausi.cli.manual;

import java.util.Iterator;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import plausi.checker.RulePages;
import plausi.checker.Rules;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.Terminal;
import plausi.config.Keywords;
import plausi.rules.RuleInfo;
import plausi.text.Spelling;

/** Prints one rule's page, or the list of rules. */
@Command(
    name = "explain",
    description = "Describe a rule with a wrong and a right example, or list the rules.")
public final class ExplainCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      arity = "0..1",
      paramLabel = "CODE",
      completionCandidates = Codes.class,
      description = "A rule's code, such as call-arg.")
  private @Nullable String code;

  public ExplainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** The codes, for shell completion. */
  public static final class Codes implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Rules.codes().iterator();
    }
  }

  @Override
  public Integer call() {
    if (code == null) {
      int width = Rules.codes().stream().mapToInt(String::length).max().orElse(0);
      for (RuleInfo info : Rules.infos()) {
        terminal
            .out()
            .println(
                String.format(
                    Locale.ROOT,
                    "%s  %-7s  %s",
                    info.code() + " ".repeat(width - info.code().length()),
                    Keywords.of(info.defaultSeverity()),
                    info.summary()));
      }
      return 0;
    }
    RuleInfo info = Rules.info(code.toLowerCase(Locale.ROOT));
    if (info == null) {
      String closest = Spelling.closest(code, Rules.codes(), 3);
      throw new CannotRun(
          "unknown rule '"
              + code
              + "'"
              + (closest == null
                  ? "; 'plausi explain' lists the rules"
                  : Spelling.didYouMean(closest)));
    }
    terminal.out().print(RulePages.page(info));
    return 0;
  }
}
