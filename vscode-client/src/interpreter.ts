import { PVSC_EXTENSION_ID, PythonExtension } from "@vscode/python-extension";
import * as path from "node:path";
import * as vscode from "vscode";

/** Follows the interpreter chosen in the Python extension, if that is or becomes available. */
export class Interpreter implements vscode.Disposable {
  private python: PythonExtension | undefined;
  private readonly subscriptions: vscode.Disposable[] = [];

  constructor(
    private readonly log: vscode.LogOutputChannel,
    private readonly onChange: () => void,
  ) {
    this.subscriptions.push(vscode.extensions.onDidChange(() => void this.connect()));
    void this.connect();
  }

  of(folder: vscode.Uri | undefined): string | undefined {
    const chosen = this.python?.environments.getActiveEnvironmentPath(folder).path;
    // Until the user chooses, the Python extension answers a bare "python".
    return chosen && path.isAbsolute(chosen) ? chosen : undefined;
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private async connect(): Promise<void> {
    if (this.python || !vscode.extensions.getExtension(PVSC_EXTENSION_ID)) {
      return;
    }
    try {
      const python = await PythonExtension.api();
      this.subscriptions.push(python.environments.onDidChangeActiveEnvironmentPath(this.onChange));
      this.python = python;
      this.onChange();
    } catch (error) {
      this.log.warn(`Cannot follow the Python extension's interpreter: ${String(error)}`);
    }
  }
}
