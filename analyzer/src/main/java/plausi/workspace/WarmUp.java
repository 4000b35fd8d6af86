package plausi.workspace;

import plausi.checker.Rules;
import plausi.project.modules.Modules;

/**
 * Loads the analysis on a spare core, while the main thread reads its arguments or greets an
 * editor.
 */
public final class WarmUp {

  private WarmUp() {}

  public static void start() {
    new AnalysisThreads("plausi-warm-up").newThread(WarmUp::run).start();
  }

  private static void run() {
    Modules.preloadStubs();
    var unused = Rules.codes();
  }
}
