import { createTwoFilesPatch, OMIT_HEADERS } from "diff";
import { mask } from "../source/secrets";

/** Beyond this, finding the shortest diff takes too long, and the whole file is shown as replaced. */
const MAX_EDITS = 5000;

function replaceAll(before: string, after: string): string {
  const side = (text: string, sign: string): [number, string] => {
    const lines = text.match(/[^\n]*\n|[^\n]+/g) ?? [];
    return [
      lines.length,
      lines.map((line) => sign + line).join("") + (/[^\n]$/.test(text) ? "\n\\ No newline at end of file\n" : ""),
    ];
  };
  const [[removedCount, removed], [addedCount, added]] = [side(before, "-"), side(after, "+")];
  return `@@ -1,${removedCount} +1,${addedCount} @@\n${removed}${added}`;
}

/** A unified diff that `git apply` takes, unless a line in it holds a secret, which is masked. */
export function unifiedDiff(path: string, before: string, after: string): string {
  const [old, now] = [mask(before), mask(after)];
  const options = { context: 3, maxEditLength: MAX_EDITS, headerOptions: OMIT_HEADERS };
  const hunks = createTwoFilesPatch("", "", old, now, undefined, undefined, options) ?? replaceAll(old, now);
  const name = (side: string): string =>
    /["\\\0-\x1f]/.test(path) ? JSON.stringify(`${side}/${path}`) : `${side}/${path}`;
  return `--- ${name("a")}\n+++ ${name("b")}\n${hunks}`;
}
