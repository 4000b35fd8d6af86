import { execFile } from "node:child_process";
import { statSync } from "node:fs";
import * as os from "node:os";
import * as path from "node:path";

const OLDEST_JAVA = 17;
export const DOWNLOAD_PAGE = "https://adoptium.net/temurin/releases/";

/** What the search needs to know of the machine. */
export interface Machine {
  readonly windows: boolean;
  readonly home: string;
  readonly environment: Readonly<Record<string, string | undefined>>;
  isFile(file: string): boolean;
  /** What `java -version` prints, or undefined if it does not run. */
  versionOutput(java: string): Promise<string | undefined>;
}

export interface Java {
  readonly program: string;
  readonly version: number;
}

/** Says why there is no Java to use, and what to do about it. */
export class JavaNotFound extends Error {}

export const thisMachine: Machine = {
  windows: process.platform === "win32",
  home: os.homedir(),
  environment: process.env,
  isFile(file) {
    try {
      return statSync(file).isFile();
    } catch {
      return false;
    }
  },
  versionOutput: (java) =>
    new Promise((resolve) => {
      execFile(java, ["-version"], { timeout: 20_000 }, (error, stdout, stderr) => {
        resolve(error ? undefined : stderr + stdout);
      });
    }),
};

/** The feature release in the output of `java -version`; Java 8 calls itself 1.8. */
export function parseVersion(output: string): number | undefined {
  const digits = /version "(?:1\.)?(\d+)/.exec(output)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Takes the setting if there is one, else the first recent Java in JAVA_HOME and on PATH. */
export async function findJava(setting: string | undefined, machine: Machine): Promise<Java> {
  const paths = machine.windows ? path.win32 : path.posix;
  const name = machine.windows ? "java.exe" : "java";
  const { JAVA_HOME, PATH = "" } = machine.environment;
  const chosen = setting?.replace(/^~(?=[/\\])/, () => machine.home);
  const candidates = chosen
    ? [chosen, paths.join(chosen, "bin", name)]
    : [
        ...(JAVA_HOME ? [paths.join(JAVA_HOME, "bin", name)] : []),
        ...PATH.split(paths.delimiter).map((folder) => paths.join(folder, name)),
      ];
  let rejected: string | undefined;
  // A relative path would name a program inside the workspace.
  for (const program of candidates.filter((file) => paths.isAbsolute(file) && machine.isFile(file))) {
    const version = parseVersion((await machine.versionOutput(program)) ?? "");
    if (version !== undefined && version >= OLDEST_JAVA) {
      return { program, version };
    }
    rejected ??= version === undefined ? `${program} does not run` : `${program} is Java ${String(version)}`;
  }
  const needs = `plausi needs Java ${String(OLDEST_JAVA)} or later`;
  throw new JavaNotFound(
    chosen
      ? `${needs}, but ${rejected ?? `there is none at ${chosen}`}. Set plausi.java to the full path of one, or clear that setting.`
      : `${needs}, but ${rejected ?? "found none in JAVA_HOME or on PATH"}. Install one, or set plausi.java to where it is.`,
  );
}
