package plausi.syntax;

import static plausi.syntax.ParserFuzzer.require;

import java.util.List;
import plausi.text.SourceDecoder;

/** A Jazzer target, whose check {@link RevisionTest} also runs: an edit parses as a fresh text. */
public final class RevisionFuzzer {
  /** Functions far enough from the edit to be passed over. */
  private static final String PADDING =
      """
      def one():
          '''Text.'''
      class Two:
          def three(self):
              return (1,
        2)
          def four(self):
              pass  # note
      def five():
          return f'{1_0}'
      """;

  private RevisionFuzzer() {}

  /** The input is {@code start$old$new$end}. The edit is made, and then undone. */
  public static void fuzzerTestOneInput(byte[] input) {
    String[] parts = SourceDecoder.decode(input).text().split("\\$", 4);
    if (parts.length == 4) {
      Revision revision = Revision.NONE;
      for (String middle : List.of(parts[1], parts[2], parts[1])) {
        revision = revision.next(PADDING + parts[0] + middle + parts[3] + PADDING);
        check(revision);
      }
    }
  }

  static void check(Revision revision) {
    String text = revision.tree().text();
    SyntaxTree fresh = Parser.parse(text);
    require(revision.tree().equals(fresh), "the edited tree differs for\n" + text);
    Skeleton skeleton = Skeleton.of(fresh);
    require(
        skeleton == null || skeleton.restore(text).equals(fresh),
        "the restored tree differs for\n" + text);
  }
}
