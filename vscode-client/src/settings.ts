export type Settings = Record<string, unknown>;

/** The server reads these once, when it starts. */
export const NEED_RESTART = ["plausi.java", "plausi.importAny", "plausi.languageFeatures"];

/**
 * The `plausi` section as the server should see it. The Python extension's interpreter counts only
 * where the user named none, and an untrusted workspace gets nothing that could run its code.
 */
export function serverSettings(section: Settings, interpreter: string | undefined, trusted: boolean): Settings {
  const named = typeof section.python === "string" && section.python !== "" ? section.python : undefined;
  return {
    ...section,
    python: named ?? (trusted ? interpreter : undefined) ?? null,
    importAny: trusted && section.importAny === true,
  };
}
