package plausi.config;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one source of settings says about rules.
 *
 * @param files the files that it is limited to; empty for all
 * @param select the only rules to run; null to leave the earlier choice alone
 */
public record RuleChoice(
    List<Glob> files,
    @Nullable Profile profile,
    @Nullable Set<String> select,
    Set<String> extendSelect,
    Set<String> ignore,
    Map<String, Severity> severity) {}
