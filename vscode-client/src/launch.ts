import * as path from "node:path";

type Environment = Record<string, string | undefined>;

/** How to start the server, as the command line's launchers do. */
export interface Launch {
  readonly args: string[];
  readonly options: { readonly cwd: string; readonly env: Environment };
}

export function launch(extensionFolder: string, environment: Environment, platform: string): Launch {
  const extra = environment.PLAUSI_JAVA_OPTIONS?.split(/\s+/).filter(Boolean) ?? [];
  const locale = [environment.LC_ALL, environment.LC_CTYPE, environment.LANG].find(Boolean) ?? "";
  // In the C locale, or in one that is not installed, Java cannot open a file whose name is not ASCII.
  const needsLocale = platform === "linux" && (/utf/i.test(locale) || !locale.includes("."));
  return {
    args: ["@java.options", ...extra, "-jar", "plausi.jar", "server"],
    options: {
      cwd: path.join(extensionFolder, "dist"),
      env: needsLocale ? { ...environment, LC_ALL: "C.UTF-8" } : environment,
    },
  };
}
