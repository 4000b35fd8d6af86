import assert from "node:assert/strict";
import { test } from "node:test";
import { launch } from "../src/launch";

test("the user's options overrule the bundled ones", () => {
  const { args } = launch("/extension", { PLAUSI_JAVA_OPTIONS: " -Xmx2g  -Xss4m" }, "linux");
  assert.deepEqual(args, ["@java.options", "-Xmx2g", "-Xss4m", "-jar", "plausi.jar", "server"]);
});

test("Java gets a locale that can spell file names", () => {
  assert.equal(launch("/extension", { LANG: "C" }, "linux").options.env.LC_ALL, "C.UTF-8");
  assert.equal(launch("/extension", { LANG: "de_DE.ISO-8859-1" }, "linux").options.env.LC_ALL, undefined);
  assert.equal(launch("/extension", {}, "darwin").options.env.LC_ALL, undefined);
});

test("the user's collector replaces the bundled one", () => {
  const { args } = launch("/extension", { JAVA_TOOL_OPTIONS: "-Xss4m -XX:+UseG1GC" }, "linux");
  assert.deepEqual(args.slice(1, 4), ["-XX:-UseSerialGC", "-XX:-UseParallelGC", "-XX:+UseG1GC"]);
});
