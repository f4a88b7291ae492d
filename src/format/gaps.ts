import type { Dockerfile } from "../model/dockerfile";
import { outlineScript, type Outline } from "../shell/outline";
import { shellFormSource } from "../shell/scripts";
import { isBlank } from "../source/blanks";
import type { Edit, Range } from "../source/range";
import type { Token } from "../source/token";
import { splitQuotedWords } from "../syntax/arguments";
import type { CommandInstruction, Instruction } from "../syntax/nodes";

/**
 * A place in a joined instruction where blanks and line breaks change nothing, with the text that it should hold
 * within a line. It may be empty, as before a comma. The formatter changes white space nowhere else.
 */
export type Gap = Edit;

/** All offsets are into the joined instruction. */
export interface Spacing {
  readonly gaps: readonly Gap[];
  /** Words to put in upper case. */
  readonly keywords: readonly Range[];
  /** Where a long line may be broken. */
  readonly separators: readonly Range[];
  /** Text of unknown structure, in which nothing moves. */
  readonly opaque: Range | undefined;
}

/** The script of a shell form, if it is POSIX shell whose words are clear. */
export function outlineOf(file: Dockerfile, instruction: CommandInstruction): Outline | undefined {
  // Without SHELL, a Linux image can still hand the whole line to PowerShell.
  const isPosix = file.escape === "\\" && file.shellOf(instruction) && !/^pwsh\b/.test(instruction.commandText.text);
  return isPosix && !instruction.json ? outlineScript(shellFormSource(instruction).text) : undefined;
}

export function findSpacing(file: Dockerfile, outer: Instruction): Spacing {
  const { joined } = outer;
  const rangeOf = ({ start, end }: Range): Range => ({ start: joined.offsetOf(start), end: joined.offsetOf(end) });
  const instruction = (outer.keyword === "ONBUILD" && outer.trigger) || outer;
  const type = instruction.keyword === "HEALTHCHECK" ? instruction.args[0] : undefined;
  const as = instruction.keyword === "FROM" && instruction.stageName ? instruction.args[1] : undefined;
  const keywords = [outer.name, instruction.keyword === "UNKNOWN" ? undefined : instruction.name, as];
  if (type && /^(?:cmd|none)$/i.test(type.text)) keywords.push(type);
  const isUnknown = instruction.keyword === "UNKNOWN";
  const text =
    "commandText" in instruction ? instruction.commandText : isUnknown ? instruction.joined : instruction.body;
  const offset = joined.text.length - text.text.length;
  const shift = ({ start, end }: Range): Range => ({ start: start + offset, end: end + offset });
  const heads = [...outer.flags, ...(instruction === outer ? [] : instruction.flags)].map(rangeOf);
  const body = findBodySpacing(file, instruction, text);
  return {
    gaps: [
      ...blanksOutside(joined.text.slice(0, offset), heads),
      ...(body?.gaps ?? []).map((gap) => ({ ...shift(gap), text: gap.text })),
    ],
    keywords: keywords.flatMap((keyword) => (keyword ? [rangeOf(keyword)] : [])),
    separators: instruction.keyword === "RUN" ? (body?.separators ?? []).map(shift) : [],
    opaque: body ? undefined : { start: offset + valueStart(instruction), end: joined.text.length },
  };
}

function valueStart(instruction: Instruction): number {
  return "legacy" in instruction ? (instruction.pairs[0]?.key.text.length ?? 0) : 0;
}

type BodySpacing = Pick<Spacing, "gaps"> & Partial<Pick<Spacing, "separators">>;

/** Offsets are into `text`. Nothing when it is one opaque value. */
function findBodySpacing(file: Dockerfile, instruction: Instruction, text: Token): BodySpacing | undefined {
  if (instruction.json) return { gaps: jsonGaps(text.text) };
  if ("commandText" in instruction) {
    const outline = outlineOf(file, instruction);
    return outline && shellSpacing(text.text, outline);
  }
  if ("legacy" in instruction && instruction.legacy) {
    const [head = "", key = ""] = /^([^\s"']+)[ \t]+/.exec(text.text) ?? [];
    return head ? { gaps: [{ start: key.length, end: head.length, text: " " }] } : undefined;
  }
  if (!["FROM", "COPY", "ADD", "EXPOSE", "VOLUME", "ENV", "LABEL", "ARG"].includes(instruction.keyword))
    return undefined;
  const words = splitQuotedWords(text, file.escape).map(({ start, end }) => ({
    start: text.offsetOf(start),
    end: text.offsetOf(end),
  }));
  const substitutions = [...text.text.matchAll(/\$\{[^}]*/g)].map(({ index, 0: found }) => ({
    start: index,
    end: index + found.length,
  }));
  return { gaps: blanksOutside(text.text, [...words, ...substitutions]) };
}

function coverage(length: number, ranges: readonly Range[]): Uint8Array {
  const covered = new Uint8Array(length);
  for (const { start, end } of ranges) covered.fill(1, start, end);
  return covered;
}

function blanksOutside(text: string, kept: readonly Range[], covered = coverage(text.length, kept)): Gap[] {
  const gaps: Gap[] = [];
  for (let at = 0; at < text.length; at++) {
    const start = at;
    while (isBlank(text[at]) && !covered[at]) at++;
    if (at > start) gaps.push({ start, end: at, text: " " });
  }
  return gaps;
}

function jsonGaps(text: string): Gap[] {
  const tokens = [...text.matchAll(/"(?:[^"\\]|\\.)*"|[[\],]/gs)];
  return tokens.slice(1).map((next, index) => {
    const { index: start = 0, 0: previous = "" } = tokens[index] ?? {};
    return { start: start + previous.length, end: next.index, text: previous === "," ? " " : "" };
  });
}

function shellSpacing(text: string, { atoms, separators }: Outline): BodySpacing {
  const covered = coverage(text.length, atoms);
  const blanks = blanksOutside(text, atoms, covered);
  // Docker finds heredocs by blanks alone, so a new blank could open or rename one.
  if (text.includes("<<")) {
    const spaced = ({ start, end }: Range): boolean => isBlank(text[start - 1]) && isBlank(text[end]);
    return { gaps: blanks, separators: separators.filter(spaced) };
  }
  const edges = [...text.matchAll(/[;&|<>]+/g)]
    .filter(({ index, 0: found }) => !covered[index] && /^(?:&&|\|\|?|;;?)$/.test(found))
    .flatMap(({ index, 0: found }) => [index, index + found.length])
    .filter((at) => at < text.length && !isBlank(text[at]) && !isBlank(text[at - 1]))
    .map((at) => ({ start: at, end: at, text: "" }));
  const gaps = [...blanks, ...edges].sort((a, b) => a.start - b.start);
  const isGap = new Set(gaps.flatMap(({ start, end }) => [start, end]));
  return { gaps, separators: separators.filter(({ start, end }) => isGap.has(start) && isGap.has(end)) };
}
