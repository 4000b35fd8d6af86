package plausi.cli.report;

import java.io.PrintStream;
import org.jspecify.annotations.Nullable;
import plausi.config.Keywords;

/** The ways to print a report. */
public enum Format {
  FULL,
  CONCISE,
  JSON,
  GITHUB,
  GITLAB,
  SARIF,
  JUNIT;

  public static @Nullable Format named(String name) {
    int index = Keywords.all(values()).indexOf(name);
    return index < 0 ? null : values()[index];
  }

  public boolean isForPeople() {
    return this == FULL || this == CONCISE;
  }

  /** Whether it prints fingerprints, which take time to work out. */
  public boolean needsIdentity() {
    return this == GITLAB || this == SARIF;
  }

  /** Whether a code host reads it, and so looks for its paths from the repository's root. */
  public boolean isForCodeHost() {
    return this == GITHUB || this == GITLAB || this == SARIF;
  }

  public void print(Report report, PrintStream out, boolean color) {
    switch (this) {
      case FULL -> new TextFormat(out, color).full(report);
      case CONCISE -> new TextFormat(out, color).concise(report);
      case JSON -> JsonFormats.plain(report, out);
      case GITHUB -> GithubFormat.print(report, out);
      case GITLAB -> JsonFormats.gitlab(report, out);
      case SARIF -> SarifFormat.print(report, out);
      case JUNIT -> JunitFormat.print(report, out);
    }
  }

  @Override
  public String toString() {
    return Keywords.of(this);
  }
}
