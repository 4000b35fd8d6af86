package plausi.cli.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Locale;

/** Standard output, where a full disk is a failure but a reader that has seen enough is not. */
final class StandardOutput extends FileOutputStream {
  StandardOutput() {
    super(FileDescriptor.out);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      super.write(bytes, offset, length);
    } catch (IOException problem) {
      // Java tells a closed pipe, as after "| head", only by its message.
      if (!String.valueOf(problem.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
        throw problem;
      }
    }
  }
}
