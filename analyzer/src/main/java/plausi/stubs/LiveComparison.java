package plausi.stubs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.project.Program;
import plausi.rules.stubs.Declared;
import plausi.rules.stubs.Difference;
import plausi.rules.stubs.StubComparison;
import plausi.semantic.Semantics;
import plausi.text.DecodedSource;

/** Compares a stub with what an interpreter found in the imported module. */
public final class LiveComparison {
  private LiveComparison() {}

  /**
   * The description leaves out default values, properties and where a name came from, so those are
   * taken from the source, if there is one.
   */
  public static List<Difference> of(
      Program program, Path stub, String description, @Nullable Path source) {
    Semantics semantics = Semantics.of(program);
    // The path only names the description; nothing is written there.
    Path live = stub.resolveSibling(stub.getFileName() + ".live").resolve("module.pyi");
    program.put(Program.prepare(live, DecodedSource.of(description)));
    Map<String, Declared> written =
        source == null ? Map.of() : Declared.in(semantics.context(ScopeId.module(source)));
    List<Difference> differences = new ArrayList<>();
    for (Difference each : StubComparison.of(semantics, stub, live)) {
      String name = each.subject();
      Declared declared = written.get(name);
      boolean imported =
          source != null
              && !semantics.modules().listedExports(live).names().contains(name)
              && (declared != null
                  ? declared.kind() == Declared.Kind.IMPORT
                  : semantics.modules().starSource(source, name) != null);
      if (each.kind() != Difference.Kind.NOT_IN_STUB || !imported) {
        differences.add(new Difference(each.kind(), name, each.message(), each.inStub(), null));
      }
    }
    for (Difference each :
        source == null ? List.<Difference>of() : StubComparison.of(semantics, stub, source)) {
      if ((each.kind() == Difference.Kind.DEFAULT_VALUE || each.kind() == Difference.Kind.PROPERTY)
          && differences.stream()
              .noneMatch(
                  other ->
                      other.subject().equals(each.subject())
                          && other.message().equals(each.message()))) {
        differences.add(each);
      }
    }
    differences.sort(Comparator.comparingInt(each -> each.inStub().start()));
    return differences;
  }
}
