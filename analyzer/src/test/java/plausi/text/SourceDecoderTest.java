package plausi.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceDecoderTest {
  private static final String UTF8_MARK = "\357\273\277";

  @TempDir Path folder;

  /** Decodes the bytes that have the same numbers as the characters. */
  private static DecodedSource decode(String bytes) {
    return SourceDecoder.decode(bytes.getBytes(ISO_8859_1));
  }

  private static void assertUnreadable(DecodedSource source, String cause) {
    assertThat(source.readable()).isFalse();
    assertThat(source.text()).isEmpty();
    assertThat(source.problem()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "latin-1, ISO-8859-1, é",
    "Latin_1-unix, ISO-8859-1, é",
    "iso8859_15, ISO-8859-15, €",
    "utf8, UTF-8, é",
    "UTF-8-sig, UTF-8, é",
    "cp1251, windows-1251, ж",
    "koi8_r, KOI8-R, ж",
    "mac_roman, x-MacRoman, é",
    "euc_jp, EUC-JP, 日",
    "cp932, windows-31j, ①",
    "cp949, x-windows-949, 똠",
    "gbk, GBK, 中",
    "cp950, x-windows-950, 功",
    "euc-jp, EUC-JP, 丂",
    "shift_jisx0213, x-SJIS_0213, 𠀋",
    "gb18030, GB18030, 😀"
  })
  void followsTheCodingLineBothWays(String declared, String charset, String letter)
      throws IOException {
    String text =
        "#!/usr/bin/python\r\n# -*- coding: " + declared + " -*-\r\na = '" + letter + "'\r\n";
    byte[] bytes = text.getBytes(Charset.forName(charset));
    DecodedSource source = SourceDecoder.decode(bytes);
    assertThat(source.text()).isEqualTo(text);
    assertThat(source.problem()).isNull();
    assertThat(SourceEncoder.encode(source, text)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a = 1\n# coding: nope\n",
        "\n\n# coding: nope\n",
        "a = 1  # coding: nope\n",
        "# coding : nope",
        "",
        "#"
      })
  void ignoresWhatIsNoCodingLine(String text) {
    assertThat(decode(text)).isEqualTo(DecodedSource.of(text));
  }

  @Test
  void aByteOrderMarkIsSetAsideAndRestored() throws IOException {
    DecodedSource source = decode(UTF8_MARK + "a");
    assertThat(source.text()).isEqualTo("a");
    assertThat(SourceEncoder.encode(source, "b")).isEqualTo((UTF8_MARK + "b").getBytes(ISO_8859_1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void wideEncodingsAreReadAndFlagged(String charset) throws IOException {
    byte[] bytes = "\uFEFFa = 'é'".getBytes(Charset.forName(charset));
    DecodedSource source = SourceDecoder.decode(bytes);
    assertThat(source.text()).isEqualTo("a = 'é'");
    assertThat(source.problem()).contains(charset.substring(0, 6), "Python refuses");
    assertThat(SourceEncoder.encode(source, source.text())).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 3, 9})
  void aFileIsReadWholeThoughItsSizeHasChanged(int expected) throws IOException {
    byte[] bytes = {1, 2, 3};
    assertThat(SourceDecoder.readAll(new ByteArrayInputStream(bytes), expected)).isEqualTo(bytes);
  }

  @Test
  void aRealReplacementCharacterIsNoError() {
    assertThat(decode("'\357\277\275'").problem()).isNull();
  }

  @Test
  void undecodableBytesNameTheCause() {
    assertUnreadable(decode("a\r\nb = '\351'"), "byte 0xE9 on line 2 is not valid UTF-8");
    assertUnreadable(decode("# coding: ascii\n'\351'"), "not valid ascii");
    assertUnreadable(decode("# coding: uft-8"), "'uft-8', which Python does not know");
    assertUnreadable(decode("# coding: -"), "does not know");
    assertUnreadable(decode("# coding: utf-16\n"), "cannot use for source code");
    assertUnreadable(decode(UTF8_MARK + "# coding: latin-1"), "byte-order mark");
    assertUnreadable(decode("\177ELF\n\0\0\377"), "null byte on line 2");
  }

  @Test
  void whatCannotBeReadNamesTheCause() throws IOException {
    assertUnreadable(SourceDecoder.read(folder.resolve("gone.py")), "no longer exists");
    assertUnreadable(SourceDecoder.read(folder), "folder");
    Path huge = folder.resolve("huge.py");
    try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
      file.setLength(SourceDecoder.LARGEST_FILE + 1L);
    }
    assertUnreadable(SourceDecoder.read(huge), "larger than 32 MB");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void pipesAndBadLinksAreNotOpened() throws Exception {
    Path pipe = folder.resolve("pipe.py");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    assertUnreadable(SourceDecoder.read(pipe), "pipe");
    Path loop = folder.resolve("loop.py");
    assertUnreadable(
        SourceDecoder.read(Files.createSymbolicLink(loop, loop)), "cannot read this file");
    assertUnreadable(
        SourceDecoder.read(
            Files.createSymbolicLink(folder.resolve("link.py"), folder.resolve("gone.py"))),
        "link to a file that does not exist");
  }

  @ParameterizedTest
  @CsvSource({
    "iso-2022-jp, 1b2442467c4b5c1b2842, 日本",
    "iso2022_kr, 1b2429430e47510f, 한",
    "hz, 7e7b56507e7d7e7e, 中~",
    "kz1048, a3, Ә"
  })
  void readsWhatJavaMayLack(String declared, String bytes, String letters) {
    String start = "# coding: " + declared + "\n'";
    DecodedSource source =
        decode(start + new String(HexFormat.of().parseHex(bytes), ISO_8859_1) + "'");
    assertThat(source.text()).isEqualTo(start + letters + "'");
  }

  @Test
  void aTableRefusesWhatItsCodecDoes() {
    assertUnreadable(decode("# coding: cp950\n'\245'"), "byte 0xA5 on line 2");
    assertThatThrownBy(() -> SourceEncoder.encode(decode("# coding: koi8-r\n"), "日"))
        .hasMessageContaining("cannot hold");
    assertThatThrownBy(() -> SourceEncoder.encode(decode("# coding: hz\n"), "a"))
        .hasMessageContaining("cannot be written");
  }
}
