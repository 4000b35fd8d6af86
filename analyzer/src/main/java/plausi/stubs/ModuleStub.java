package plausi.stubs;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.infer.values.ExportedNames;
import plausi.project.Resolution;
import plausi.rules.stubs.Declared;
import plausi.semantic.Semantics;
import plausi.syntax.Stmt;

/** One module's stub while it is drafted: the names it must declare, and their lines. */
final class ModuleStub {
  final StubGenerator generator;
  final Semantics semantics;
  final Context module;
  final Map<String, Declared> names;
  final StubImports imports;
  private final Set<String> required = new HashSet<>();
  private final Set<String> exported = new HashSet<>();
  private final Deque<Declared> pending = new ArrayDeque<>();
  private final Map<String, List<String>> written = new HashMap<>();

  ModuleStub(StubGenerator generator, Path file) {
    this.generator = generator;
    semantics = generator.semantics;
    module = semantics.context(ScopeId.module(file));
    names = Declared.in(module);
    imports = new StubImports(this);
  }

  Path file() {
    return module.id().file();
  }

  void requirePublicNames() {
    ExportedNames listed = semantics.modules().listedExports(file());
    new TreeSet<>(listed.names()).forEach(this::export);
    for (Declared each : names.values()) {
      String name = each.name();
      if (each.kind() == Declared.Kind.IMPORT) {
        if (!Declared.isPrivate(name) && isReexport(each)) {
          export(name);
        }
      } else if (Declared.isSpecial(name)
          ? !semantics.modules().isImplicit(name) && !name.equals("__all__")
          : generator.options.includePrivate() || (!name.startsWith("_") && !listed.complete())) {
        require(name);
      }
    }
  }

  /**
   * A package offers what it imports from itself; any module, what it imports as {@code x as x}.
   */
  private boolean isReexport(Declared declared) {
    Source.Imported source = (Source.Imported) declared.bindings().get(0).source();
    Stmt.ImportFrom from = source.from();
    String top = semantics.modules().moduleOf(file()).name().split("\\.", -1)[0];
    return (source.alias().asName() != null && declared.name().equals(source.alias().name().text()))
        || (from != null
            && file().endsWith("__init__.py")
            && (from.level() > 0
                || (from.module() != null && (from.module().text() + ".").startsWith(top + "."))));
  }

  /** Makes a name one that other modules can import. */
  void export(String name) {
    if (exported.add(name)) {
      require(name);
    }
  }

  /**
   * Sees that a name of the module means something in the stub; false if the module has no such
   * name.
   */
  boolean require(String name) {
    Declared declared = names.get(name);
    Resolution.Found star = declared == null ? semantics.modules().starSource(file(), name) : null;
    if (required.add(name)) {
      if (declared != null) {
        pending.add(declared);
      } else if (star != null) {
        generator.demand(star, name);
      }
    }
    return declared != null || star != null || semantics.modules().hasUnreadableStar(file());
  }

  /** Writes what has been required; false if that was nothing. */
  boolean writePending() {
    boolean any = !pending.isEmpty();
    while (!pending.isEmpty()) {
      Declared next = pending.poll();
      if (next.kind() != Declared.Kind.IMPORT) {
        written.put(next.name(), new Declarer(this, module, Set.of()).declare(next));
      } else if (next.bindings().get(0).source() instanceof Source.Imported source
          && source.from() != null) {
        generator.demand(
            semantics.modules().resolve(file(), source.from()), source.alias().name().text());
      }
    }
    return any;
  }

  String text() {
    List<List<String>> parts = new ArrayList<>();
    for (Declared each : names.values()) {
      if (each.kind() == Declared.Kind.IMPORT && required.contains(each.name())) {
        imports.keep(each.name(), exported.contains(each.name()), each.bindings().get(0));
      } else if (written.containsKey(each.name())) {
        parts.add(written.get(each.name()));
      }
    }
    List<String> lines = imports.lines();
    ExportedNames listed = semantics.modules().listedExports(file());
    List<String> all =
        !listed.complete()
            ? List.of()
            : List.of(
                new TreeSet<>(listed.names())
                    .stream()
                        .map(name -> SourceCopier.quoted(name, false))
                        .collect(Collectors.joining(", ", "__all__ = [", "]")));
    for (List<String> section : List.of(all, Declarer.spaced(parts))) {
      if (!lines.isEmpty() && !section.isEmpty()) {
        lines.add("");
      }
      lines.addAll(section);
    }
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }
}
