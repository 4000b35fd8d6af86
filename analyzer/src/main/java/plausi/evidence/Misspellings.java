package plausi.evidence;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import plausi.index.Summary.Fact;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Presence;
import plausi.query.Query;

/** Which name was meant by one that exists nowhere. */
public final class Misspellings {
  private static final List<Fact> SET_OR_READ =
      List.of(Fact.MEMBERS, Fact.SELF_WRITES, Fact.OUTSIDE_WRITES, Fact.DEFINES, Fact.READS);
  private static final List<String> COMMON_CLASSES = List.of("str", "list", "dict", "set");

  private final Inference inference;
  private final Query<Fact, TypoIndex> slips;
  private final Query<String, Optional<String>> meant;

  Misspellings(Inference inference) {
    this.inference = inference;
    slips =
        inference.query(
            fact -> new TypoIndex(inference.index.names(fact)), new TypoIndex(List.of()));
    meant = inference.query(name -> Optional.ofNullable(findMeant(name)), Optional.empty());
  }

  /**
   * The name, set in the project or read there from a standard object, of which this one is a slip.
   */
  public @Nullable String meant(String name) {
    return meant.get(name).orElse(null);
  }

  /** The names, of those that the project holds a fact about, of which this one is a slip. */
  public List<String> among(Fact fact, String written) {
    return slips.get(fact).meantBy(written);
  }

  private @Nullable String findMeant(String name) {
    Set<String> candidates = new TreeSet<>();
    for (Fact fact : SET_OR_READ) {
      for (String each : among(fact, name)) {
        if (inference.vocabulary.isSetInProject(each) || inference.vocabulary.isKnown(each)) {
          candidates.add(each);
        }
      }
    }
    for (String common : candidates.isEmpty() ? COMMON_CLASSES : List.<String>of()) {
      ClassRef type = inference.builtins.type(common);
      inference.vocabulary.namesOf(type == null ? None.NONE : new Instance(type, true)).stream()
          .filter(each -> isTypo(name, each))
          .forEach(candidates::add);
    }
    return candidates.stream()
        .max(
            Comparator.<String>comparingInt(each -> inference.index.scopes(Fact.READS, each).size())
                .thenComparing(Comparator.reverseOrder()))
        .orElse(null);
  }

  /** The attribute of an object of which a name is a slip. */
  public @Nullable String meantOn(Possibility receiver, String name) {
    Optional<String> own =
        inference.vocabulary.namesOf(receiver).stream()
            .filter(each -> isTypo(name, each))
            .findFirst();
    String attached = own.isPresent() ? null : meant(name);
    return own.orElse(
        attached != null && inference.lookup.of(receiver, attached) == Presence.PRESENT
            ? attached
            : null);
  }

  /** Whether one slip of the fingers turns a name into what was written. */
  public static boolean isTypo(String written, String name) {
    if (Math.abs(written.length() - name.length()) > 1
        || name.length() < 3
        || written.equals(name)
        || (written.charAt(0) != name.charAt(0)
            && written.charAt(written.length() - 1) != name.charAt(name.length() - 1))) {
      return false;
    }
    int shorter = Math.min(written.length(), name.length());
    int at = 0;
    while (at < shorter && written.charAt(at) == name.charAt(at)) {
      at++;
    }
    int rest = shorter - at;
    if (written.length() != name.length()) {
      return written.regionMatches(written.length() - rest, name, name.length() - rest, rest);
    }
    return written.regionMatches(at + 1, name, at + 1, rest - 1)
        || (written.charAt(at) == name.charAt(at + 1)
            && written.charAt(at + 1) == name.charAt(at)
            && written.regionMatches(at + 2, name, at + 2, rest - 2));
  }
}
