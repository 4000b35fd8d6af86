package plausi.syntax;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import plausi.config.PythonVersion;
import plausi.text.DecodedSource;
import plausi.text.SourceDecoder;

/**
 * Measures one thread's processor time and allocation for reading, parsing and validating. The
 * first round is the cold one. Arguments: a file or folder, and the number of rounds.
 */
public final class ParseSpeed {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private ParseSpeed() {}

  public static void main(String[] arguments) throws IOException {
    List<Path> files;
    try (Stream<Path> paths = Files.walk(Path.of(arguments[0]))) {
      files = paths.filter(path -> path.toString().matches(".*\\.pyi?")).sorted().toList();
    }
    for (int round = Integer.parseInt(arguments[1]); round > 0; round--) {
      List<DecodedSource> sources = measure("read", files, SourceDecoder::read);
      long before = heapInUse();
      List<SyntaxTree> trees = measure("parse", sources, source -> Parser.parse(source.text()));
      long kept = heapInUse() - before;
      measure("validate", trees, tree -> Validator.problems(tree, PythonVersion.LATEST));
      long lines = sources.stream().mapToLong(source -> source.text().lines().count()).sum();
      System.out.printf("trees %.1f MB, %d lines%n", kept / 1e6, lines);
    }
  }

  private static <T, R> List<R> measure(String step, List<T> inputs, Function<T, R> work) {
    List<R> results = new ArrayList<>();
    long bytes = THREADS.getCurrentThreadAllocatedBytes();
    long time = THREADS.getCurrentThreadCpuTime();
    for (T input : inputs) {
      results.add(work.apply(input));
    }
    time = THREADS.getCurrentThreadCpuTime() - time;
    bytes = THREADS.getCurrentThreadAllocatedBytes() - bytes;
    System.out.printf("%s %.1f ms %.1f MB; ", step, time / 1e6, bytes / 1e6);
    return results;
  }

  private static long heapInUse() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
