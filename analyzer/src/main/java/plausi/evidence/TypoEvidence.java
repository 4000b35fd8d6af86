package plausi.evidence;

import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.index.Summary;
import plausi.index.Summary.Fact;
import plausi.infer.AttributeUses;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Presence;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;

/**
 * Weighs the evidence that a name which nothing sets, read from an unknown object, is a mistake.
 */
final class TypoEvidence {

  private static final int MOST_READERS = 3;

  /** Names no longer than this often differ by one letter on purpose. */
  static final int LONGEST_SHORT_WORD = 4;

  private TypoEvidence() {}

  /** Judges a name that exists nowhere, read from something that is only partly known. */
  static @Nullable Suspicion weigh(
      Context context, Expr.Attribute read, Value receiver, String name) {
    Inference inference = context.inference();
    boolean rare = isRare(inference, read.name());
    Suspicion weak = null;
    for (Possibility each : receiver.possibilities()) {
      Presence presence = inference.lookup.of(each, name);
      String meant = Evidence.of(inference).misspellings.meantOn(each, name);
      if (meant == null) {
        continue;
      }
      boolean telling =
          isTelling(name, meant)
              && (rare || (presence == Presence.ABSENT && inference.libraries.isFromLibrary(each)));
      if (presence.compareTo(Presence.UNFINISHED) >= 0
          && (telling || (rare && !receiver.isUnreadable()))) {
        return new Suspicion(Value.of(each), true, meant);
      } else if (telling
          && weak == null
          && (presence == Presence.DYNAMIC
              ? !isFilledFromData(context, read, each, meant)
              : isBlatant(name, meant)
                  || (presence != Presence.OPAQUE && name.length() > LONGEST_SHORT_WORD))) {
        weak = new Suspicion(Value.of(each), presence == Presence.DYNAMIC, meant);
      }
    }
    if (weak != null
        || receiver.isUnreadable()
        || receiver.any(
            each ->
                each instanceof Instance
                    && (inference.lookup.of(each, name) == Presence.OPAQUE
                        || isFilledFromData(
                            context,
                            read,
                            each,
                            Objects.requireNonNullElse(
                                Evidence.of(inference).misspellings.meant(name), name))))) {
      return weak;
    }
    return rare ? ofUnknown(context, read, name) : null;
  }

  /**
   * A key from data may be near any name, so only one that others read from outside is a likely
   * aim.
   */
  private static boolean isFilledFromData(
      Context context, Expr.Attribute read, Possibility receiver, String meant) {
    Inference inference = context.inference();
    return receiver instanceof Instance instance
        && !Nodes.lastName(read.value()).equals(context.scope().selfName())
        && !inference.writes.writers(instance.type(), instance.exact(), Summary.ANY).isEmpty()
        && inference.members.find(instance.type(), meant) == null
        && !isBuiltFromKeywords(inference, instance.type())
        && inference.index.scopes(Fact.READS, meant).size() <= 1
        && !inference.index.has(Fact.READS_OFTEN, meant);
  }

  private static @Nullable Suspicion ofUnknown(Context context, Expr.Attribute read, String name) {
    Inference inference = context.inference();
    Evidence evidence = Evidence.of(inference);
    String meant = evidence.misspellings.meant(name);
    if (meant == null || !isInUse(context, meant) || !isTelling(name, meant)) {
      return null;
    }
    Set<String> companions = AttributeUses.alongPath(context, read.value());
    companions.remove(name);
    boolean foreign =
        companions.stream()
            .anyMatch(
                each ->
                    !inference.vocabulary.isKnown(each)
                        && evidence.misspellings.meant(each) == null);
    // Beside a library that cannot be read, a name that is merely similar may well be one of its
    // own.
    boolean unsure =
        !isBlatant(name, meant)
            && inference.libraries.importsUnreadable(context.id().file())
            && companions.stream()
                .noneMatch(
                    each ->
                        inference.vocabulary.isSetInProject(each)
                            && !evidence.namesakes.isInLibraries(each));
    return foreign || unsure ? null : new Suspicion(Value.UNKNOWN, false, meant);
  }

  /**
   * Whether a name is one that this code would plausibly read. Any short word is one slip from
   * several.
   */
  static boolean isInUse(Context context, String meant) {
    Inference inference = context.inference();
    return !inference.index.scopesInFile(context.id().file(), Fact.READS, meant).isEmpty()
        || Evidence.of(inference).namesakes.isOnBuiltins(meant)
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
        && !(extra == '_' && longer.equals(written))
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

  /** The names of keywords are written out where they are passed. */
  private static boolean isBuiltFromKeywords(Inference inference, ClassRef type) {
    return inference.writes.writers(type, true, Summary.ANY).stream()
        .allMatch(
            writer ->
                Each.any(
                    inference.scope(writer).parameters(),
                    parameter -> parameter.kind() == Parameter.Kind.VAR_KEYWORD));
  }
}
