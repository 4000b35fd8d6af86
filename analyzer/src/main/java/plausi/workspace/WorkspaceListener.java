package plausi.workspace;

import java.nio.file.Path;
import java.util.List;
import plausi.config.SettingsProblem;
import plausi.rules.Finding;

/** Hears what a workspace finds. Any thread may call {@link #indexing} and {@link #failed}. */
public interface WorkspaceListener {
  /** A file's findings, changed or not. The snapshot holds still until this returns. */
  void checked(Snapshot snapshot, Path file, List<Finding> findings);

  /** A file is no longer reported on. */
  void forgotten(Path file);

  /** All that is wrong with the settings of every project, whenever that changes. */
  void settingsProblems(List<SettingsProblem> problems);

  /** Progress in reading a project; it ends with {@code done == total}. */
  void indexing(Path root, int done, int total);

  /**
   * Something went wrong in plausi itself. The workspace carries on without that piece of work, so
   * this must not throw.
   */
  void failed(String activity, Throwable cause);
}
