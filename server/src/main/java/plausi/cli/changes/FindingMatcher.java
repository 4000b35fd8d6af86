package plausi.cli.changes;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import plausi.rules.Finding;
import plausi.rules.MovedCodes;
import plausi.workspace.baseline.Fingerprint;

/**
 * Pairs today's findings with those from before a change, each at most once. The surest ways to
 * tell that two are the same go first, so that of two alike the one on the new line is left over.
 */
final class FindingMatcher {
  private static final Pattern WORD = Pattern.compile("\\w+", Pattern.UNICODE_CHARACTER_CLASS);

  /**
   * A finding, in the terms of the tree after the change.
   *
   * @param edited its file is part of the change
   * @param anchor its line, or the first of the edit that it lies in
   */
  record Sighting(
      Path path,
      Finding finding,
      boolean edited,
      int anchor,
      String rule,
      Fingerprint print,
      String message) {}

  private static final List<Function<Sighting, List<Object>>> KEYS =
      List.of(
          each -> List.of(each.path, each.rule, each.anchor, each.print.subject(), each.message),
          // Messages change with code elsewhere, as when another name becomes the nearest.
          each -> List.of(each.path, each.rule, each.anchor, each.print.subject()),
          each -> List.of(each.path, each.rule, each.print),
          // Code that moved to another function or file.
          each ->
              List.of(editedOrOwn(each), each.rule, each.print.subject(), each.print.lineHash()),
          // A line that was reformatted, or edited in another part.
          each -> List.of(each.path, each.rule, each.anchor, each.message),
          each -> List.of(each.path, each.rule, each.print.scope(), each.message),
          each -> List.of(editedOrOwn(each), each.rule, each.print.scope(), each.message));

  private final List<Sighting> gone = new ArrayList<>();
  private final List<Sighting> added = new ArrayList<>();

  FindingMatcher(
      Map<Path, CheckedFile> before,
      Map<Path, CheckedFile> after,
      List<FileChange> changes,
      List<CodeEdit> edits) {
    Map<Path, FileChange> byOldPath = new HashMap<>();
    Map<Path, FileChange> byPath = new HashMap<>();
    for (FileChange change : changes) {
      byOldPath.put(change.oldPath(), change);
      byPath.put(change.path(), change);
    }
    Map<String, String> renames = new HashMap<>();
    for (CodeEdit edit : edits) {
      if (!edit.newName().isEmpty()) {
        renames.put(edit.name(), edit.newName());
      }
    }
    before.forEach((path, file) -> sight(path, file, byOldPath.get(path), true, renames));
    after.forEach((path, file) -> sight(path, file, byPath.get(path), false, renames));
    KEYS.forEach(this::pairBy);
  }

  /** The old findings that today has no match for. */
  List<Sighting> gone() {
    return gone;
  }

  List<Sighting> added() {
    return added;
  }

  private static Object editedOrOwn(Sighting sighting) {
    return sighting.edited ? "" : sighting.path;
  }

  private void sight(
      Path path,
      CheckedFile file,
      @Nullable FileChange change,
      boolean old,
      Map<String, String> renames) {
    if (file.found().isEmpty()) {
      return;
    }
    Iterator<Fingerprint> prints = Fingerprint.of(file.parsed(), file.found()).iterator();
    for (Finding finding : file.found()) {
      int line = file.lineOf(finding.range());
      (old ? gone : added)
          .add(
              new Sighting(
                  change == null ? path : change.path(),
                  finding,
                  change != null,
                  change == null
                      ? line
                      : old ? change.lines().forward(line) : change.lines().anchor(line),
                  // A guess that becomes a proof is still the same fault.
                  Collections.min(List.of(finding.code(), MovedCodes.twin(finding.code()))),
                  prints.next(),
                  gist(finding.message(), renames)));
    }
  }

  /** A message without its advice and its numbers, and with the names that things have now. */
  private static String gist(String message, Map<String, String> renames) {
    return WORD.matcher(message.split("; ", 2)[0])
        .replaceAll(
            word ->
                Character.isDigit(word.group().charAt(0))
                    ? "0"
                    : Matcher.quoteReplacement(renames.getOrDefault(word.group(), word.group())));
  }

  private void pairBy(Function<Sighting, List<Object>> key) {
    Map<List<Object>, Deque<Sighting>> waiting = new LinkedHashMap<>();
    for (Sighting old : gone) {
      waiting.computeIfAbsent(key.apply(old), unused -> new ArrayDeque<>()).add(old);
    }
    List<Sighting> unmatched = new ArrayList<>();
    for (Sighting now : added) {
      Deque<Sighting> alike = waiting.get(key.apply(now));
      if (alike == null || alike.poll() == null) {
        unmatched.add(now);
      }
    }
    added.clear();
    added.addAll(unmatched);
    gone.clear();
    waiting.values().forEach(gone::addAll);
  }
}
