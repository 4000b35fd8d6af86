// Builds plausi.vsix, with the server inside. Given a jar, it packs that and runs no Maven.
//   node vscode-client/package.mjs [JAR]
import { execSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import process from "node:process";

const givenJar = process.argv[2] && path.resolve(process.argv[2]);
process.chdir(import.meta.dirname);
const run = (command, cwd = ".") => execSync(command, { cwd, stdio: "inherit" });

if (!fs.existsSync("node_modules")) {
  run("npm ci");
}
if (!givenJar) {
  run("mvn --batch-mode --quiet -Dquick package", "..");
}

fs.rmSync("dist", { recursive: true, force: true });
const { build } = await import("esbuild");
const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  metafile: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
fs.copyFileSync(givenJar ?? "../server/target/quick/plausi.jar", "dist/plausi.jar");

const read = (file) => fs.readFileSync(file, "utf8");
const options = ["common", "server"].map((name) => read(`../packaging/python/plausi/options/${name}.options`));
fs.writeFileSync("dist/java.options", options.join("\n"));

const bundled = new Set(Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
const notices = [...bundled].flatMap((folder) =>
  fs
    .readdirSync(folder)
    .filter((name) => /^licen[cs]e/i.test(name))
    .map((name) => `${folder.split("node_modules/").pop()}\n\n${read(path.join(folder, name))}`),
);
fs.writeFileSync("dist/LICENSES.txt", [`plausi\n\n${read("../LICENSE")}`, ...notices].join("\n\n----\n\n"));

run("npx vsce package --no-dependencies --allow-missing-repository --skip-license --out plausi.vsix");
