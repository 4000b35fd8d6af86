package plausi.cli.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.Terminal;

/** What a comparison asks of a repository. It changes nothing there. */
public final class GitRepository {
  private static final String DEEPEN =
      "run 'git fetch --unshallow', or set 'fetch-depth: 0' on GitHub or 'GIT_DEPTH: 0' on GitLab";

  /** Takes the content of one file. */
  interface Sink {
    void accept(TrackedFile file, byte[] content) throws IOException;
  }

  private final Path top;
  private final GitProgram git;

  private GitRepository(Path top, GitProgram git) {
    this.top = top;
    this.git = git;
  }

  /** The one repository that holds all the paths. */
  public static GitRepository around(Terminal terminal, List<Path> paths) {
    Path top = null;
    for (Path path : paths) {
      Path own = path;
      while (own != null && !Files.exists(own.resolve(".git"))) {
        own = own.getParent();
      }
      if (own == null) {
        throw new CannotRun(
            path
                + " is not in a git repository; run this in a clone, or leave out --since and"
                + " --staged to check everything");
      } else if (top == null || top.startsWith(own)) {
        top = own;
      } else if (!own.startsWith(top)) {
        throw new CannotRun(top + " and " + own + " are two repositories; check one at a time");
      }
    }
    GitProgram git = new GitProgram(Objects.requireNonNull(top), terminal.environment());
    git.run("rev-parse", "--git-dir").orFail("open the repository at " + top);
    return new GitRepository(top, git);
  }

  public Path top() {
    return top;
  }

  /** Null before the first commit. */
  public @Nullable String head() {
    return commit("HEAD");
  }

  /** Where HEAD's history left that of a revision, which is the revision itself if it is older. */
  public String mergeBase(String revision) {
    String commit = commit(revision);
    if (commit == null) {
      throw new CannotRun(
          isShallow()
              ? "this shallow clone has no revision '" + revision + "'; " + DEEPEN
              : "unknown revision '"
                  + revision
                  + "'; name a branch, tag or commit, and 'git fetch' it if it is remote");
    }
    GitProgram.Answer<String> base = git.run("merge-base", commit, "HEAD");
    if (base.exitCode() == 1) {
      throw new CannotRun(
          isShallow()
              ? "this shallow clone ends before HEAD meets '" + revision + "'; " + DEEPEN
              : "HEAD and '"
                  + revision
                  + "' share no history; name the branch that HEAD came from");
    }
    return base.orFail("find where HEAD left '" + revision + "'").strip();
  }

  private @Nullable String commit(String revision) {
    if (revision.isEmpty() || revision.startsWith("-") || revision.startsWith("^")) {
      return null;
    }
    GitProgram.Answer<String> answer =
        git.run("rev-parse", "--quiet", "--verify", revision + "^{commit}");
    return answer.exitCode() == 0 ? answer.output().strip() : null;
  }

  private boolean isShallow() {
    return git.run("rev-parse", "--is-shallow-repository").output().strip().equals("true");
  }

  public List<TrackedFile> filesOf(String commit) {
    List<TrackedFile> files = new ArrayList<>();
    for (String line : list("list " + commit, "ls-tree", "-r", "-z", "--full-tree", commit)) {
      List<String> fields = fields(line);
      files.add(new TrackedFile(path(line), fields.get(0), fields.get(2), false));
    }
    return files;
  }

  /** The index; a file with a conflict is an error only if its content is {@code needed}. */
  public List<TrackedFile> index(boolean needed) {
    List<TrackedFile> files = new ArrayList<>();
    for (String line : list("read the index", "ls-files", "--stage", "-t", "-z")) {
      List<String> fields = fields(line);
      if (fields.get(3).equals("0")) {
        files.add(
            new TrackedFile(path(line), fields.get(1), fields.get(2), fields.get(0).equals("S")));
      } else if (needed) {
        throw new CannotRun(path(line) + " has a merge conflict; resolve it and 'git add' it");
      }
    }
    return files;
  }

  /** The files and whole folders that git ignores, such as generated modules. */
  public List<String> ignored() {
    return list(
        "list the ignored files",
        "ls-files",
        "-z",
        "--others",
        "--ignored",
        "--exclude-standard",
        "--directory");
  }

  private List<String> list(String task, String... arguments) {
    return Splitter.on('\0').omitEmptyStrings().splitToList(git.run(arguments).orFail(task));
  }

  private static List<String> fields(String line) {
    return Splitter.on(' ').splitToList(line.substring(0, line.indexOf('\t')));
  }

  private static String path(String line) {
    return line.substring(line.indexOf('\t') + 1);
  }

  /** Hands over each file as it is stored, which no filter has seen. */
  void read(List<TrackedFile> files, Sink sink) {
    StringBuilder request = new StringBuilder();
    files.forEach(file -> request.append(file.objectId()).append('\n'));
    git.run(
            request.toString(),
            output -> {
              for (TrackedFile file : files) {
                sink.accept(file, blob(output, file));
              }
              return files;
            },
            "cat-file",
            "--batch")
        .orFail("read the stored files");
  }

  private static byte[] blob(InputStream output, TrackedFile file) throws IOException {
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    for (int next = output.read(); next >= 0 && next != '\n'; next = output.read()) {
      header.write(next);
    }
    List<String> fields = Splitter.on(' ').splitToList(header.toString(UTF_8));
    Integer size = fields.size() == 3 ? Ints.tryParse(fields.get(2)) : null;
    byte[] content = size == null ? null : output.readNBytes(size);
    if (content == null || output.read() != '\n') {
      throw new CannotRun(
          "this clone lacks the stored content of "
              + file.path()
              + "; clone again without --filter, or run 'git fsck' if it is no partial clone");
    }
    return content;
  }
}
