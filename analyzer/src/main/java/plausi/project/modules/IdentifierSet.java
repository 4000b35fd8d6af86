package plausi.project.modules;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The words of a library's files, kept as 32-bit hashes. A rare collision claims a word that is not
 * there, which can only silence a warning.
 */
final class IdentifierSet {
  private static final int SEED = 0x811c9dc5;
  private static final int DEEPEST_FOLDER = 32;

  /** Larger binaries are numerical kernels, whose bytes would take seconds and name nothing. */
  private static final long LARGEST_FILE = 32L << 20;

  private record Scan(long state, IdentifierSet words) {}

  /** Outlives finders, which are made anew whenever a project's file appears. */
  private static final Map<Path, Scan> SCANS = new ConcurrentHashMap<>();

  /** Open addressing; zero marks a free slot. */
  private int[] table = new int[1 << 10];

  private int size;

  private IdentifierSet() {}

  static IdentifierSet of(byte[] text) {
    IdentifierSet words = new IdentifierSet();
    words.add(words.scan(SEED, text, text.length));
    return words;
  }

  /** The words of a file, or of the modules below a folder; scanned again after a change. */
  static IdentifierSet under(Path path) {
    long state = stateOf(path);
    return SCANS.compute(
            path,
            (key, known) ->
                known != null && known.state == state ? known : new Scan(state, walk(path)))
        .words;
  }

  /** An installer replaces a package's folder, but an editable one's files change in place. */
  private static long stateOf(Path path) {
    long[] state = {path.toFile().lastModified()};
    if (!Disk.isInstalled(path)) {
      forEachModule(path, folder -> true, file -> state[0] += Stamp.of(file).hashCode());
    }
    return state[0];
  }

  /** The words of each compiled module in a package; one that is rebuilt is scanned again. */
  static List<IdentifierSet> ofCompiledUnder(Path folder) {
    List<IdentifierSet> each = new ArrayList<>();
    forEachModule(
        folder,
        // A project's package may hold, or link to, any amount of data.
        inner -> inner.equals(folder) || Files.exists(inner.resolve("__init__.py")),
        file -> {
          if (isCompiled(Disk.name(file))) {
            each.add(under(file));
          }
        });
    return each;
  }

  boolean contains(String identifier) {
    int hash = SEED;
    for (byte next : identifier.getBytes(StandardCharsets.UTF_8)) {
      hash = mix(hash, next);
    }
    return table[slot(hash)] != 0;
  }

  private static IdentifierSet walk(Path top) {
    IdentifierSet words = new IdentifierSet();
    byte[] buffer = new byte[1 << 16];
    forEachModule(
        top, folder -> !Disk.name(folder).equals("__pycache__"), file -> words.scan(file, buffer));
    return words;
  }

  private static boolean isCompiled(String name) {
    return name.endsWith(".so") || name.endsWith(".pyd");
  }

  private static void forEachModule(Path top, Predicate<Path> enters, Consumer<Path> action) {
    try {
      Files.walkFileTree(
          top,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          DEEPEST_FOLDER,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
              return enters.test(folder) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              String name = Disk.name(file);
              boolean isModule = name.endsWith(".py") || name.endsWith(".pyi") || isCompiled(name);
              if (isModule && attributes.isRegularFile() && attributes.size() <= LARGEST_FILE) {
                action.accept(file);
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException problem) {
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException vanished) {
      // The words read so far are the best answer there is.
    }
  }

  private void scan(Path file, byte[] buffer) {
    try (InputStream input = Files.newInputStream(file)) {
      int hash = SEED;
      for (int length = input.read(buffer); length >= 0; length = input.read(buffer)) {
        hash = scan(hash, buffer, length);
      }
      add(hash);
    } catch (IOException unreadable) {
      // Python could not import it either.
    }
  }

  /** Adds each finished word, and returns the hash of the one that the buffer's end cut short. */
  private int scan(int unfinished, byte[] bytes, int length) {
    int hash = unfinished;
    for (int index = 0; index < length; index++) {
      int next = bytes[index];
      int lower = next | 0x20;
      if ((lower >= 'a' && lower <= 'z')
          || next == '_'
          || (next >= '0' && next <= '9')
          || next < 0) {
        hash = mix(hash, next);
      } else if (hash != SEED) {
        add(hash);
        hash = SEED;
      }
    }
    return hash;
  }

  private static int mix(int hash, int next) {
    return Integer.rotateLeft((hash ^ next) * 0x9e3779b1, 13);
  }

  private void add(int hash) {
    int slot = slot(hash);
    if (table[slot] != 0) {
      return;
    }
    table[slot] = hash | 1;
    if (++size * 2 > table.length) {
      int[] old = table;
      table = new int[old.length * 2];
      for (int kept : old) {
        if (kept != 0) {
          table[slot(kept)] = kept;
        }
      }
    }
  }

  private int slot(int hash) {
    int key = hash | 1;
    int slot = (key ^ (key >>> 15)) & (table.length - 1);
    while (table[slot] != 0 && table[slot] != key) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }
}
