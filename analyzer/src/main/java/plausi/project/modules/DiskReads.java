package plausi.project.modules;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The files and folders that one finder has looked at. Its answers hold until one of them changes,
 * wherever that lies, and whether or not the project indexes it.
 */
final class DiskReads {
  private record Listing(Stamp stamp, Collection<String> names) {}

  private static final int DEEPEST_FOLDER = 32;

  private final boolean recording;
  private final Map<Path, Stamp> files = new ConcurrentHashMap<>();
  private final Map<Path, Listing> folders = new ConcurrentHashMap<>();
  private final Set<Path> trees = ConcurrentHashMap.newKeySet();

  /** A run that ends before anything can change need not record. */
  DiskReads(boolean recording) {
    this.recording = recording;
  }

  /** Notes a file that is about to be read. */
  Path reading(Path file) {
    if (recording) {
      files.computeIfAbsent(file, Stamp::of);
    }
    return file;
  }

  List<String> list(Path folder) {
    if (!recording) {
      return Disk.names(folder);
    }
    Stamp stamp = Stamp.of(folder);
    List<String> names = Disk.names(folder);
    folders.putIfAbsent(folder, new Listing(stamp, names));
    return names;
  }

  /** Notes all the modules of a package, unless an installer would replace it whole. */
  void readingTree(Path top) {
    if (recording && !Disk.isInstalled(top) && trees.add(top)) {
      readingTree(top, DEEPEST_FOLDER);
    }
  }

  private void readingTree(Path folder, int depth) {
    for (String name : list(folder)) {
      Path entry = matters(name) ? Host.resolve(folder, name) : null;
      if (entry != null && !Files.isDirectory(entry)) {
        reading(entry);
      } else if (entry != null && depth > 0 && !Files.isSymbolicLink(entry)) {
        readingTree(entry, depth - 1);
      }
    }
  }

  boolean haveChanged() {
    for (Map.Entry<Path, Stamp> file : files.entrySet()) {
      if (!Stamp.of(file.getKey()).equals(file.getValue())) {
        return true;
      }
    }
    for (Map.Entry<Path, Listing> folder : folders.entrySet()) {
      Stamp stamp = Stamp.of(folder.getKey());
      if (!stamp.equals(folder.getValue().stamp)) {
        List<String> names = Disk.names(folder.getKey());
        if (!thatMatter(names).equals(thatMatter(folder.getValue().names))) {
          return true;
        }
        folder.setValue(new Listing(stamp, names));
      }
    }
    return false;
  }

  private static List<String> thatMatter(Collection<String> names) {
    return names.stream().filter(DiskReads::matters).toList();
  }

  /** Logs, swap files and bytecode come and go all the time. */
  private static boolean matters(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0
        ? !ProjectFiles.isSkippedName(name) && !Character.isDigit(name.charAt(0))
        : ProjectMarkers.isMarker(name)
            || (!name.startsWith(".") && name.substring(dot + 1).matches("py[icdx]?|so|pth"));
  }
}
