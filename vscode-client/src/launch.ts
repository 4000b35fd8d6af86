import * as path from "node:path";

type Environment = Record<string, string | undefined>;

/** How to start the server, as the command line's launchers do. */
export interface Launch {
  readonly args: string[];
  readonly options: { readonly cwd: string; readonly env: Environment };
}

const OPTION_VARIABLES = ["JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "PLAUSI_JAVA_OPTIONS", "_JAVA_OPTIONS"];

/** Puts the user's collector in place of ours, since Java refuses two. */
function chosenCollector(environment: Environment): string[] {
  const chosen = OPTION_VARIABLES.flatMap((name) => environment[name]?.split(/\s+/) ?? [])
    .filter((option) => /^-XX:\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC$/.test(option))
    .pop();
  return chosen ? ["-XX:-UseSerialGC", "-XX:-UseParallelGC", chosen] : [];
}

export function launch(extensionFolder: string, environment: Environment, platform: string): Launch {
  const extra = environment.PLAUSI_JAVA_OPTIONS?.split(/\s+/).filter(Boolean) ?? [];
  const locale = [environment.LC_ALL, environment.LC_CTYPE, environment.LANG].find(Boolean) ?? "";
  // In the C locale, or in one that is not installed, Java cannot open a file whose name is not ASCII.
  const needsLocale = platform === "linux" && (/utf/i.test(locale) || !locale.includes("."));
  return {
    args: ["@java.options", ...chosenCollector(environment), ...extra, "-jar", "plausi.jar", "server"],
    options: {
      cwd: path.join(extensionFolder, "dist"),
      env: needsLocale ? { ...environment, LC_ALL: "C.UTF-8" } : environment,
    },
  };
}
