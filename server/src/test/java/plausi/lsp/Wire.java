package plausi.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntBiFunction;
import org.junit.jupiter.api.Assertions;
import plausi.lsp.features.Features;

/**
 * The bytes to and from a server. It shares no code with the server, and tolerates no stray byte.
 */
public final class Wire implements AutoCloseable {
  static final int PATIENCE_SECONDS = Integer.getInteger("plausi.patience", 60);

  private final OutputStream output;
  private final CompletableFuture<Integer> exitCode;
  private final BlockingQueue<Object> inbox = new LinkedBlockingQueue<>();

  private Wire(InputStream input, OutputStream output, CompletableFuture<Integer> exitCode) {
    this.output = output;
    this.exitCode = exitCode;
    daemon(() -> read(new BufferedInputStream(input)));
  }

  /** A server in this JVM, which starts at once. */
  public static Wire inProcess() {
    return inProcess((input, output) -> Server.serve(input, output, "test", Features::register));
  }

  static Wire inProcess(ToIntBiFunction<InputStream, OutputStream> serve) {
    MemoryPipe toServer = new MemoryPipe();
    MemoryPipe fromServer = new MemoryPipe();
    CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    daemon(() -> exitCode.complete(serve.applyAsInt(toServer, fromServer.sink())));
    return new Wire(fromServer, toServer.sink(), exitCode);
  }

  public static Wire to(Process server) {
    return new Wire(
        server.getInputStream(),
        server.getOutputStream(),
        server.onExit().thenApply(Process::exitValue));
  }

  void send(String body) {
    sendRaw("Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body);
  }

  void sendRaw(String text) {
    try {
      output.write(text.getBytes(UTF_8));
      output.flush();
    } catch (IOException closed) {
      throw new UncheckedIOException(closed);
    }
  }

  /** The next message; the test fails, saying what it was waiting for, if none comes. */
  JsonObject receive(String awaited) {
    try {
      Object next = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
      return next instanceof JsonObject message
          ? message
          : Assertions.fail("still waiting for " + awaited, (Throwable) next);
    } catch (InterruptedException interrupted) {
      throw new IllegalStateException(interrupted);
    }
  }

  int exitCode() {
    return exitCode.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
  }

  @Override
  public void close() throws IOException {
    output.close();
    exitCode();
  }

  private void read(InputStream input) {
    try {
      while (true) {
        String header = "";
        while (!header.endsWith("\r\n\r\n")) {
          int next = input.read();
          assertThat(next).as("the server's output, after '%s'", header).isNotNegative();
          header += (char) next;
        }
        assertThat(header).matches("Content-Length: \\d+\r\n\r\n");
        byte[] body = input.readNBytes(Integer.parseInt(header.replaceAll("\\D", "")));
        inbox.add(JsonParser.parseString(new String(body, UTF_8)).getAsJsonObject());
      }
    } catch (IOException | RuntimeException | AssertionError problem) {
      inbox.add(problem);
    }
  }

  private static void daemon(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
  }
}
