package plausi.cli.check;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.config.PythonVersion;
import plausi.project.ModuleFinder;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.text.DecodedSource;

/** Of the project's modules, knows only those given on the command line, as pystrict3 does. */
record GivenFilesFinder(ModuleFinder all, Set<Path> given) implements ModuleFinder {
  private Resolution limited(Resolution resolution) {
    if (resolution instanceof Resolution.Found found
        && found.origin() == Origin.PROJECT
        && found.file() != null) {
      boolean known =
          given.contains(found.file())
              || (found.implementation() != null && given.contains(found.implementation()));
      // A package that was not given is still the way to those of its modules that were.
      return known
              || given.stream()
                  .anyMatch(file -> found.folders().stream().anyMatch(file::startsWith))
          ? found
          : new Resolution.Opaque();
    }
    return resolution instanceof Resolution.Missing ? new Resolution.Opaque() : resolution;
  }

  @Override
  public Resolution resolve(Path importer, int level, String name) {
    return limited(all.resolve(importer, level, name));
  }

  @Override
  public Resolution submodule(Resolution.Found parent, String name) {
    // Missing stays so here: it is how an attribute is known not to be a submodule.
    Resolution resolution = all.submodule(parent, name);
    return resolution instanceof Resolution.Missing ? resolution : limited(resolution);
  }

  @Override
  public Resolution standard(String name) {
    return all.standard(name);
  }

  @Override
  public Resolution.Found moduleOf(Path file) {
    return all.moduleOf(file);
  }

  @Override
  public List<String> children(Path importer, Resolution.@Nullable Found parent) {
    return all.children(importer, parent);
  }

  @Override
  public DecodedSource read(Path file) {
    return all.read(file);
  }

  @Override
  public PythonVersion pythonVersion() {
    return all.pythonVersion();
  }

  @Override
  public boolean hasOlderLibrary() {
    return all.hasOlderLibrary();
  }

  @Override
  public boolean standardLibraryMentions(String identifier) {
    return all.standardLibraryMentions(identifier);
  }

  @Override
  public @Nullable List<String> standardModulesDefining(String name) {
    return all.standardModulesDefining(name);
  }

  @Override
  public boolean compiledPartsMention(Resolution.Found topLevel, String identifier) {
    return all.compiledPartsMention(topLevel, identifier);
  }

  @Override
  public boolean packageMentions(Resolution.Found topLevel, String identifier) {
    return all.packageMentions(topLevel, identifier);
  }
}
