import type { ChalkInstance } from "chalk";
import { eastAsianWidth } from "get-east-asian-width";
import type { Place } from "../lint/diagnostic";
import type { Line } from "../source/lines";
import { printable } from "./escape";

export interface Mark {
  readonly place: Place;
  readonly symbol: "^" | "-";
  readonly label: string | undefined;
  readonly paint: ChalkInstance;
}

const MAX_SHOWN = 140;
const SHOWN_BEFORE_MARK = 60;

const display = (text: string): string => printable(text).replaceAll("\t", "    ");

function widthOf(text: string): number {
  const shown = display(text);
  if (/^[ -~]*$/.test(shown)) return shown.length;
  return [...shown.replace(/[\p{M}\p{Cf}]/gu, "")].reduce(
    (sum, each) => sum + eastAsianWidth(each.codePointAt(0) ?? 0),
    0,
  );
}

/** The first line of each mark, underlined. A long line is cut to the part around the mark. */
export function renderFrame(
  lines: readonly Line[],
  marks: readonly Mark[],
  gutter: number,
  dim: ChalkInstance,
): string[] {
  const margin = (number: number | ""): string => dim(`${String(number).padStart(gutter)} |`);
  const rows = [margin("")];
  let previous: { number: number; from: number } | undefined;
  for (const { place, symbol, label, paint } of marks.toSorted((a, b) => a.place.start - b.place.start)) {
    const line = lines[place.line - 1];
    if (!line) continue;
    const { text, number } = line;
    const start = place.column - 1;
    const from = text.length > MAX_SHOWN && start > MAX_SHOWN - SHOWN_BEFORE_MARK ? start - SHOWN_BEFORE_MARK : 0;
    const to = from + MAX_SHOWN;
    const end = Math.min(place.endLine === place.line ? place.endColumn - 1 : text.length, to);
    const lead = from > 0 ? "…" : "";
    if (previous && number > previous.number + 1) rows.push(dim("..."));
    if (previous?.number !== number || previous.from !== from) {
      rows.push(`${margin(number)} ${lead}${display(text.slice(from, to))}${to < text.length ? "…" : ""}`);
    }
    const underline =
      symbol.repeat(Math.max(widthOf(text.slice(start, end)), 1)) + (label ? ` ${printable(label)}` : "");
    rows.push(`${margin("")} ${" ".repeat(widthOf(lead + text.slice(from, start)))}${paint(underline)}`);
    previous = { number, from };
  }
  return previous ? rows : [];
}
