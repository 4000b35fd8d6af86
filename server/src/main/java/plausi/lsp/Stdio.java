package plausi.lsp;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.util.function.Consumer;
import plausi.workspace.WarmUp;

/** Runs the server on this process's standard streams. */
public final class Stdio {
  private Stdio() {}

  /** Takes both streams for the protocol, serves until the end, and returns the exit code. */
  public static int serve(String version, Consumer<Routes> features) {
    System.setOut(System.err);
    System.setIn(InputStream.nullInputStream());
    WarmUp.start();
    int code =
        Server.serve(
            new FileInputStream(FileDescriptor.in),
            new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
            version,
            features);
    // An interpreter that is inspecting a module must not outlive the editor either.
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    return code;
  }
}
