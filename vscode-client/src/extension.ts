import * as vscode from "vscode";
import { Server } from "./server";
import { NEED_RESTART } from "./settings";
import { Status } from "./status";

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("plausi", { log: true });
  const status = new Status();
  const server = new Server(context, log, status);
  running = server;
  context.subscriptions.push(
    log,
    status,
    vscode.commands.registerCommand("plausi.restart", () => server.restart()),
    vscode.commands.registerCommand("plausi.showOutput", () => {
      log.show();
    }),
    vscode.commands.registerCommand("plausi.generateDocstring", () =>
      vscode.commands.executeCommand("editor.action.codeAction", { kind: "refactor.rewrite.docstring", apply: "first" }),
    ),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (NEED_RESTART.some((setting) => change.affectsConfiguration(setting))) {
        await server.restart();
      } else if (change.affectsConfiguration("plausi")) {
        await server.sendSettings();
      }
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
