package plausi.stubs;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Value;
import plausi.semantic.TypeText;

/** Writes inferred values as annotations that a stub can import. */
final class InferredTypes {
  /** Names are marked first and spelt later, so that only those which are used get imported. */
  private static final java.util.regex.Pattern MARK =
      java.util.regex.Pattern.compile("<([^<>:]*):([^<>]*)>(?=(\\[?))");

  private static final String ANY = "<typing:Any>";
  private static final int LONGEST_UNION = 4;
  private static final Set<String> ABSTRACT_COLLECTIONS =
      Set.of(
          "Iterable",
          "Iterator",
          "Generator",
          "AsyncIterable",
          "AsyncIterator",
          "AsyncGenerator",
          "Awaitable",
          "Coroutine",
          "Collection",
          "Sequence",
          "MutableSequence",
          "Mapping",
          "MutableMapping",
          "KeysView",
          "ValuesView",
          "ItemsView");

  private final ModuleStub stub;
  private final Set<String> hidden;
  private final TypeText marker;

  InferredTypes(ModuleStub stub, Set<String> hidden) {
    this.stub = stub;
    this.hidden = hidden;
    marker = new TypeText(stub.semantics, (module, name) -> "<" + module + ":" + name + ">");
  }

  /**
   * Null if nothing useful is known. A value that may also be something else ends in {@code |
   * Incomplete}.
   */
  @Nullable String of(Value value) {
    Value usable = usable(value);
    String marked = usable.possibilities().size() > LONGEST_UNION ? null : marker.of(usable);
    if (marked == null || marked.startsWith(ANY)) {
      return null;
    }
    return MARK.matcher(marked)
        .replaceAll(
            mark ->
                java.util.regex.Matcher.quoteReplacement(
                    spell(mark.group(1), mark.group(2))
                        + (mark.group(3).isEmpty()
                            ? openArguments(mark.group(1), mark.group(2))
                            : "")));
  }

  /** Drops what callers only happen to pass, and classes that have no name outside a function. */
  private Value usable(Value value) {
    if (value.isObserved() && !stub.generator.options.callSites()) {
      return Value.UNKNOWN;
    }
    // Tuples of several lengths stand for a tuple of any length.
    List<Integer> lengths =
        value.possibilities().stream()
            .filter(Items.class::isInstance)
            .map(each -> ((Items) each).items().size())
            .distinct()
            .toList();
    return value.map(
        each -> {
          ClassRef type =
              each instanceof Instance instance
                  ? instance.type()
                  : each instanceof ClassObject object ? object.type() : null;
          if (type != null && type.name().endsWith("NotImplementedType")) {
            return Value.NEVER;
          } else if (type != null && !isImportable(type)) {
            return Value.UNKNOWN;
          } else if (each instanceof Instance instance
              && value.any(other -> isBaseOf(other, instance))) {
            return Value.NEVER;
          } else if (each instanceof Instance instance
              && stub.semantics.classes().isBuiltin(type, "dict")
              && instance.arguments().size() == 2
              && instance.arguments().get(0).isOpen()
              && instance.arguments().get(1).possibilities().isEmpty()) {
            // Inference gives an empty dictionary string keys until it learns better.
            return Value.of(new Instance(instance.type(), true));
          } else if (each instanceof Instance instance) {
            return Value.of(
                new Instance(
                    instance.type(),
                    instance.arguments().stream().map(this::usable).toList(),
                    instance.exact(),
                    null));
          } else if (each instanceof Items items && items.tuple() && lengths.size() > 1) {
            return stub.semantics
                .values()
                .instance(
                    "tuple",
                    usable(
                        Value.union(
                            value.possibilities().stream()
                                .filter(Items.class::isInstance)
                                .flatMap(other -> ((Items) other).items().stream())
                                .toList())));
          } else if (each instanceof Items items) {
            return Value.of(
                new Items(
                    items.tuple(),
                    items.items().stream()
                        .map(item -> item.isOpen() ? Value.UNKNOWN : usable(item))
                        .toList()));
          } else if (each instanceof Entries entries) {
            return Value.of(
                new Entries(entries.keys(), entries.values().stream().map(this::usable).toList()));
          }
          return each instanceof Descriptor
                  || (each instanceof Wrapper wrapper && wrapper.kind() == Wrapper.Kind.UNREAD)
              ? Value.UNKNOWN
              : Value.of(each);
        });
  }

  private boolean isBaseOf(Possibility base, Instance instance) {
    return base instanceof Instance other
        && other.arguments().isEmpty()
        && !other.type().equals(instance.type())
        && stub.semantics.classes().isSubclass(instance.type(), other.type());
  }

  private boolean isImportable(ClassRef type) {
    if (type.generated() != null) {
      return stub.names.containsKey(type.name());
    }
    ScopeId outermost = type.scope();
    while (outermost.parent().isClass() && !outermost.name().startsWith("_")) {
      outermost = outermost.parent();
    }
    return outermost.parent().isModule()
        && stub.semantics.modules().isExported(outermost.file(), outermost.name())
        && stub.semantics
            .modules()
            .moduleOf(outermost.file())
            .name()
            .matches("[\\p{L}_][\\p{L}\\p{N}_.]*");
  }

  private String spell(String module, String name) {
    if (module.equals("typing") && name.equals("Any")) {
      return stub.imports.spell("_typeshed", "Incomplete", hidden);
    }
    int dot = (name + ".").indexOf('.');
    String outer = name.substring(0, dot);
    return stub.imports.spell(publicHome(module, outer), outer, hidden) + name.substring(dot);
  }

  /** Programs know {@code _io.StringIO} as {@code io.StringIO}. */
  private String publicHome(String module, String name) {
    if (module.isEmpty()) {
      return stub.semantics.modules().moduleOf(stub.file()).name();
    } else if (module.equals("typing") && ABSTRACT_COLLECTIONS.contains(name)) {
      return "collections.abc";
    }
    Path twin =
        module.startsWith("_") ? stub.semantics.modules().standardFile(module.substring(1)) : null;
    return twin != null && stub.semantics.modules().isExported(twin, name)
        ? module.substring(1)
        : module;
  }

  private String openArguments(String module, String name) {
    String pattern =
        switch (module + "." + name) {
          case "builtins.list",
              "builtins.set",
              "builtins.frozenset",
              "collections.abc.Generator",
              "collections.abc.AsyncGenerator" ->
              "[?]";
          case "builtins.dict" -> "[?, ?]";
          case "builtins.tuple" -> "[?, ...]";
          case "collections.abc.Callable" -> "[..., ?]";
          default -> "";
        };
    return pattern.isEmpty() ? "" : pattern.replace("?", spell("typing", "Any"));
  }
}
