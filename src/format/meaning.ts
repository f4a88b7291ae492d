import type { Dockerfile } from "../model/dockerfile";
import type { CommandInstruction, Instruction } from "../syntax/nodes";
import { outlineOf } from "./gaps";

/** One thing that a rewrite must not change. */
interface Fact {
  readonly line: number;
  readonly value: string;
}

/** A POSIX command as its words and the operators between them; any other as its exact text. */
function commandMeaning(file: Dockerfile, instruction: CommandInstruction): string[] {
  const { text } = instruction.commandText;
  const atoms = outlineOf(file, instruction)?.atoms.filter((atom) => atom.start < text.length);
  if (!atoms) return instruction.command.map((part) => part.text);
  const operatorsIn = (from: number, to?: number): string[] =>
    text.slice(from, to).match(/&&|\|\||;;&?|;&|\|&|&?[<>]+[&|-]?|\w+|[^ \t]/g) ?? [];
  const words = atoms.flatMap(({ start, end }, index) => [
    ...operatorsIn(atoms[index - 1]?.end ?? 0, start),
    `"${text.slice(start, end)}`,
  ]);
  return [...words, ...operatorsIn(atoms.at(-1)?.end ?? 0)];
}

function argumentMeaning(file: Dockerfile, instruction: Instruction, anyOrder: boolean): unknown {
  const args = instruction.args.map((argument) => argument.text);
  if (instruction.keyword === "ONBUILD")
    return instruction.trigger && instructionMeaning(file, instruction.trigger, anyOrder);
  if (instruction.keyword === "FROM") return args.map((text, index) => (index === 1 ? text.toUpperCase() : text));
  if (instruction.keyword === "UNKNOWN") return instruction.joined.text;
  if (!("commandText" in instruction)) return ["legacy" in instruction && instruction.legacy, args];
  const command = commandMeaning(file, instruction);
  return [instruction.keyword === "HEALTHCHECK" && args[0]?.toUpperCase(), anyOrder ? command.sort() : command];
}

function instructionMeaning(file: Dockerfile, instruction: Instruction, anyOrder: boolean): unknown {
  const { keyword, flags, json, heredocs } = instruction;
  return [
    keyword,
    flags.map((flag) => flag.text),
    json,
    argumentMeaning(file, instruction, anyOrder),
    heredocs.map(({ name, content, stripsTabs, expands, terminator }) => [
      name,
      content.text,
      stripsTabs,
      expands,
      terminator?.text,
    ]),
  ];
}

function factsOf(file: Dockerfile, anyOrder: boolean): Fact[] {
  const fact = (line: number, value: unknown): Fact => ({ line, value: JSON.stringify(value) });
  return [
    ...file.instructions.map((each) => fact(each.startLine, instructionMeaning(file, each, anyOrder))),
    ...file.directives.map(({ line, name, value, effective }) => fact(line.number, [name, value.text, effective])),
    ...file.comments.map(({ line, text }) => fact(line.number, text)),
  ];
}

/**
 * The line of the original at which the two files first differ in meaning, if they do.
 * With `anyOrder`, the words of a command may have changed places.
 */
export function findChangeOfMeaning(before: Dockerfile, after: Dockerfile, anyOrder = false): number | undefined {
  const old = factsOf(before, anyOrder);
  const now = factsOf(after, anyOrder);
  const changed = old.find((fact, index) => fact.value !== now[index]?.value);
  return changed?.line ?? (old.length === now.length ? undefined : 1);
}
