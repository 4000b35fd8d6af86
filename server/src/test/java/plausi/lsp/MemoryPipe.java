package plausi.lsp;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** A pipe that, unlike the JDK's, outlives the threads that write to it and their interrupts. */
final class MemoryPipe extends InputStream {
  private final BlockingQueue<byte[]> chunks = new LinkedBlockingQueue<>();
  private InputStream current = InputStream.nullInputStream();
  private boolean ended;

  OutputStream sink() {
    return new OutputStream() {
      @Override
      public void write(int oneByte) {
        chunks.add(new byte[] {(byte) oneByte});
      }

      @Override
      public void write(byte[] bytes, int start, int length) {
        if (length > 0) {
          chunks.add(Arrays.copyOfRange(bytes, start, start + length));
        }
      }

      @Override
      public void close() {
        chunks.add(new byte[0]);
      }
    };
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int start, int length) throws IOException {
    if (!ended && current.available() == 0) {
      try {
        byte[] chunk = chunks.take();
        ended = chunk.length == 0;
        current = new ByteArrayInputStream(chunk);
      } catch (InterruptedException interrupted) {
        throw new InterruptedIOException();
      }
    }
    return current.read(into, start, length);
  }
}
