package plausi.project.modules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import plausi.project.Origin;
import plausi.project.Resolution.Found;

/** Whether a word occurs anywhere in a library's files. */
final class LibraryWords {
  private final StandardLibrary standard;
  private final Map<Path, IdentifierSet> identifiers = new ConcurrentHashMap<>();
  private final Map<Path, List<IdentifierSet>> compiledParts = new ConcurrentHashMap<>();

  LibraryWords(StandardLibrary standard) {
    this.standard = standard;
  }

  boolean mentions(Found module, String identifier) {
    if (module.origin() == Origin.STANDARD_LIBRARY) {
      return standard.mentions(identifier);
    }
    List<Path> places = new ArrayList<>(module.folders());
    Stream.of(module.file(), module.implementation())
        .filter(Objects::nonNull)
        .filter(file -> !module.folders().contains(Disk.parent(file)))
        .forEach(places::add);
    return places.stream()
        .anyMatch(
            place -> identifiers.computeIfAbsent(place, IdentifierSet::under).contains(identifier));
  }

  boolean compiledPartsMention(Found module, String identifier) {
    return module.folders().stream()
        .flatMap(
            folder ->
                compiledParts.computeIfAbsent(folder, IdentifierSet::ofCompiledUnder).stream())
        .anyMatch(words -> words.contains(identifier));
  }
}
