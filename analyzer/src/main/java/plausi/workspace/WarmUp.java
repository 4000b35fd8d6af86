package plausi.workspace;

import java.nio.file.Path;
import plausi.project.Program;
import plausi.rules.Rules;
import plausi.text.DecodedSource;

/** Loads the analysis on a spare core, while an editor is still introducing itself. */
public final class WarmUp {
  private static final String SAMPLE =
      """
      import os.path as p
      from . import a

      @a.b(1, c=2.0)
      class C(a.D):
          '''Text.'''
          def f(self, x: int = 0, *y, **z) -> None:
              for i, j in [k for k in y if not k]:
                  try:
                      self.v += {i: f"{j!r}"}[x:-1]
                  except (E, F) as e:
                      raise G from e
              with p.h() as w:
                  while x < 1 and w:
                      if x is None: return lambda: "%s" % x
      """;

  private WarmUp() {}

  public static void start() {
    new AnalysisThreads("plausi-warm-up").newThread(WarmUp::run).start();
  }

  private static void run() {
    Program.prepare(Path.of("sample.py").toAbsolutePath(), DecodedSource.of(SAMPLE));
    var unused = Rules.codes();
  }
}
