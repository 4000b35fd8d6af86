package plausi.project.modules;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** What can be told of a file without reading it. An equal stamp means that it has not changed. */
public record Stamp(long modified, long size, int identity) {
  static final Stamp ABSENT = new Stamp(0, -1, 0);

  public static Stamp of(Path file) {
    try {
      BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
      return new Stamp(
          seen.lastModifiedTime().to(TimeUnit.NANOSECONDS),
          seen.size(),
          Objects.hashCode(seen.fileKey()));
    } catch (IOException gone) {
      return ABSENT;
    }
  }

  public static Map<Path, Stamp> ofAll(Iterable<Path> files) {
    Map<Path, Stamp> stamps = new HashMap<>();
    files.forEach(file -> stamps.put(file, of(file)));
    return stamps;
  }
}
