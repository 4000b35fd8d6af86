package plausi.infer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import plausi.flow.ScopeId;
import plausi.index.Summary;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bag;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.Super;
import plausi.query.Query;

/** Which attribute names exist anywhere, and which of them an object has. */
public final class Vocabulary {
  private static final List<Fact> SETTING =
      List.of(
          Fact.MEMBERS, Fact.SELF_WRITES, Fact.OUTSIDE_WRITES, Fact.DEFINES, Fact.GLOBAL_WRITES);

  private final Inference inference;
  private final Query<String, Boolean> known;
  private final Query<Possibility, Set<String>> attributes;

  Vocabulary(Inference inference) {
    this.inference = inference;
    attributes = inference.query(this::gatherNames, Set.of());
    known = inference.query(this::computeKnown, true);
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

  /** The attributes that an object is known to have, sorted. */
  public Set<String> namesOf(Possibility receiver) {
    return attributes.get(inference.lookup.plain(receiver));
  }

  private Set<String> gatherNames(Possibility receiver) {
    Set<String> names = new TreeSet<>();
    if (receiver instanceof ModuleObject module) {
      Path file = module.module().fileToRead();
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
