import assert from "node:assert/strict";
import { test } from "node:test";
import manifest from "../package.json";
import { serverSettings } from "../src/settings";

test("the Python extension's interpreter is only a default", () => {
  assert.equal(serverSettings({ python: null }, "/env/bin/python", true).defaultPython, "/env/bin/python");
  assert.equal(serverSettings({ python: null }, "/env/bin/python", true).python, null);
  assert.equal(serverSettings({ python: "" }, undefined, true).python, null);
  assert.equal(serverSettings({ python: "/mine" }, "/env/bin/python", true).python, "/mine");
});

test("an untrusted workspace runs nothing", () => {
  assert.deepEqual(serverSettings({ importAny: true, profile: "strict" }, "/env/bin/python", false), {
    importAny: false,
    profile: "strict",
    python: null,
    defaultPython: null,
  });
  assert.equal(serverSettings({ importAny: true }, undefined, true).importAny, true);
});

test("a workspace's files cannot set what runs code", () => {
  const { properties } = manifest.contributes.configuration;
  for (const key of ["plausi.java", "plausi.python", "plausi.importAny"] as const) {
    assert.equal(properties[key].scope, "machine");
    assert.ok(manifest.capabilities.untrustedWorkspaces.restrictedConfigurations.includes(key));
  }
});
