package plausi.infer.verdicts;

import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.Presences;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.scope.OwnNodes;
import plausi.scope.Summary.Fact;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.text.Spelling;

/**
 * Weighs the evidence that a name which nothing sets, read from an unknown object, is a mistake.
 */
final class Slips {
  private static final int FEWEST_COMPANIONS = 2;
  private static final int MOST_READERS = 3;

  /** Names no longer than this often differ by one letter on purpose. */
  static final int LONGEST_SHORT_WORD = 4;

  private Slips() {}

  static AttributeVerdict judge(Context context, Expr.Attribute read, String name) {
    Inference inference = context.inference();
    if (Presences.isDunder(name) || !isRare(inference, read.name())) {
      return AttributeVerdict.skipped();
    }
    Set<String> companions = companions(context, read);
    ClassRef singledOut =
        companions.size() < FEWEST_COMPANIONS ? null : classWithAll(inference, companions);
    if (singledOut != null) {
      Instance instance = new Instance(singledOut, false);
      if (inference.presences.of(instance, name) == Presences.Presence.ABSENT) {
        return AttributeVerdict.suspect(
            Value.of(instance), Spelling.closest(name, inference.vocabulary.namesOf(instance)));
      }
    }
    String meant = inference.misspellings.meant(name);
    boolean foreign =
        companions.stream()
            .anyMatch(
                each ->
                    !inference.vocabulary.isKnown(each)
                        && inference.misspellings.meant(each) == null);
    // Beside a library that cannot be read, a name that is merely similar may well be one of its
    // own.
    boolean unsure =
        meant != null
            && !isBlatant(name, meant)
            && inference.libraries.importsUnreadable(context.id().file())
            && companions.stream()
                .noneMatch(
                    each ->
                        inference.vocabulary.isSetInProject(each)
                            && !inference.namesakes.isInLibraries(each));
    return meant == null || foreign || unsure || !isInUse(context, meant) || !isTelling(name, meant)
        ? AttributeVerdict.skipped()
        : AttributeVerdict.suspect(Value.UNKNOWN, meant);
  }

  /**
   * Whether a name is one that this code would plausibly read. Any short word is one slip from
   * several.
   */
  static boolean isInUse(Context context, String meant) {
    Inference inference = context.inference();
    return !inference.index.scopesInFile(context.id().file(), Fact.READS, meant).isEmpty()
        || inference.namesakes.isOnBuiltins(meant)
        || (meant.length() > LONGEST_SHORT_WORD
            && (inference.index.has(Fact.READS, meant) || !meant.startsWith("test")));
  }

  /** What is read in many places exists, on some object that cannot be seen. */
  static boolean isRare(Inference inference, String name) {
    return inference.index.scopes(Fact.READS, name).size() <= MOST_READERS
        && !inference.index.has(Fact.READS_OFTEN, name);
  }

  /** Whether a difference of one letter looks like a slip, and not like a name in its own right. */
  static boolean isTelling(String written, String meant) {
    int at = firstDifference(written, meant);
    if (isBlatant(written, meant)) {
      return true;
    } else if (written.length() == meant.length()) {
      return written.length() >= 7
          && at > 0
          && at < written.length() - 1
          && written.charAt(at - 1) != '_'
          && Character.isLowerCase(written.charAt(at))
          && Character.isLowerCase(meant.charAt(at));
    }
    String longer = written.length() > meant.length() ? written : meant;
    char extra = longer.charAt(at);
    boolean atEdge = at == 0 || at == longer.length() - 1;
    // Plurals, numbered variants, and private or prefixed twins are names of their own.
    return !Character.isDigit(extra)
        && !(atEdge && (extra == '_' || extra == 's' || at == 0 || longer.equals(written)))
        && longer.length() >= 4;
  }

  /** Whether two letters are swapped, or one is doubled, which no one does on purpose. */
  static boolean isBlatant(String written, String meant) {
    int at = firstDifference(written, meant);
    if (written.length() == meant.length()) {
      return at + 1 < written.length()
          && written.charAt(at) == meant.charAt(at + 1)
          && written.charAt(at + 1) == meant.charAt(at);
    }
    return written.length() > meant.length()
        && at > 0
        && written.charAt(at - 1) == written.charAt(at);
  }

  private static int firstDifference(String one, String other) {
    int at = 0;
    while (at < Math.min(one.length(), other.length()) && one.charAt(at) == other.charAt(at)) {
      at++;
    }
    return at;
  }

  /** The other attributes that a scope reads from the same variable. */
  private static Set<String> companions(Context context, Expr.Attribute read) {
    String path = Nodes.dottedName(read.value());
    Set<String> names = new TreeSet<>();
    if (path != null) {
      OwnNodes.forEach(
          context.scope(),
          node -> {
            if (node instanceof Expr.Attribute other
                && !other.name().equals(read.name())
                && path.equals(Nodes.dottedName(other.value()))
                && context
                    .flow()
                    .versionAt(other.value())
                    .bindings()
                    .equals(context.flow().versionAt(read.value()).bindings())) {
              names.add(context.id().mangle(other.name()));
            }
          });
    }
    return names;
  }

  /** The one class of the project that has all of some names, if no library could have them too. */
  private static @Nullable ClassRef classWithAll(Inference inference, Set<String> names) {
    if (names.stream().filter(name -> !inference.namesakes.isInLibraries(name)).count() < 1) {
      return null;
    }
    Set<ClassRef> candidates = new LinkedHashSet<>();
    for (String name : names) {
      inference
          .index
          .scopes(Fact.MEMBERS, name)
          .forEach(scope -> candidates.add(new ClassRef(scope)));
      inference
          .index
          .scopes(Fact.SELF_WRITES, name)
          .forEach(
              scope ->
                  candidates.add(new ClassRef(Objects.requireNonNull(scope.enclosingClass()))));
    }
    candidates.removeIf(
        type ->
            !names.stream()
                .allMatch(name -> inference.presences.declares(new Instance(type, true), name)));
    return candidates.size() == 1 ? candidates.iterator().next() : null;
  }
}
