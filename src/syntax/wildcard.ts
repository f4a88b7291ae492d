import type { Range } from "../source/range";

/** The stretches of a pattern between its stars. In each, `undefined` stands for any one character. */
export type Wildcard = readonly (readonly (string | undefined)[])[];

/** Undefined when the pattern has an escape that Docker refuses. */
export function parseWildcard(pattern: string): Wildcard | undefined {
  let stretch: (string | undefined)[] = [];
  const stretches = [stretch];
  for (const [piece] of pattern.matchAll(/\\?./gsu)) {
    if (piece === "*") stretches.push((stretch = []));
    else if (piece === "?") stretch.push(undefined);
    else if (!piece.startsWith("\\")) stretch.push(piece);
    else if (/^\\[*?\\}/]$/.test(piece)) stretch.push(piece.slice(1));
    else return undefined;
  }
  return stretches;
}

export function reverseWildcard(wildcard: Wildcard): Wildcard {
  return wildcard.map((stretch) => stretch.toReversed()).reverse();
}

function fitsAt(stretch: Wildcard[number], characters: readonly string[], at: number): boolean {
  if (at + stretch.length > characters.length) return false;
  return stretch.every((wanted, index) => wanted === undefined || wanted === characters[at + index]);
}

/**
 * Where a match that starts at `from` ends, or -1. Placing each stretch as early as it fits never spoils a match,
 * so nothing is tried twice, however many stars there are.
 */
export function matchFrom(wildcard: Wildcard, characters: readonly string[], from: number, longest: boolean): number {
  let at = from;
  for (const [index, stretch] of wildcard.entries()) {
    const latest = index === 0 ? from : characters.length - stretch.length;
    const backwards = longest && index === wildcard.length - 1;
    let place = backwards ? latest : at;
    while (place >= at && place <= latest && !fitsAt(stretch, characters, place)) place += backwards ? -1 : 1;
    if (place < at || place > latest) return -1;
    at = place + stretch.length;
  }
  return at;
}

/** The leftmost, longest match from `from` on. */
export function findMatch(wildcard: Wildcard, characters: readonly string[], from: number): Range | undefined {
  for (let start = from; start <= characters.length; start++) {
    if (!fitsAt(wildcard[0] ?? [], characters, start)) continue;
    const end = matchFrom(wildcard, characters, start, true);
    // A later start leaves less room for the other stretches, so it cannot do better.
    return end === -1 ? undefined : { start, end };
  }
  return undefined;
}
