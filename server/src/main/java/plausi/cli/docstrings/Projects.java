package plausi.cli.docstrings;

import plausi.cli.check.Job;
import plausi.project.Program;
import plausi.workspace.Project;

/** Opens the project around the files to document, since callers and base classes inform stubs. */
final class Projects {
  private Projects() {}

  static Project open(Job job) {
    Project project = new Project(job.configuration(), false);
    job.indexed().forEach(path -> project.program().put(Program.prepare(path, Project.read(path))));
    project.program().setIndexComplete(true);
    return project;
  }
}
