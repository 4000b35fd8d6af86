package plausi.cli.check;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import plausi.cli.terminal.Terminal;
import plausi.config.SettingsLayer;
import plausi.workspace.ProjectSettings;

/**
 * The work in one project.
 *
 * @param checked the files to report on
 * @param indexed those and the files that give them context
 * @param folders the folders that were searched
 */
public record Job(
    ProjectSettings configuration, List<Path> checked, List<Path> indexed, List<Path> folders) {
  /**
   * For other commands: the projects and files that {@code plausi check} would take these paths to
   * mean.
   */
  public static List<Job> plan(Terminal terminal, List<String> typedPaths) {
    SettingsLayer noFlags = new SettingsLayer(SettingsFlags.ORIGIN, Map.of(), List.of());
    List<Job> jobs =
        new Planner(terminal, noFlags, null, false).plan(Planner.existing(terminal, typedPaths));
    Planner.requireSound(terminal, jobs);
    return jobs;
  }
}
