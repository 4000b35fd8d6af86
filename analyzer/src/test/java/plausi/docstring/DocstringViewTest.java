package plausi.docstring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import plausi.config.DocstringStyle;
import plausi.docstring.DocstringView.Item;
import plausi.docstring.DocstringView.Part;
import plausi.text.Range;

final class DocstringViewTest {
  private static Docstring parse(String text) {
    String literal = "\"\"\"" + text + "\"\"\"";
    return Docstring.parse(literal, new Range(0, literal.length()));
  }

  private static String sections(DocstringStyle style) {
    return switch (style) {
      case NUMPY ->
          "Parameters\n---\nwidth : int\n    Pixels\n    across.\n*rest\n    Others.\n\nReturns\n---\nImage\n    A copy.\n\nRaises\n---\nValueError\n    If empty.\n";
      case GOOGLE ->
          "Args:\n    width (int): Pixels\n        across.\n    *rest: Others.\n\nReturns:\n    Image: A copy.\n\nRaises:\n    ValueError: If empty.\n";
      case REST ->
          ":param width: Pixels\n    across.\n:type width: int\n:param rest: Others.\n:returns: A copy.\n:rtype: Image\n:raises ValueError: If empty.\n";
    };
  }

  @ParameterizedTest
  @EnumSource
  void everyStyleGivesTheSameView(DocstringStyle style) {
    Docstring docstring = parse("Resize an\nimage.\n\nIt is copied.\n\n" + sections(style));

    assertThat(docstring.style()).isEqualTo(style);
    assertThat(docstring.view())
        .isEqualTo(
            new DocstringView(
                "Resize an\nimage.",
                "It is copied.",
                List.of(
                    new Item("width", "int", "Pixels\nacross."), new Item("rest", "", "Others.")),
                List.of(),
                List.of(new Item("", "Image", "A copy.")),
                List.of(),
                List.of(new Item("", "ValueError", "If empty.")),
                "",
                List.of()));
  }

  @Test
  void examplesAndOtherSectionsKeepTheirLayout() {
    DocstringView view =
        parse(
                "Count.\n\nYields:\n    Each number, as\n    follows: up.\n\nNote:\n    Slow.\n\nExample:\n    >>> for n in count():\n    ...     n\n")
            .view();

    assertThat(view.yields()).containsExactly(new Item("", "", "Each number, as\nfollows: up."));
    assertThat(view.others()).containsExactly(new Part("Note", "Slow."));
    assertThat(view.examples()).isEqualTo(">>> for n in count():\n...     n");
  }

  @Test
  void proseHasNoStyle() {
    assertThat(parse("Count.\n\nExample:\n    count()\n").style()).isNull();
  }
}
