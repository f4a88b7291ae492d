import { distance } from "fastest-levenshtein";
import { mask } from "./secrets";

const MAX_QUOTED_LENGTH = 60;

/** The user's text for a message: in backticks, without secrets, and cut when long. */
export function code(text: string): string {
  const shown = mask(text.slice(0, 1000));
  return `\`${shown.length > MAX_QUOTED_LENGTH ? `${shown.slice(0, MAX_QUOTED_LENGTH - 1)}…` : shown}\``;
}

/** "a, b or c" */
export function listOf(items: readonly string[], conjunction: "or" | "and" = "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The nearest spelling, if one is within `maxEdits`. Case is free, and two swapped letters are one edit. */
export function nearest(word: string, candidates: Iterable<string>, maxEdits?: number): string | undefined {
  const lower = word.toLowerCase();
  let best: string | undefined;
  let bestEdits = (maxEdits ?? (word.length < 5 ? 1 : word.length < 12 ? 2 : 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= bestEdits) continue;
    const edits = editsBetween(lower, candidate.toLowerCase());
    if (edits < bestEdits && edits < word.length) [best, bestEdits] = [candidate, edits];
  }
  return best;
}

function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2) ? 1 : 2;
}

/** "Did you mean `x`?", or nothing when no spelling is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const meant = nearest(word, candidates);
  return meant === undefined ? undefined : `Did you mean ${code(meant)}?`;
}

/** The near spelling if there is one, and otherwise all the choices. */
export function suggestChoice(word: string, choices: readonly string[]): string {
  return didYouMean(word, choices) ?? `Use ${listOf(choices.map(code))}.`;
}
