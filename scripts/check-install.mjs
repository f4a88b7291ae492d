// Installs dflint in each supported way, outside the checkout, and has it lint with a plug-in.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "dflint-install-"));
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache|userconfig)$)/i.test(name)),
);
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

/** A repository of the working tree as it is, committed or not. */
function snapshot() {
  const repository = join(scratch, "repository");
  const files = run(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name && existsSync(join(root, name))))
    cpSync(join(root, file), join(repository, file));
  run(repository, "git", "init", "--quiet");
  run(repository, "git", "add", ".");
  run(
    repository,
    "git",
    "-c",
    "user.name=check",
    "-c",
    "user.email=check@example.com",
    "commit",
    "--quiet",
    "-m",
    "Snapshot",
  );
  return repository;
}

const repository = snapshot();
const fromGit = `git+${pathToFileURL(repository).href}`;

function installLocally(project, source) {
  run(project, "npm", "install", source);
  return [join(project, "node_modules", ".bin", "dflint")];
}

function installGlobally(project, ...flags) {
  const prefix = `${project}-global`;
  run(project, "npm", "install", "--global", "--prefix", prefix, ...flags, fromGit);
  return [join(prefix, "bin", "dflint")];
}

const WAYS = {
  "npm pack, then install": (project) => {
    // Like pre-commit, this relies on npm printing nothing but the archive's name.
    const archive = run(repository, "npm", "pack", "--pack-destination", project).trim();
    return installLocally(project, `./${archive}`);
  },
  "install from Git": (project) => installLocally(project, fromGit),
  "install -g from Git": (project) => installGlobally(project),
  "install -g --install-links from Git": (project) => installGlobally(project, "--install-links"),
  "npx from Git": () => ["npx", "--yes", fromGit],
};

try {
  for (const [index, [name, install]] of Object.entries(WAYS).entries()) {
    const project = join(scratch, `project-${index}`);
    mkdirSync(project);
    cpSync(join(root, "examples", "plugin"), project, { recursive: true });
    writeFileSync(join(project, "package.json"), '{ "private": true }\n');
    writeFileSync(join(project, ".editorconfig"), "[*]\nindent_size = 2\n");
    const command = install(project);
    const report = JSON.parse(run(project, ...command, "--fix", "--format", "json"));
    const found = report.files.flatMap((file) => file.diagnostics.map((diagnostic) => diagnostic.ruleId));
    assert.deepEqual(found, ["acme/allowed-ports"], name);
    console.log(`ok: ${name}`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
