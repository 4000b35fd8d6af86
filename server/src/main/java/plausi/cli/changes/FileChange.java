package plausi.cli.changes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A file that was edited, renamed, added or deleted.
 *
 * @param oldPath equals {@code path} unless it was renamed
 * @param before null if it was added
 * @param after null if it was deleted
 */
record FileChange(
    Path oldPath,
    Path path,
    @Nullable CheckedFile before,
    @Nullable CheckedFile after,
    LineMap lines) {
  /** As for git, half of a file must stay for it to count as renamed. */
  private static final double ALIKE = 0.5;

  private record Rename(Path from, Path to, double likeness) {}

  static List<FileChange> between(Map<Path, CheckedFile> before, Map<Path, CheckedFile> after) {
    List<FileChange> changes = new ArrayList<>();
    Map<Path, CheckedFile> gone = new TreeMap<>(before);
    Map<Path, CheckedFile> added = new TreeMap<>();
    after.forEach(
        (path, file) -> {
          CheckedFile old = gone.remove(path);
          if (old == null) {
            added.put(path, file);
          } else if (!old.parsed().text().equals(file.parsed().text())) {
            changes.add(of(path, path, old, file));
          }
        });
    for (Rename rename : renames(gone, added)) {
      if (gone.containsKey(rename.from) && added.containsKey(rename.to)) {
        changes.add(of(rename.from, rename.to, gone.remove(rename.from), added.remove(rename.to)));
      }
    }
    gone.forEach((path, file) -> changes.add(of(path, path, file, null)));
    added.forEach((path, file) -> changes.add(of(path, path, null, file)));
    return changes;
  }

  private static FileChange of(
      Path oldPath, Path path, @Nullable CheckedFile before, @Nullable CheckedFile after) {
    return new FileChange(
        oldPath,
        path,
        before,
        after,
        new LineMap(
            before == null ? List.of() : before.denseLines(),
            after == null ? List.of() : after.denseLines()));
  }

  /** The likeliest first. */
  private static List<Rename> renames(Map<Path, CheckedFile> gone, Map<Path, CheckedFile> added) {
    Map<String, List<Path>> holders = new HashMap<>();
    Map<Path, Integer> sizes = new HashMap<>();
    gone.forEach(
        (path, file) -> {
          Set<String> lines = distinctLines(file);
          sizes.put(path, lines.size());
          lines.forEach(
              line -> holders.computeIfAbsent(line, unused -> new ArrayList<>()).add(path));
        });
    List<Rename> renames = new ArrayList<>();
    added.forEach(
        (path, file) -> {
          Set<String> lines = distinctLines(file);
          Map<Path, Integer> shared = new TreeMap<>();
          for (String line : lines) {
            holders
                .getOrDefault(line, List.of())
                .forEach(old -> shared.merge(old, 1, Integer::sum));
          }
          shared.forEach(
              (old, count) -> {
                double likeness =
                    (double) count / Math.max(lines.size(), sizes.getOrDefault(old, 0));
                if (likeness >= ALIKE) {
                  renames.add(new Rename(old, path, likeness));
                }
              });
        });
    renames.sort(
        Comparator.comparingDouble((Rename rename) -> -rename.likeness)
            .thenComparing(rename -> !rename.from.endsWith(rename.to.getFileName())));
    return renames;
  }

  private static Set<String> distinctLines(CheckedFile file) {
    Set<String> lines = new HashSet<>(file.denseLines());
    lines.remove("");
    return lines;
  }
}
