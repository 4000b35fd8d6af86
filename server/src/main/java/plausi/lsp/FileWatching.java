package plausi.lsp;

import java.util.List;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.WatchKind;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import plausi.workspace.Workspace;

/** Passes on the client's word that the disk has changed. */
record FileWatching(Session session, Workspace workspace) {
  private static final String METHOD = "workspace/didChangeWatchedFiles";

  void register(Routes routes) {
    routes.notification(
        METHOD,
        DidChangeWatchedFilesParams.class,
        params ->
            workspace.diskChanged(
                params.getChanges().stream()
                    .map(event -> session.uris().path(event.getUri()))
                    .toList()));
    routes.notification(
        "textDocument/didSave",
        DidSaveTextDocumentParams.class,
        params ->
            workspace.diskChanged(List.of(session.uris().path(params.getTextDocument().getUri()))));
  }

  /** Asks the client to watch the disk, and runs the action once it has agreed. */
  void start(Runnable whenWatching) {
    if (!session.client().supports("workspace.didChangeWatchedFiles.dynamicRegistration")) {
      return;
    }
    // A folder that is moved or deleted gives one event, for the folder alone.
    List<FileSystemWatcher> watchers =
        List.of(
            new FileSystemWatcher(Either.forLeft("**/*"), WatchKind.Create | WatchKind.Delete),
            new FileSystemWatcher(
                Either.forLeft("**/*.{py,pyi,ipynb,toml,gitignore}"), WatchKind.Change));
    Registration registration =
        new Registration("files", METHOD, new DidChangeWatchedFilesRegistrationOptions(watchers));
    var unused =
        session
            .connection()
            .request("client/registerCapability", new RegistrationParams(List.of(registration)))
            .thenRun(whenWatching);
  }
}
