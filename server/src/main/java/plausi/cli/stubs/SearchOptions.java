package plausi.cli.stubs;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where modules are, for both stub commands. */
final class SearchOptions {
  @Option(
      names = "--search-path",
      paramLabel = "FOLDERS",
      split = "${sys:path.separator}",
      description = "Look for modules in these folders first.")
  List<String> searchPaths = new ArrayList<>();

  @Option(
      names = "--python",
      paramLabel = "EXECUTABLE",
      description = "The interpreter or environment folder whose packages are read.")
  @Nullable String python;
}
