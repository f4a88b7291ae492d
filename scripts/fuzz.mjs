// Usage: npm run fuzz -- [FOLDER] [MINUTES] [SEED]. Mutates the folder's Dockerfiles and prints each kind of failure.
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { findDockerfiles } from "./find-files.mjs";
import { importSource } from "./import-source.mjs";

const HANG_MS = 5000;
const [folder = "examples", minutes = "1", firstSeed = "1"] = process.argv.slice(2);
const { fc, mutated, checkInvariants } = importSource(
  `export { default as fc } from "fast-check"; export * from "./test/support/fuzz";`,
);
const inputs = mutated(findDockerfiles(folder).map((path) => readFileSync(path, "utf8")));

function failureOf(text) {
  try {
    runInNewContext("check()", { check: () => checkInvariants(text) }, { timeout: HANG_MS });
    return undefined;
  } catch (error) {
    return error.message.replace(/\d+/g, "N");
  }
}

/** Cuts out ever smaller pieces for as long as the failure stays the same. */
function shrink(text, failure) {
  let smallest = text;
  for (let size = text.length >> 1; size >= 1; size >>= 1) {
    for (let at = 0; at < smallest.length;) {
      const shorter = smallest.slice(0, at) + smallest.slice(at + size);
      if (failureOf(shorter) === failure) smallest = shorter;
      else at += size;
    }
  }
  return smallest;
}

const deadline = Date.now() + Number(minutes) * 60_000;
const failures = new Set();
let count = 0;
for (let seed = Number(firstSeed); Date.now() < deadline; seed++) {
  for (const text of fc.sample(inputs, { seed, numRuns: 100 })) {
    count++;
    const failure = failureOf(text);
    const report =
      failure && `${failure} ${JSON.stringify(failure.includes("timed out") ? text : shrink(text, failure))}`;
    if (report && !failures.has(report)) console.log(report);
    if (report) failures.add(report);
  }
}
console.log(`${count} inputs, ${failures.size} failures`);
process.exitCode = failures.size > 0 ? 1 : 0;
