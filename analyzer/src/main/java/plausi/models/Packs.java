package plausi.models;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;
import plausi.infer.Trait;

/** The data packs: for each library, a TOML file that lists qualified names under their traits. */
final class Packs {
  /** The packs in the jar. */
  static final List<String> NAMES =
      List.of("standard", "unittest", "pytest", "six", "packaging", "flask");

  static final Packs BUNDLED = new Packs();

  private static final String WILDCARD = ".*";

  private final Map<Trait, Set<String>> names = new EnumMap<>(Trait.class);

  private Packs() {
    for (String pack : NAMES) {
      TomlParseResult table = read(pack);
      if (table.hasErrors()) {
        throw new IllegalStateException(
            "the pack '" + pack + "' is malformed: " + table.errors().get(0));
      }
      for (String key : table.keySet()) {
        Set<String> listed =
            names.computeIfAbsent(
                Trait.valueOf(key.replace('-', '_').toUpperCase(Locale.ROOT)),
                unused -> new TreeSet<>());
        table.getArrayOrEmpty(key).toList().forEach(name -> listed.add((String) name));
      }
    }
  }

  private static TomlParseResult read(String pack) {
    try (InputStream text = Packs.class.getResourceAsStream(pack + ".toml")) {
      return Toml.parse(Objects.requireNonNull(text, pack));
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  /** A listed name that ends in {@code .*} stands for all that is directly in it. */
  boolean has(Trait trait, String name) {
    Set<String> listed = namesWith(trait);
    int dot = name.lastIndexOf('.');
    return listed.contains(name) || (dot > 0 && listed.contains(name.substring(0, dot) + WILDCARD));
  }

  Set<String> namesWith(Trait trait) {
    return names.getOrDefault(trait, Set.of());
  }
}
