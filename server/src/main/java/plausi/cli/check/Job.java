package plausi.cli.check;

import java.nio.file.Path;
import java.util.List;
import plausi.workspace.ProjectSettings;

/**
 * The work in one project.
 *
 * @param checked the files to report on
 * @param indexed those and the files that give them context
 * @param folders the folders that were searched
 */
record Job(
    ProjectSettings configuration, List<Path> checked, List<Path> indexed, List<Path> folders) {}
