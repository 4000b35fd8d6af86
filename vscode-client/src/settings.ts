export type Settings = Record<string, unknown>;

/** The server reads these once, when it starts. */
export const NEED_RESTART = ["plausi.java", "plausi.importAny", "plausi.languageFeatures"];

/**
 * The `plausi` section as the server should see it. The Python extension may have picked its
 * interpreter by itself, so that is only a default. An untrusted workspace gets nothing that could
 * run its code.
 */
export function serverSettings(section: Settings, interpreter: string | undefined, trusted: boolean): Settings {
  const named = typeof section.python === "string" && section.python !== "" ? section.python : undefined;
  return {
    ...section,
    python: named ?? null,
    defaultPython: (trusted ? interpreter : undefined) ?? null,
    importAny: trusted && section.importAny === true,
  };
}
