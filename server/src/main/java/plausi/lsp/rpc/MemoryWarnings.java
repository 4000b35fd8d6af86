package plausi.lsp.rpc;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Tells the user, once for each activity, that the heap was too small for it. */
final class MemoryWarnings {
  private final Consumer<String> show;
  private final Set<String> shown = new HashSet<>();

  MemoryWarnings(Consumer<String> show) {
    this.show = show;
  }

  /** Futures and the JSON parser wrap the error in exceptions of their own. */
  static boolean isShortage(Throwable problem) {
    Throwable cause = problem.getCause();
    return problem instanceof OutOfMemoryError || (cause != null && isShortage(cause));
  }

  /** Gives the text, for the request's own answer. */
  String requestFailed() {
    return warn(
        "out of memory while answering a request; allow more with -Xmx in PLAUSI_JAVA_OPTIONS");
  }

  /** The message may have been an edit, which the editor never sends again. */
  void messageLost() {
    warn(
        "out of memory while taking a message from the editor, so open files may be out of step;"
            + " allow more with -Xmx in PLAUSI_JAVA_OPTIONS, and restart the server");
  }

  private synchronized String warn(String text) {
    try {
      if (!shown.contains(text)) {
        show.accept(text);
        shown.add(text);
      }
    } catch (OutOfMemoryError stillShort) {
      // The next shortage tries again.
    }
    return text;
  }
}
