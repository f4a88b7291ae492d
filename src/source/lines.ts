import { lastIndexAtMost, type Range } from "./range";

const BYTE_ORDER_MARK = "\uFEFF";

/** Lines and columns start at 1, columns count UTF-16 code units, and the end column is exclusive. */
export interface Location {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** A physical line. Its range leaves out the line ending, and `next` is where the following line starts. */
export interface Line extends Range {
  readonly text: string;
  readonly number: number;
  readonly next: number;
}

/** Only LF ends a line, as for Docker. The CRs before it belong to the ending. */
export function splitLines(text: string): Line[] {
  const lines: Line[] = [];
  for (let start = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0; start < text.length;) {
    const feed = text.indexOf("\n", start);
    const next = feed === -1 ? text.length : feed + 1;
    let end = feed === -1 ? text.length : feed;
    while (end > start && text[end - 1] === "\r") end--;
    lines.push({ text: text.slice(start, end), start, end, next, number: lines.length + 1 });
    start = next;
  }
  return lines;
}

export function lineAt(lines: readonly Line[], offset: number): Line | undefined {
  return lines[
    Math.max(
      lastIndexAtMost(lines, offset, (line) => line.start),
      0,
    )
  ];
}

export function locate(lines: readonly Line[], range: Range): Location {
  const [line, column] = position(lines, range.start);
  const [endLine, endColumn] = position(lines, range.end);
  return { line, column, endLine, endColumn };
}

function position(lines: readonly Line[], offset: number): [number, number] {
  const line = lineAt(lines, offset);
  if (!line) return [1, 1];
  if (offset === line.next && line.next > line.end) return [line.number + 1, 1];
  return [line.number, Math.max(offset - line.start, 0) + 1];
}

/** The line ending that most lines have. */
export function usualLineEnding(lines: readonly Line[]): "\n" | "\r\n" {
  const balance = lines.reduce(
    (sum, line) => sum + (line.next === line.end ? 0 : line.next - line.end > 1 ? 1 : -1),
    0,
  );
  return balance > 0 ? "\r\n" : "\n";
}
