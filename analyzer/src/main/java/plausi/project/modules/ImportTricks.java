package plausi.project.modules;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import plausi.project.Resolution.Found;

/** Spots, by words in its source, a module whose submodules need not be the files in its folder. */
final class ImportTricks {
  private static final List<String> PATH_WORDS = List.of("__path__", "declare_namespace");
  private static final List<String> HOOK_WORDS = List.of("sys.modules", "meta_path", "apipkg");

  private final Map<Path, List<String>> wordsByFile = new ConcurrentHashMap<>();
  private final DiskReads reads;

  ImportTricks(DiskReads reads) {
    this.reads = reads;
  }

  /** Whether the package may have submodules in other folders. */
  boolean extendsPath(Found module) {
    return words(module).stream().anyMatch(PATH_WORDS::contains);
  }

  /** Whether importing the module may make names importable that no file has. */
  boolean conjuresSubmodules(Found module) {
    Path file = module.file();
    boolean isCompiled =
        file != null && module.implementation() == null && Disk.name(file).endsWith(".pyi");
    return isCompiled || !words(module).isEmpty();
  }

  private List<String> words(Found module) {
    Path source = module.implementation() != null ? module.implementation() : module.file();
    return source == null ? List.of() : wordsByFile.computeIfAbsent(source, this::wordsIn);
  }

  private List<String> wordsIn(Path file) {
    String text = Disk.text(reads.reading(file));
    return Stream.concat(PATH_WORDS.stream(), HOOK_WORDS.stream()).filter(text::contains).toList();
  }
}
