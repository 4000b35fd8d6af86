package plausi.lsp;

import org.jspecify.annotations.Nullable;

final class RuleLinks {
  static @Nullable String of(String code) { return null; }
}
