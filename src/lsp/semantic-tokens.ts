import { SemanticTokensBuilder, type SemanticTokens } from "vscode-languageserver";
import type { Dockerfile } from "../model/dockerfile";
import type { Range } from "../source/range";
import type { Instruction } from "../syntax/nodes";
import type { OpenFile } from "./document";
import { occurrencesIn } from "./occurrences";

export const TOKEN_TYPES = [
  "keyword",
  "comment",
  "parameter",
  "property",
  "class",
  "namespace",
  "variable",
  "string",
  "macro",
  "operator",
] as const;

type TokenType = (typeof TOKEN_TYPES)[number];
type Stroke = readonly [where: Range | undefined, type: TokenType];

const OCCURRENCE_TYPES = { stage: "namespace", variable: "variable", heredoc: "macro" } as const;

function strokesOf(instruction: Instruction): Stroke[] {
  const { keyword, name, flags, json, args, heredocs } = instruction;
  if (keyword === "UNKNOWN") return [];
  const each = (ranges: readonly (Range | undefined)[], type: TokenType): Stroke[] =>
    ranges.map((range) => [range, type]);
  const pairs = "pairs" in instruction ? instruction.pairs : [];
  const isFrom = instruction.keyword === "FROM";
  return [
    ...each(
      [...(json ? args : []), ...heredocs.map(({ content }) => content), ...pairs.map(({ value }) => value)],
      "string",
    ),
    ...each(flags, "parameter"),
    ...each([...flags.map(({ value }) => value), ...pairs.map(({ key }) => key)], "property"),
    ...each(isFrom ? [instruction.image] : [], "class"),
    ...each(
      [name, isFrom && instruction.stageName ? args[1] : undefined, keyword === "HEALTHCHECK" ? args[0] : undefined],
      "keyword",
    ),
  ];
}

/** A later stroke paints over an earlier one, so tokens never overlap. */
function allStrokes(file: Dockerfile): Stroke[] {
  const marks = file.instructions.flatMap(({ lines }) =>
    lines.flatMap(({ mark }) => (mark === undefined ? [] : [mark])),
  );
  return [
    ...file.instructionsWithTriggers.flatMap(strokesOf),
    ...occurrencesIn(file).map((each): Stroke => [each, OCCURRENCE_TYPES[each.kind]]),
    ...marks.map((start): Stroke => [{ start, end: start + 1 }, "operator"]),
    ...[...file.comments, ...file.directives].map((each): Stroke => [each, "comment"]),
    ...file.directives.flatMap(({ key, value }): Stroke[] => [
      [key, "property"],
      [value, "parameter"],
    ]),
  ];
}

export function semanticTokens(open: OpenFile): SemanticTokens {
  const { text } = open.file;
  const painted = new Uint8Array(text.length);
  for (const [where, type] of allStrokes(open.file))
    if (where) painted.fill(TOKEN_TYPES.indexOf(type) + 1, where.start, where.end);
  for (const { index } of text.matchAll(/[\r\n]/g)) painted[index] = 0;
  const builder = new SemanticTokensBuilder();
  for (let start = 0, end = 0; start < text.length; start = end) {
    const type = painted[start] ?? 0;
    while (painted[end] === type) end++;
    if (type === 0) continue;
    const { line, character } = open.toRange({ start, end }).start;
    builder.push(line, character, end - start, type - 1, 0);
  }
  return builder.build();
}
