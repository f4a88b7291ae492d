/** Half-open offsets into a file's text, in UTF-16 code units. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Replaces a range of a file's text. */
export interface Edit extends Range {
  readonly text: string;
}

export function span(first: Range, last: Range = first): Range {
  return { start: first.start, end: last.end };
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlaps(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
}

export function replace(range: Range, text: string): Edit {
  return { start: range.start, end: range.end, text };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** The edits must not overlap. Their order does not matter. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** Index of the last of the sorted items whose key is at most `limit`, or -1. */
export function lastIndexAtMost<T>(items: readonly T[], limit: number, key: (item: T) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (key(items[middle] as T) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export const startOf = (range: Range): number => range.start;

/** The one of the sorted, disjoint ranges that holds the offset, its end included. */
export function rangeAt<T extends Range>(ranges: readonly T[], offset: number): T | undefined {
  const found = ranges[lastIndexAtMost(ranges, offset, startOf)];
  return found && offset <= found.end ? found : undefined;
}
