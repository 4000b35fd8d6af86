package plausi.stubs;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import plausi.project.Program;
import plausi.project.Resolution;
import plausi.semantic.Semantics;

/**
 * Drafts the stubs of some modules together, so that each has the private names that the others
 * import.
 */
public final class StubGenerator {
  /**
   * What goes into a stub.
   *
   * @param callSites also trust the types that the project's calls happen to pass
   */
  public record Options(boolean includePrivate, boolean callSites) {}

  final Semantics semantics;
  final Options options;
  private final Map<Path, ModuleStub> modules = new LinkedHashMap<>();

  private StubGenerator(Semantics semantics, Options options) {
    this.semantics = semantics;
    this.options = options;
  }

  /** The text of each source file's stub. */
  public static Map<Path, String> generate(Program program, List<Path> sources, Options options) {
    StubGenerator generator = new StubGenerator(Semantics.of(program), options);
    sources.forEach(file -> generator.modules.put(file, new ModuleStub(generator, file)));
    generator.modules.values().forEach(ModuleStub::requirePublicNames);
    boolean progressed = true;
    while (progressed) {
      progressed = false;
      for (ModuleStub module : generator.modules.values()) {
        progressed |= module.writePending();
      }
    }
    Map<Path, String> texts = new LinkedHashMap<>();
    generator.modules.forEach((file, module) -> texts.put(file, module.text()));
    return texts;
  }

  /** Has a module export a name, if its stub is among those being drafted. */
  void demand(Resolution module, String name) {
    if (module instanceof Resolution.Found found) {
      ModuleStub stub =
          modules.get(found.implementation() != null ? found.implementation() : found.file());
      if (stub != null) {
        stub.export(name);
      }
    }
  }
}
