import * as vscode from "vscode";

/** The status bar item. It shows beside Python files, and opens the output channel. */
export class Status implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("plausi.status", vscode.StatusBarAlignment.Right);
  private readonly subscription = vscode.window.onDidChangeActiveTextEditor(() => {
    this.followEditor();
  });

  constructor() {
    this.item.name = "plausi";
    this.item.command = "plausi.showOutput";
    this.starting();
    this.followEditor();
  }

  starting(): void {
    this.set("sync~spin", "plausi is starting");
  }

  running(): void {
    this.set("check", "plausi is running");
  }

  stopped(reason: string): void {
    this.set("error", reason, new vscode.ThemeColor("statusBarItem.errorBackground"));
  }

  dispose(): void {
    this.subscription.dispose();
    this.item.dispose();
  }

  private set(icon: string, tooltip: string, background?: vscode.ThemeColor): void {
    this.item.text = `$(${icon}) plausi`;
    this.item.tooltip = tooltip;
    this.item.backgroundColor = background;
  }

  private followEditor(): void {
    if (vscode.window.activeTextEditor?.document.languageId === "python") {
      this.item.show();
    } else {
      this.item.hide();
    }
  }
}
