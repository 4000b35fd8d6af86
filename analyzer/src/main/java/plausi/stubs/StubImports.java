package plausi.stubs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import plausi.flow.Binding;
import plausi.flow.Source;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Value;
import plausi.rules.stubs.Declared;
import plausi.semantic.Semantics;
import plausi.syntax.Stmt;

/** A stub's imports: those kept from its source, and those that inferred types need. */
final class StubImports {
  private final ModuleStub stub;
  private final Set<String> plain = new TreeSet<>();
  private final Map<String, Set<String>> byModule =
      new TreeMap<>(
          Comparator.<String, Boolean>comparing(name -> name.startsWith("."))
              .thenComparing(name -> name));

  /** The dotted name behind each name that was added. */
  private final Map<String, String> added = new HashMap<>();

  StubImports(ModuleStub stub) {
    this.stub = stub;
  }

  /**
   * Spells a name of some module, where the members of a class may hide it, and imports it if need
   * be.
   */
  String spell(String module, String name, Set<String> hidden) {
    Semantics semantics = stub.semantics;
    boolean own = module.equals(semantics.modules().moduleOf(stub.file()).name());
    if (!hidden.contains(name) && (own || isImported(module, name)) && stub.require(name)) {
      return name;
    }
    String local = freeName(name, module + "." + name, hidden);
    if (!module.equals("builtins") || !local.equals(name)) {
      from(module, local.equals(name) ? name : name + " as " + local);
      stub.generator.demand(semantics.modules().resolve(stub.file(), 0, module), name);
    }
    return local;
  }

  /** Another name for what the module knows by this one. */
  String alias(String name, Set<String> hidden) {
    Declared declared = stub.names.get(name);
    if (declared == null
        || !(declared.kind() == Declared.Kind.IMPORT
            && declared.bindings().get(0).source() instanceof Source.Imported source)) {
      return spell(
          declared == null ? "builtins" : stub.semantics.modules().moduleOf(stub.file()).name(),
          name,
          hidden);
    }
    String imported = source.alias().name().text();
    String local = freeName(name, name, hidden);
    if (source.from() != null) {
      from(moduleOf(source.from()), imported + " as " + local);
      stub.generator.demand(stub.semantics.modules().resolve(stub.file(), source.from()), imported);
    } else {
      plain.add((source.alias().asName() == null ? name : imported) + " as " + local);
    }
    return local;
  }

  private String freeName(String name, String meaning, Set<String> hidden) {
    Semantics semantics = stub.semantics;
    String local = name;
    while (hidden.contains(local)
        || stub.names.containsKey(local)
        || semantics.modules().starSource(stub.file(), local) != null
        || (!meaning.startsWith("builtins.") && semantics.modules().isBuiltin(local))
        || !added.getOrDefault(local, meaning).equals(meaning)) {
      local = local.startsWith("_") ? local + "_" : "_" + local;
    }
    added.put(local, meaning);
    return local;
  }

  private boolean isImported(String module, String name) {
    Declared declared = stub.names.get(name);
    if (declared == null
        || !(declared.kind() == Declared.Kind.IMPORT
            && declared.bindings().get(0).source() instanceof Source.Imported source)) {
      return false;
    }
    Value value = stub.semantics.modules().global(stub.file(), name);
    return (source.from() != null
            && source.alias().asName() == null
            && moduleOf(source.from()).equals(module))
        || (value != null
            && value.only() instanceof ClassObject type
            && type.type().name().equals(name)
            && stub.semantics.modules().moduleOf(type.type().scope().file()).name().equals(module));
  }

  /** Repeats the source's import of a name. */
  void keep(String name, boolean exported, Binding binding) {
    Source.Imported source = (Source.Imported) binding.source();
    String imported = source.alias().name().text();
    boolean aliased = source.alias().asName() != null || (exported && imported.equals(name));
    String clause = aliased ? imported + " as " + name : imported;
    if (source.from() != null) {
      from(moduleOf(source.from()), clause);
      return;
    }
    plain.add(clause);
    // Each 'import a.b' binds a, and any of them may be the one that an annotation needs.
    for (Binding other : Objects.requireNonNull(stub.module.flow().local(name)).bindings()) {
      if (other.source() instanceof Source.Imported each
          && each.from() == null
          && each.alias().name().text().startsWith(name + ".")
          && each.alias().asName() == null) {
        plain.add(each.alias().name().text());
      }
    }
  }

  private void from(String module, String clause) {
    byModule.computeIfAbsent(module, unused -> new TreeSet<>()).add(clause);
  }

  private static String moduleOf(Stmt.ImportFrom from) {
    return ".".repeat(from.level()) + (from.module() == null ? "" : from.module().text());
  }

  /** Star imports keep their order, since a later one replaces the names of an earlier. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    plain.forEach(clause -> lines.add("import " + clause));
    stub.module.flow().starImports().stream()
        .filter(star -> !stub.semantics.flow().isRuledOut(stub.module, star.reach()))
        .map(star -> "from " + moduleOf(star.statement()) + " import *")
        .distinct()
        .forEach(lines::add);
    byModule.forEach(
        (module, clauses) -> lines.add("from " + module + " import " + String.join(", ", clauses)));
    return lines;
  }
}
