// Runs the built command on the examples, then saves the bytecode of every function that ran.
const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { CODE_CACHE, loadCli } = require("../dist/start.js");

async function warmUp() {
  const { main, script } = loadCli();
  const scratch = mkdtempSync(join(tmpdir(), "dflint-"));
  const reports = ["--output", join(scratch, "text"), "--output", `json=${join(scratch, "json")}`];
  await main(["--no-config", "--fail-on", "never", ...reports, "examples", "scripts"]);
  rmSync(scratch, { recursive: true });
  writeFileSync(CODE_CACHE, script.createCachedData());
}

warmUp();
