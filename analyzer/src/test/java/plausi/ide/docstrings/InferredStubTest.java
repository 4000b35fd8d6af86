package plausi.ide.docstrings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plausi.rules.Finding;

/** What a stub learns from other files. */
final class InferredStubTest {
  private static final Map<String, String> OTHERS =
      Map.of(
          "shapes.py",
          """
          class Shape:
              def grow(self, factor, limit=9):
                  '''Make it larger.

                  :param factor: How many times.
                  :param limit: The most allowed. Defaults to 9.
                  :return: The new shape.
                  '''

          class Polygon(Shape):
              def grow(self, factor, limit=9): ...

          def with_axis(function):
              function.__doc__ += f":param {'axis'}: Along which."
              return function
          """,
          "use.py",
          """
          from main import label
          from shapes import Shape

          label(Shape(), 'a', note='n')
          label(Shape(), 2)
          """);
  private static final String LABEL =
      """
      def label(shape, name, unused=missing, note=None):
          words = str(name).split()
          return words, shape, unused
      """;

  @TempDir Path folder;

  private Buffer open(String text) throws IOException {
    return Buffer.open(folder, text, "docstring-style = 'google'", OTHERS);
  }

  @Test
  void typesComeFromCallersAndTheBody() throws IOException {
    assertThat(open(LABEL).afterAction())
        .contains(
            "shape (Shape):",
            "name (_type_):",
            "unused (_type_, optional):",
            "note (str, optional):",
            "- words (list[str]):",
            "- shape (Shape):",
            "- unused (_type_):");
  }

  @Test
  void theCompletionInfersTheSame() throws IOException {
    Buffer typing = open(LABEL.replace("    words =", "    \"\"\"‸\"\"\"\n    words ="));

    assertThat(
            Objects.requireNonNull(typing.actions().complete(typing.file(), typing.cursor()))
                .plain())
        .isEqualTo(open(LABEL).action().plain().replacement().strip());
  }

  @Test
  void descriptionsComeFromTheNearestDocumentedBase() throws IOException {
    String text =
        """
        from shapes import Polygon
        class Square(Polygon):
            def ‸grow(self, factor: float, limit=4, snap=False):
                return Square()
        """;

    assertThat(
            open(text)
                .action()
                .plain()
                .replacement()
                .stripIndent()
                .strip()
                .replaceAll("\n +", "\n"))
        .isEqualTo(
            """
            \"""Make it larger.

            Args:
            factor (float): How many times.
            limit (int, optional): The most allowed. Defaults to 4.
            snap (bool, optional): _description_ Defaults to False.

            Returns:
            Square: The new shape.
            \"""\
            """);
  }

  @Test
  void aSummaryThatLeadsIntoABlockIsNotReused() throws IOException {
    String text =
        """
        class Base:
            def shift(self, x):
                '''Move so that::

                    g(x) == f(x + 1)
                '''
        class Child(Base):
            def ‸shift(self, x): pass
        """;

    assertThat(open(text).action().plain().replacement())
        .contains("\"\"\"_summary_")
        .doesNotContain("::");
  }

  @Test
  void aDecoratorMayWriteTheEntryThatItNames() throws IOException {
    String text =
        """
        from shapes import with_axis
        @with_axis
        def mean(values, axis, weights):
            ''':param values: Numbers.'''
        """;

    assertThat(open(text).findings())
        .extracting(Finding::message)
        .containsExactly("parameter 'weights' is missing from the docstring of mean()");
  }
}
