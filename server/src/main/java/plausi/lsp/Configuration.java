package plausi.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.ConfigurationItem;
import org.eclipse.lsp4j.ConfigurationParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.jspecify.annotations.Nullable;
import plausi.workspace.Workspace;
import plausi.workspace.WorkspaceOptions;

/**
 * Keeps the workspace in step with the client's folders and settings. Runs on the reading thread.
 */
final class Configuration {
  private static final String SECTION = "plausi";

  private final Session session;
  private final Workspace workspace;

  /**
   * The initialization options. Only these can allow imports: the settings that come later may be a
   * workspace's own, as from .dir-locals.el.
   */
  private final ClientSettings initial;

  private Json pushed = Json.NONE;
  private Map<Path, ClientSettings> folderSettings = Map.of();
  private boolean editorWatchesFiles;
  private int latestPull;
  private @Nullable WorkspaceOptions applied;
  private @Nullable String reportedProblem;

  Configuration(Session session, Workspace workspace) {
    this.session = session;
    this.workspace = workspace;
    this.initial = session.settings();
  }

  /** The folders that {@code initialize} names, in whichever of its three ways. */
  static Uris initialFolders(Json params) {
    List<String> uris = new ArrayList<>();
    for (Json folder : params.at("workspaceFolders").items()) {
      String uri = folder.text("uri");
      if (uri != null) {
        uris.add(uri);
      }
    }
    String rootUri = params.text("rootUri");
    String rootPath = params.text("rootPath");
    if (uris.isEmpty() && rootUri != null) {
      uris.add(rootUri);
    } else if (uris.isEmpty() && rootPath != null) {
      uris.add(Path.of(rootPath).toUri().toString());
    }
    return Uris.of(uris);
  }

  /** Takes the section with or without its name around it. */
  static Json section(Json settings) {
    return settings.at(SECTION).isObject() ? settings.at(SECTION) : settings;
  }

  void register(Routes routes) {
    routes.capability(
        "workspace",
        Map.of("workspaceFolders", Map.of("supported", true, "changeNotifications", true)));
    routes.notification(
        "workspace/didChangeWorkspaceFolders",
        DidChangeWorkspaceFoldersParams.class,
        this::foldersChanged);
    routes.rawNotification("workspace/didChangeConfiguration", this::settingsChanged);
  }

  /** Asks for the settings, where the client can be asked. Until it answers, the old ones hold. */
  void pull() {
    if (!session.client().supports("workspace.configuration")) {
      return;
    }
    Map<Path, String> folders = session.uris().folders();
    List<ConfigurationItem> items = new ArrayList<>(List.of(item(null)));
    folders.values().forEach(uri -> items.add(item(uri)));
    int thisPull = ++latestPull;
    var unused =
        session
            .connection()
            .request("workspace/configuration", new ConfigurationParams(items))
            .thenAccept(
                reply -> {
                  if (thisPull == latestPull) {
                    pulled(List.copyOf(folders.keySet()), new Json(reply).items());
                  }
                });
  }

  void editorWatchesFiles() {
    editorWatchesFiles = true;
    apply();
  }

  void apply() {
    ClientSettings general = session.settings();
    Map<Path, Map<String, Object>> folders = new LinkedHashMap<>();
    for (Path root : session.uris().folders().keySet()) {
      folders.put(root, overrides(folderSettings.getOrDefault(root, general)));
    }
    WorkspaceOptions options =
        new WorkspaceOptions(
            folders, overrides(general), general.checkClosedFiles(), editorWatchesFiles);
    if (!options.equals(applied)) {
      applied = options;
      workspace.configure(options);
    }
    String problem = general.problem();
    if (problem != null && !problem.equals(reportedProblem)) {
      session.warn(problem);
    }
    reportedProblem = problem;
  }

  private Map<String, Object> overrides(ClientSettings settings) {
    Map<String, Object> overrides = settings.overrides();
    if (initial.importAny()) {
      overrides.put("import-any", true);
    }
    return overrides;
  }

  private void settingsChanged(Json params) {
    pushed = params.at("settings").at(SECTION);
    if (session.client().supports("workspace.configuration")) {
      pull();
    } else {
      pulled(List.of(), List.of());
    }
  }

  private void pulled(List<Path> roots, List<Json> sections) {
    ClientSettings before = session.settings();
    ClientSettings general =
        initial.with(pushed).with(sections.isEmpty() ? Json.NONE : sections.get(0));
    Map<Path, ClientSettings> byFolder = new LinkedHashMap<>();
    for (int i = 0; i < roots.size() && i + 1 < sections.size(); i++) {
      byFolder.put(roots.get(i), general.with(sections.get(i + 1)));
    }
    folderSettings = byFolder;
    session.setSettings(general);
    apply();
    boolean hintsChanged =
        before.parameterNameHints() != general.parameterNameHints()
            || before.returnTypeHints() != general.returnTypeHints();
    if (hintsChanged && session.client().supports("workspace.inlayHint.refreshSupport")) {
      var unused = session.connection().request("workspace/inlayHint/refresh", null);
    }
  }

  private void foldersChanged(DidChangeWorkspaceFoldersParams params) {
    List<String> uris = new ArrayList<>(session.uris().folders().values());
    params
        .getEvent()
        .getRemoved()
        .forEach(
            gone -> uris.removeIf(uri -> Uris.identity(uri).equals(Uris.identity(gone.getUri()))));
    params.getEvent().getAdded().forEach(added -> uris.add(added.getUri()));
    session.setUris(Uris.of(uris));
    apply();
    pull();
  }

  private static ConfigurationItem item(@Nullable String scope) {
    ConfigurationItem item = new ConfigurationItem();
    item.setScopeUri(scope);
    item.setSection(SECTION);
    return item;
  }
}
