package plausi.project.modules;

import java.nio.file.Path;
import java.util.Objects;
import plausi.config.AnalysisSettings;
import plausi.config.PythonVersion;

/** The environment whose packages are read, and the version that the code is checked for. */
record PythonTarget(PythonEnvironment environment, PythonVersion version) {
  static PythonTarget of(Path root, AnalysisSettings settings, Host host) {
    EnvironmentDiscovery discovery = new EnvironmentDiscovery(root, host);
    PythonEnvironment environment = discovery.discover(settings.python());
    PythonVersion chosen = settings.pythonVersion();
    PythonVersion found = Objects.requireNonNullElse(environment.version(), PythonVersion.LATEST);
    return new PythonTarget(
        environment, chosen != null ? chosen : discovery.required().nearest(found));
  }
}
