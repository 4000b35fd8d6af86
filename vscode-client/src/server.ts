import * as vscode from "vscode";
import { DidChangeConfigurationNotification, LanguageClient, State } from "vscode-languageclient/node";
import { Interpreter } from "./interpreter";
import { DOWNLOAD_PAGE, findJava, type Java, JavaNotFound, thisMachine } from "./java";
import { launch } from "./launch";
import { serverSettings, type Settings } from "./settings";
import type { Status } from "./status";

/** Starts and stops the language server, and keeps it told of the settings. */
export class Server {
  private client: LanguageClient | undefined;
  private queue = Promise.resolve();
  private readonly interpreter: Interpreter;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
    private readonly status: Status,
  ) {
    this.interpreter = new Interpreter(log, () => void this.sendSettings());
    context.subscriptions.push(this.interpreter);
  }

  /** Restarts wait for each other, so that two servers never run at once. */
  restart(): Promise<void> {
    this.queue = this.queue.then(async () => {
      await this.stop();
      try {
        await this.start();
      } catch (error) {
        void this.report(error);
      }
    });
    return this.queue;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => {
      this.log.warn(`The server did not stop cleanly: ${String(error)}`);
    });
  }

  async sendSettings(): Promise<void> {
    if (this.client?.isRunning()) {
      await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
    }
  }

  private settings(folder: vscode.Uri | undefined): Settings {
    const section = vscode.workspace.getConfiguration(undefined, folder).get<Settings>("plausi", {});
    return serverSettings(section, this.interpreter.of(folder), vscode.workspace.isTrusted);
  }

  private async start(): Promise<void> {
    this.status.starting();
    const setting = vscode.workspace.getConfiguration("plausi").get<string | null>("java");
    const java = await findJava(setting ?? undefined, thisMachine);
    this.log.info(`Using Java ${String(java.version)} at ${java.program}`);
    const client = this.createClient(java);
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) {
        this.status.running();
      } else if (newState === State.Starting) {
        this.status.starting();
      } else if (this.client === client) {
        this.status.stopped("plausi has stopped; click to see why");
      }
    });
    this.client = client;
    await client.start();
  }

  private createClient(java: Java): LanguageClient {
    return new LanguageClient(
      "plausi",
      { command: java.program, ...launch(this.context.extensionPath, process.env, process.platform) },
      {
        documentSelector: ["file", "untitled", "vscode-notebook-cell"].map((scheme) => ({ scheme, language: "python" })),
        outputChannel: this.log,
        initializationOptions: () => this.settings(vscode.workspace.workspaceFolders?.[0]?.uri),
        middleware: {
          workspace: {
            configuration: ({ items }) =>
              items.map(({ scopeUri }) => this.settings(scopeUri ? vscode.Uri.parse(scopeUri) : undefined)),
          },
        },
      },
    );
  }

  private async report(error: unknown): Promise<void> {
    const missingJava = error instanceof JavaNotFound;
    const message = missingJava ? error.message : `plausi could not start: ${String(error)}`;
    this.log.error(message);
    this.status.stopped(message);
    const choices = missingJava ? ["Get Java", "Open Setting"] : ["Show Output"];
    switch (await vscode.window.showErrorMessage(message, ...choices)) {
      case "Get Java":
        await vscode.env.openExternal(vscode.Uri.parse(DOWNLOAD_PAGE));
        break;
      case "Open Setting":
        await vscode.commands.executeCommand("workbench.action.openSettings", "plausi.java");
        break;
      case "Show Output":
        this.log.show();
        break;
    }
  }
}
