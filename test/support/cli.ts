import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const ROOT = join(__dirname, "..", "..");
export const BIN = join(ROOT, "bin", "dflint.js");

const folders = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

const ENV = {
  ...process.env,
  NO_COLOR: undefined,
  FORCE_COLOR: undefined,
  GITHUB_ACTIONS: undefined,
  NODE_EXTRA_CA_CERTS: undefined,
};

/** A scratch repository with these files, in which to run the real command. */
export function project(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "dflint-test-")));
  folders.push(folder);
  fs.mkdirSync(join(folder, ".git"));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), content);
  };
  Object.entries(files).forEach(([name, content]) => write(name, content));
  const run = (args = [], { env = {}, ...options } = {}) =>
    spawnSync(process.execPath, [BIN, ...args], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      env: { ...ENV, ...env },
      ...options,
    });
  const json = (args = [], options = {}) => JSON.parse(run(["--format", "json", ...args], options).stdout);
  return {
    folder,
    path,
    write,
    run,
    json,
    read: (name) => fs.readFileSync(path(name), "utf8"),
    paths: (...args) => json(args).files.map((file) => file.path),
    /** Each finding as "rule severity". */
    findings: (...args) =>
      json(args).files.flatMap((file) => file.diagnostics.map((each) => `${each.ruleId} ${each.severity}`)),
  };
}
