package plausi.cli.check;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.config.PackageMetadata;
import plausi.config.Settings;
import plausi.workspace.ProjectSettings;
import plausi.workspace.notebook.NotebookFile;

/** Gives the scripts whose inline metadata asks for another Python a job of their own. */
final class Scripts {
  private Scripts() {}

  /** The job without such scripts comes last, and only if it has files or is the only one. */
  static List<Job> split(Job job, @Nullable StandardInput input) {
    ProjectSettings usual = job.configuration();
    Map<Settings, List<Path>> scripts = new LinkedHashMap<>();
    List<Path> others = new ArrayList<>();
    for (Path file : job.checked()) {
      PackageMetadata script =
          NotebookFile.isNotebook(file)
              ? null
              : PackageMetadata.ofScript(input != null ? input.source().text() : head(file));
      Settings own = script == null ? null : usual.forScript(script).settings();
      if (own == null || own.equals(usual.settings())) {
        others.add(file);
      } else {
        scripts.computeIfAbsent(own, unused -> new ArrayList<>()).add(file);
      }
    }
    List<Job> jobs = new ArrayList<>();
    for (Map.Entry<Settings, List<Path>> alike : scripts.entrySet()) {
      jobs.add(new Job(usual.with(alike.getKey()), alike.getValue(), job.indexed(), job.folders()));
    }
    if (jobs.isEmpty() || !others.isEmpty()) {
      jobs.add(new Job(usual, others, job.indexed(), job.folders()));
    }
    return jobs;
  }

  /** What cannot be read is reported when the file is checked. */
  private static String head(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream bytes = new FileInputStream(file.toFile())) {
      String text =
          new String(bytes.readNBytes(PackageMetadata.SCRIPT_HEAD), StandardCharsets.UTF_8);
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (IOException unreadable) {
      return "";
    }
  }
}
