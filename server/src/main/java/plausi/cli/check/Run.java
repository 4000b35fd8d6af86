package plausi.cli.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import plausi.project.Program;
import plausi.rules.Finding;
import plausi.text.DecodedSource;
import plausi.workspace.Project;

/**
 * One pass over a job's files, with a program that remembers nothing for later edits.
 *
 * @param findings of each file that was checked, before the baseline
 */
record Run(Project project, Map<Path, List<Finding>> findings, Map<Path, Throwable> crashes) {
  /** Fills a new project and checks it; {@code replaced} stands in for what is on disk. */
  static Run of(Project project, Job job, Map<Path, DecodedSource> replaced, Parallel parallel) {
    Program program = project.program();
    Map<Path, Throwable> crashes =
        new TreeMap<>(
            parallel.forEach(
                "Reading",
                job.indexed(),
                path -> {
                  DecodedSource source = replaced.get(path);
                  program.put(Program.prepare(path, source != null ? source : Project.read(path)));
                }));
    for (Path path : crashes.keySet()) {
      // Otherwise each file that imports it would parse it again, and crash too.
      program.put(Program.prepare(path, DecodedSource.unreadable("plausi crashed on this file")));
    }
    program.setIndexComplete(true);
    List<Path> checked = new ArrayList<>(job.checked());
    checked.removeAll(crashes.keySet());
    Map<Path, List<Finding>> findings = new ConcurrentSkipListMap<>();
    crashes.putAll(
        parallel.forEach(
            "Checking", checked, path -> findings.put(path, project.findingsBeforeBaseline(path))));
    return new Run(project, findings, crashes);
  }

  /** A file's findings that the baseline does not accept. */
  List<Finding> fresh(Path path) {
    List<Finding> all = findings.getOrDefault(path, List.of());
    return all.isEmpty() ? all : project.baseline().filter(project.program().file(path), all);
  }
}
