package plausi.lsp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import plausi.checker.RulePages;
import plausi.checker.Rules;
import plausi.project.modules.Modules;
import plausi.rules.RuleInfo;

/**
 * Links to the rules' pages. They are files in the cache, so they work offline and fit this
 * version.
 */
final class RuleLinks {
  private static final Map<String, Optional<String>> LINKS = new ConcurrentHashMap<>();

  private RuleLinks() {}

  /** Null if the page cannot be written. */
  static @Nullable String of(String code) {
    return LINKS.computeIfAbsent(code, RuleLinks::write).orElse(null);
  }

  private static Optional<String> write(String code) {
    RuleInfo info = Rules.info(code);
    if (info == null) {
      return Optional.empty();
    }
    Path page = Modules.cacheFolder().resolve("rules").resolve(code + ".md");
    try {
      Files.createDirectories(page.getParent());
      Files.writeString(page, RulePages.page(info));
      return Optional.of(page.toUri().toASCIIString());
    } catch (IOException unwritable) {
      System.err.println("plausi: cannot write " + page + ": " + unwritable);
      return Optional.empty();
    }
  }
}
