package plausi.workspace;

import java.nio.file.Path;
import java.util.Map;

/**
 * What an editor asks of a workspace. Overrides have the keys of a settings file.
 *
 * @param folders the root of each project, and its overrides
 * @param otherOverrides for files outside every folder
 * @param checkClosedFiles report on every project file, not only the open ones
 * @param editorWatchesFiles the editor tells of changes in its folders, so they are seldom scanned
 */
public record WorkspaceOptions(
    Map<Path, Map<String, Object>> folders,
    Map<String, Object> otherOverrides,
    boolean checkClosedFiles,
    boolean editorWatchesFiles) {
  static final WorkspaceOptions NONE = new WorkspaceOptions(Map.of(), Map.of(), false, false);
}
