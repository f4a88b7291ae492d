import type * as Lsp from "vscode-languageserver";
import type { Dockerfile } from "../model/dockerfile";
import { readMounts } from "../model/mounts";
import type { Variable } from "../model/scope";
import type { Range } from "../source/range";
import { mask } from "../source/secrets";
import type { Instruction } from "../syntax/nodes";
import { DIRECTIVES, flagReference, INSTRUCTIONS, MOUNT_KEYS, mountKeyName, type Keyword } from "../syntax/reference";
import { touches, type OpenFile } from "./document";
import { occurrenceAt } from "./navigation";

type Note = readonly [where: Range, markdown: string | undefined];

const MAX_SHOWN_VALUE = 2000;

/** The fence is longer than any run of backticks in the text, so the text cannot end it. */
function codeBlock(text: string, language = ""): string {
  const fence = "`".repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2) + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

export function describeKeyword(keyword: Keyword): string {
  const { summary, usage } = INSTRUCTIONS[keyword];
  return `${codeBlock(usage.join("\n"), "dockerfile")}\n\n${summary}`;
}

function describeVariable(variable: Variable | undefined): string {
  if (!variable) return "Not declared here. Only the base image could set it.";
  const { name, kind, value } = variable;
  if (value.state === "known") return codeBlock(mask(`${name}=${value.text.slice(0, MAX_SHOWN_VALUE)}`));
  if (value.state === "unset") return `${codeBlock(name)}\n\nIt has no value unless the build passes \`--build-arg\`.`;
  return `${codeBlock(name)}\n\nIts value ${kind === "predefined" ? "is set by Docker" : "depends on the base image or on the build"}.`;
}

function notesOf(instruction: Instruction): Note[] {
  const { keyword, name, flags } = instruction;
  const mountKeys = readMounts(instruction).flatMap(({ fields = [] }) => fields.map((field) => field.key));
  return [
    [name, keyword === "UNKNOWN" ? undefined : describeKeyword(keyword)],
    ...mountKeys.map((key): Note => [key, MOUNT_KEYS[mountKeyName(key.text) ?? ""]?.summary]),
    ...flags.map((flag): Note => [flag, flagReference(keyword, flag.name.text)?.summary]),
    ...(instruction.keyword === "ONBUILD" && instruction.trigger ? notesOf(instruction.trigger) : []),
  ];
}

function notesAt(file: Dockerfile, offset: number): Note[] {
  const instruction = file.instructionAt(offset);
  return instruction ? notesOf(instruction) : file.directives.map(({ key, name }) => [key, DIRECTIVES[name]]);
}

export function hover(open: OpenFile, offset: number): Lsp.Hover | null {
  // The cursor may be on the `$` or `${` before the name.
  const sigil = /^\$\{?|^\{/.exec(open.file.text.slice(offset, offset + 2))?.[0] ?? "";
  const found = occurrenceAt(open, offset + sigil.length);
  const notes: Note[] = found?.kind === "variable" ? [[found, describeVariable(found.variable)]] : [];
  const [where, value] =
    notes[0] ?? notesAt(open.file, offset).find(([range, text]) => text && touches(range, offset)) ?? [];
  return where && value ? { contents: { kind: "markdown", value }, range: open.toRange(where) } : null;
}
