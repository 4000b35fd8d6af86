package plausi.project.modules;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import plausi.index.ParsedFile;
import plausi.syntax.Parser;
import plausi.text.DecodedSource;
import plausi.text.SourceDecoder;

/**
 * The copy of typeshed in the jar. Its files have paths in the user's cache, so that they can be
 * handled like any others, but are written there only when an editor is to show one.
 */
final class BundledStubs {
  /** The names in each folder, by the folder's path from the root with a slash after each part. */
  private static final Map<String, Set<String>> LISTINGS = new HashMap<>();

  private static final Map<Path, ParsedFile> PARSED = new ConcurrentHashMap<>();

  static final Path ROOT = readIndex();

  private BundledStubs() {}

  private static Path readIndex() {
    String[] lines = new String(resource("FILES"), StandardCharsets.UTF_8).split("\n", -1);
    for (int line = 1; line < lines.length; line++) {
      String file = lines[line];
      for (int start = 0; start < file.length(); ) {
        int slash = file.indexOf('/', start);
        int end = slash < 0 ? file.length() : slash;
        LISTINGS
            .computeIfAbsent(file.substring(0, start), folder -> new HashSet<>())
            .add(file.substring(start, end));
        start = end + 1;
      }
    }
    return Host.current().cache().resolve("typeshed-" + lines[0]).resolve("stdlib");
  }

  static boolean contains(Path file) {
    return file.startsWith(ROOT)
        && names(Disk.parent(file)).contains(Disk.name(file))
        && names(file).isEmpty();
  }

  static Set<String> names(Path folder) {
    return LISTINGS.getOrDefault(folder.equals(ROOT) ? "" : relative(folder) + "/", Set.of());
  }

  /** The stubs never change, so every program shares their trees. */
  static ParsedFile parsed(Path file) {
    return PARSED.computeIfAbsent(
        file,
        unused -> {
          DecodedSource source = SourceDecoder.decode(bytes(file));
          return new ParsedFile(file, source, Parser.parseTidyStub(source.text()));
        });
  }

  static byte[] bytes(Path file) {
    return resource("stdlib/" + relative(file));
  }

  /** Every identifier of every stub, one a line. */
  static byte[] identifiers() {
    return resource("IDENTIFIERS");
  }

  /** The modules whose stubs define a function, class or variable of a name. */
  static List<String> modulesDefining(String name) {
    String index = Definitions.TEXT;
    int start = index.indexOf("\n" + name + " ");
    return start < 0
        ? List.of()
        : Splitter.on(' ')
            .splitToList(
                index.substring(start + name.length() + 2, index.indexOf('\n', start + 1)));
  }

  /** Read only when first needed. */
  private static final class Definitions {
    /** Each line is a name, and the modules that define it. */
    static final String TEXT = new String(resource("DEFINITIONS"), StandardCharsets.ISO_8859_1);
  }

  static void write(Path file) throws IOException {
    byte[] content = bytes(file);
    // Positions refer to the jar's text, so a copy that was edited is replaced.
    if (!Files.isRegularFile(file) || !Arrays.equals(content, Files.readAllBytes(file))) {
      Disk.write(file, content);
    }
  }

  private static String relative(Path path) {
    return ROOT.relativize(path).toString().replace('\\', '/');
  }

  private static byte[] resource(String name) {
    try {
      byte[] content = JarResources.read("plausi/typeshed/" + name);
      if (content == null) {
        throw new IllegalStateException(
            "this build of plausi lacks typeshed's " + name + "; build it again with Maven");
      }
      return content;
    } catch (IOException problem) {
      throw new UncheckedIOException(
          "cannot read typeshed's " + name + " from plausi's jar", problem);
    }
  }
}
