package plausi.workspace.suppression;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plausi.config.Settings;
import plausi.config.Severity;
import plausi.project.Program;
import plausi.rules.Finding;
import plausi.text.DecodedSource;
import plausi.text.Range;

/**
 * Each name {@code hidden} or {@code shown} in a source gets a finding, and must end up as it says.
 */
final class SuppressionsTest {
  private static void check(String code, String source) {
    List<Finding> findings =
        Pattern.compile("hidden|shown")
            .matcher(source)
            .results()
            .map(
                match ->
                    new Finding(
                        code,
                        Severity.ERROR,
                        new Range(match.start(), match.end()),
                        match.group(),
                        List.of(),
                        List.of()))
            .toList();
    Path path = Path.of("a.py").toAbsolutePath();
    assertThat(findings).isNotEmpty();
    assertThat(
            Suppressions.apply(
                Program.prepare(path, DecodedSource.of(source)),
                findings,
                Settings.DEFAULT.rulesFor(path)))
        .isEqualTo(findings.stream().filter(finding -> finding.message().equals("shown")).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      name-defined | hidden  # plausi: ignore
      name-defined | hidden  #plausi:ignore[call-arg,name-defined] set by the host
      name-defined | shown  # plausi: ignore[call-arg]
      name-defined | shown  # plausi: ignore[name-defined
      name-defined | shown  # plausi: ignored
      name-defined | shown + "# plausi: ignore"
      name-defined | hidden  # type: ignore
      name-defined | hidden  # why  # type: ignore[misc, name-defined]
      name-defined | shown  # type: ignore[arg-type]
      attr-never-set | hidden  # type: ignore[attr-defined]
      name-defined | hidden  # NOQA
      name-defined | hidden  # noqa:E501,F821 injected
      name-defined | hidden  # noqa: E501 F821
      name-defined | shown  # noqa: E501
      name-defined | shown  # noqa E501
      name-defined | hidden  # noqa: E501  # pylint: disable=undefined-variable
      name-defined | hidden  # pylint: disable=C0103, E0602
      name-defined | hidden  # pylint: disable=all
      name-defined | shown  # pylint: disable=no-member
      str-format | hidden  # noqa: PLE1300
      attr-defined | hidden  # set later; pylint: disable=no-member
      attr-defined | hidden  # pylint: disable=E
      attr-defined | shown  # pylint: disable=W, I
      attr-defined | hidden  # pylint: disable=typecheck
      attr-defined | shown  # pylint: disable=imports
      attr-defined | shown  # pylint: disable=unused-import for all classes
      attr-defined | hidden  # pylint: disable-msg=E1101
      attr-defined | hidden  # pylint: enable=C0103 disable=C0301 no-member
      attr-defined | shown  # pylint: enable=C0103; disable=no-member
      name-defined | hidden  # why  # ruff: ignore[E501, F821,]
      name-defined | shown  # ruff: ignore[F401]
      name-defined | shown  # ruff: ignore
      name-defined | shown  # ruff: ignore[]
      name-defined | shown  # ruff: disable[F821]
      name-defined | shown  # ruff: file-ignore[F821]
      syntax | shown  # pylint: disable=E
      syntax | shown  # noqa  # type: ignore  # plausi: ignore  # pylint: disable=all
      syntax | hidden  # plausi: ignore[syntax]
      syntax | hidden  # noqa: E999
      """)
  void aCommentMustNameTheCheckOrNone(String code, String line) {
    check(code, "shown\n" + line + "\nshown\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      hidden~# plausi: ignore-file[name-defined]~hidden
      shown~# plausi: ignore-file[call-arg]~shown
      ~#!/bin/python~# type: ignore~hidden
      shown~# type: ignore~shown
      hidden~# flake8: noqa~hidden
      hidden~# ruff: noqa: F821
      shown~# ruff: noqa: F401
      shown~hidden  # flake8: noqa
      hidden~# pylint: skip-file
      hidden~# pylint: disable-all
      hidden~# ruff: file-ignore[F821]~hidden
      shown~if shown:~    # ruff: file-ignore[F821]~    shown
      """)
  void wholeFiles(String source) {
    check("name-defined", source.replace('~', '\n'));
  }

  @Test
  void statementsOverSeveralLines() {
    check(
        "call-arg",
        """
        f(  # type: ignore[call-arg]
            hidden,
        )
        f(
            shown,
            hidden,  # plausi: ignore
            shown,
        )
        # plausi: ignore[call-arg]
        # since reasons
        x = [
            hidden]
        if hidden:  # noqa
            shown
        """);
  }

  @Test
  void aDocstringIsCoveredFromItsHeaderOrItsLastLine() {
    check(
        "doc-param-unknown",
        """
        def f(a):  # plausi: ignore[doc-param-unknown]
            '''
            hidden
            '''
            shown
        def g(a):
            '''
            hidden
            '''  # noqa
        """);
  }

  @Test
  void pylintCommentsLastForTheirBlock() {
    check(
        "attr-defined",
        """
        def f():
            shown
            # pylint: disable=no-member
            hidden
            if x:
                hidden
        def g():  # pylint: disable=no-member
            x
            hidden
        shown
        # pylint: disable-next=no-member
        hidden
        shown
        # pylint: disable=no-member
        def h():
            hidden
        # pylint: enable=no-member
        shown
        """);
  }

  @Test
  void ruffsCommentOnALineOfItsOwnCoversTheNextLogicalLine() {
    check(
        "name-defined",
        """
        # ruff: ignore[F821]
        # and why
        if (hidden and
            hidden):
            shown
        x = [
            # ruff: ignore[F821]
            hidden,
            shown,
        ]
        """);
  }

  @Test
  void ruffsRangeEndsAtItsOwnEnableOrWithItsBlock() {
    check(
        "name-defined",
        """
        def f():
            shown
            # ruff: disable[F821]
            if hidden:
                # ruff: enable[F821]
                hidden
        def g():
            shown
            # ruff: disable[F821]
        shown
        # ruff: disable[F821, F401]
        hidden
        # ruff: enable[F821]
        hidden
        # ruff: enable[F821, F401]
        shown
        """);
  }
}
