/** The arguments that make Java run the server. JVM warnings must stay off stdout. */
export function javaArguments(jar: string): string[] {
  return ["-XX:+UseSerialGC", "-Xlog:disable", "-Xlog:all=warning:stderr", "-jar", jar, "server"];
}
