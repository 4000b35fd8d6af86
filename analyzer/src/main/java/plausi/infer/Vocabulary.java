package plausi.infer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bag;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Possibility.Super;
import plausi.project.Query;
import plausi.scope.ScopeId;
import plausi.scope.Summary;
import plausi.scope.Summary.Fact;

/**
 * Which attribute names exist anywhere, and which one a name that exists nowhere was meant to be.
 */
public final class Vocabulary {
  private static final List<Fact> SETTING =
      List.of(
          Fact.MEMBERS, Fact.SELF_WRITES, Fact.OUTSIDE_WRITES, Fact.DEFINES, Fact.GLOBAL_WRITES);
  private static final List<String> COMMON_CLASSES =
      List.of(
          "str",
          "list",
          "dict",
          "set",
          "bytes",
          "int",
          "re.Pattern",
          "re.Match",
          "slice",
          "complex",
          "pathlib.Path");

  private final Inference inference;
  private final Query<String, Boolean> known;
  private final Query<Boolean, Map<Integer, List<String>>> byLength;
  private final Query<Possibility, Set<String>> attributes;
  private final Query<String, Optional<String>> meant;

  Vocabulary(Inference inference) {
    this.inference = inference;
    byLength = inference.query(unused -> groupByLength(), Map.of());
    attributes = inference.query(this::gatherNames, Set.of());
    known = inference.query(this::computeKnown, true);
    meant = inference.query(name -> Optional.ofNullable(findMeant(name)), Optional.empty());
  }

  /**
   * Whether the project or a library that it uses sets a name, or so much as has it in a string.
   */
  public boolean isKnown(String name) {
    return known.get(name);
  }

  public boolean isSetInProject(String name) {
    for (Fact fact : SETTING) {
      if (inference.index.has(fact, name)) {
        return true;
      }
    }
    return false;
  }

  private boolean computeKnown(String name) {
    return !inference.index.isComplete()
        || isSetInProject(name)
        || inference.index.has(Fact.MENTIONS, name)
        || inference.program.modules().standardLibraryMentions(name)
        || inference.libraries.anyMentions(name);
  }

  /**
   * The name, set in the project or read there from a standard object, of which this one is a slip.
   */
  public @Nullable String meant(String name) {
    return meant.get(name).orElse(null);
  }

  private Map<Integer, List<String>> groupByLength() {
    return Stream.of(Fact.MEMBERS, Fact.SELF_WRITES, Fact.OUTSIDE_WRITES, Fact.DEFINES, Fact.READS)
        .flatMap(fact -> inference.index.names(fact).stream())
        .distinct()
        .collect(Collectors.groupingBy(String::length));
  }

  private @Nullable String findMeant(String name) {
    Set<String> candidates = new TreeSet<>();
    for (int length = name.length() - 1; length <= name.length() + 1; length++) {
      for (String each : byLength.get(true).getOrDefault(length, List.of())) {
        if (isSlip(name, each) && (isSetInProject(each) || isKnown(each))) {
          candidates.add(each);
        }
      }
    }
    for (String common : COMMON_CLASSES.subList(0, candidates.isEmpty() ? 4 : 0)) {
      ClassRef type = inference.builtins.type(common);
      namesOf(type == null ? None.NONE : new Instance(type, true)).stream()
          .filter(each -> isSlip(name, each))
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
        namesOf(receiver).stream().filter(each -> isSlip(name, each)).findFirst();
    String attached = own.isPresent() ? null : meant(name);
    return own.orElse(
        attached != null && inference.presences.of(receiver, attached) == Presences.Presence.PRESENT
            ? attached
            : null);
  }

  /** Whether one slip of the fingers turns a name into what was written. */
  public static boolean isSlip(String written, String name) {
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

  /** The attributes that an object is known to have, sorted. */
  public Set<String> namesOf(Possibility receiver) {
    return attributes.get(inference.presences.plain(receiver));
  }

  private Set<String> gatherNames(Possibility receiver) {
    Set<String> names = new TreeSet<>();
    if (receiver instanceof ModuleObject module) {
      Path file = Imports.fileOf(module.module());
      if (file != null) {
        inference.scope(ScopeId.module(file)).flow().localNames().stream()
            .filter(name -> inference.globals.isExported(file, name))
            .forEach(names::add);
        inference.exports.starred(file).names().stream()
            .filter(name -> inference.globals.hasMember(module.module(), name))
            .forEach(names::add);
        names.addAll(
            module.module().folders().isEmpty()
                ? List.of()
                : inference.program.modules().children(file, module.module()));
      }
      return names;
    } else if (receiver instanceof Bag bag) {
      names.addAll(bag.names());
    }
    ClassRef type =
        receiver instanceof ClassObject object
            ? object.type()
            : receiver instanceof Super proxy
                ? proxy.after()
                : inference.builtins.classOf(receiver);
    List<ClassRef> classes =
        new ArrayList<>(type == null ? List.of() : inference.classes.order(type));
    if (type != null
        && receiver instanceof Instance instance
        && !instance.exact()
        && !type.scope().inStub()) {
      classes.addAll(inference.hierarchy.family(type).others());
    }
    for (ClassRef each :
        classes.subList(receiver instanceof Super && !classes.isEmpty() ? 1 : 0, classes.size())) {
      names.addAll(inference.members.names(each));
      if (!each.scope().inStub()
          && !(receiver instanceof ClassObject)
          && !(receiver instanceof Super)) {
        inference.index.namesInFile(each.scope().file(), Fact.SELF_WRITES).stream()
            .filter(name -> !inference.writes.writersIn(each, name).isEmpty())
            .forEach(names::add);
      }
    }
    names.remove(Summary.ANY);
    return names;
  }
}
