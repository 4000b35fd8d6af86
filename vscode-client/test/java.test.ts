import assert from "node:assert/strict";
import { test } from "node:test";
import { findJava, type Machine, parseVersion } from "../src/java";

function machine(versions: Record<string, string>, environment: Record<string, string>, windows = false): Machine {
  return {
    windows,
    home: "/home/me",
    environment,
    isFile: (file) => file in versions,
    versionOutput: (java) => Promise.resolve(versions[java] ? `openjdk version "${versions[java]}" 2025` : undefined),
  };
}

test("reads old and new version numbers", () => {
  assert.equal(parseVersion('java version "1.8.0_402"'), 8);
  assert.equal(parseVersion('Picked up JAVA_TOOL_OPTIONS: -Xmx1g\nopenjdk version "17.0.15" 2025-04-15'), 17);
  assert.equal(parseVersion('openjdk version "25-ea"'), 25);
  assert.equal(parseVersion("No Java runtime present"), undefined);
});

test("prefers the setting, then JAVA_HOME, then PATH", async () => {
  const versions = { "/home/me/jdk/bin/java": "21", "/jdk/bin/java": "17", "/usr/bin/java": "25" };
  const both = machine(versions, { JAVA_HOME: "/jdk", PATH: "/bin:/usr/bin" });
  assert.deepEqual(await findJava("~/jdk", both), { program: "/home/me/jdk/bin/java", version: 21 });
  assert.equal((await findJava("/usr/bin/java", both)).version, 25);
  assert.equal((await findJava(undefined, both)).version, 17);
  assert.equal((await findJava("", machine(versions, { PATH: "/bin:/usr/bin" }))).version, 25);
});

test("passes over an old JAVA_HOME", async () => {
  const found = machine({ "/old/bin/java": "1.8.0", "/usr/bin/java": "17" }, { JAVA_HOME: "/old", PATH: "/usr/bin" });
  assert.equal((await findJava(undefined, found)).program, "/usr/bin/java");
});

test("finds java.exe on Windows", async () => {
  const found = machine({ "C:\\Program Files\\j\\java.exe": "17" }, { PATH: "C:\\Windows;C:\\Program Files\\j" }, true);
  assert.equal((await findJava(undefined, found)).program, "C:\\Program Files\\j\\java.exe");
});

test("never takes a program from the working folder", async () => {
  await assert.rejects(findJava(undefined, machine({ java: "17", "bin/java": "17" }, { PATH: ":.:bin" })), /found none/);
});

test("says what is wrong and what to do", async () => {
  const old = machine({ "/usr/bin/java": "11.0.2", "/broken/java": "", "/jdk/bin/java": "17" }, { PATH: "/usr/bin" });
  await assert.rejects(findJava(undefined, old), /Java 17 or later, but \/usr\/bin\/java is Java 11\. Install one/);
  await assert.rejects(findJava("/broken/java", old), /\/broken\/java does not run\. Set plausi\.java/);
  await assert.rejects(findJava("/nowhere", old), /there is none at \/nowhere/);
});
