import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const folder = join(tmpdir(), "dflint-bench-peers");

const VALIDATE_LOOP = `const { readFileSync } = require("node:fs");
const { validate } = require("dockerfile-utils");
console.log(JSON.stringify(process.argv.slice(2).map((path) => validate(readFileSync(path, "utf8")))));
`;

/** The path of a file in a peer's package, which is installed on first use. Nothing when that fails. */
function fromPackage(name, file, installAs = name) {
  const path = join(folder, "node_modules", name, file);
  if (!existsSync(path)) spawnSync("npm", ["install", "--prefix", folder, "--silent", installAs], { stdio: "inherit" });
  if (existsSync(path)) return path;
  console.error(`${name} could not be installed, so it is left out.`);
  return undefined;
}

/** The command of each peer, without its file arguments. */
export function findPeers() {
  mkdirSync(folder, { recursive: true });
  const utils = fromPackage("dockerfile-utils", "bin/dockerfile-utils");
  const tally = fromPackage("@wharflab/tally-linux-x64", "bin/tally");
  const dockerfmt = fromPackage("@reteps/dockerfmt", "dist/launcher.js");
  writeFileSync(join(folder, "validate.js"), VALIDATE_LOOP);
  return {
    utilsLoop: utils && [process.execPath, join(folder, "validate.js")],
    utilsLint: utils && [process.execPath, utils, "lint"],
    tally: tally && [tally, "lint", "--slow-checks=off", "--format", "json"],
    dockerfmt: dockerfmt && [process.execPath, dockerfmt],
    hadolint: spawnSync("hadolint", ["--version"]).status === 0 ? ["hadolint", "--format", "json"] : undefined,
  };
}
