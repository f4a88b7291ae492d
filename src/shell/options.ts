import type { Word } from "./types";

export interface Option {
  /** With its dashes. A cluster such as `-qy` gives one option a letter. */
  readonly name: string;
  readonly value: string | undefined;
  readonly word: Word;
}

export interface ParsedArguments {
  readonly options: readonly Option[];
  /** Up to a bare `--`. */
  readonly operands: readonly Word[];
  /** After a bare `--`. */
  readonly rest: readonly Word[];
  /** The first option that has one of these names. */
  readonly find: (...names: string[]) => Option | undefined;
}

/**
 * Tells options from operands. `takesValue` lists the options that consume the next argument.
 * With `longWithOneDash`, as for Go programs, `-tags` is one option and not four.
 */
export function readOptions(
  args: readonly Word[],
  takesValue: readonly string[] = [],
  longWithOneDash = false,
): ParsedArguments {
  const options: Option[] = [];
  const operands: Word[] = [];
  let index = 0;
  const nextValue = (name: string): string | undefined =>
    takesValue.includes(name) ? args[++index]?.value : undefined;
  for (let word; (word = args[index]) && word.value !== "--"; index++) {
    const { value: text } = word;
    if (!text.startsWith("-") || text === "-") {
      operands.push(word);
    } else if (text.startsWith("--") || longWithOneDash) {
      const equals = text.indexOf("=");
      const name = equals === -1 ? text : text.slice(0, equals);
      options.push({ name, value: equals === -1 ? nextValue(name) : text.slice(equals + 1), word });
    } else {
      for (let at = 1; at < text.length; at++) {
        const name = `-${text[at]}`;
        const endsCluster = takesValue.includes(name) || text[at + 1] === "=";
        const attached = endsCluster ? text.slice(at + 1).replace(/^=/, "") : "";
        options.push({ name, value: attached || nextValue(name), word });
        if (endsCluster) break;
      }
    }
  }
  const find = (...names: string[]): Option | undefined => options.find((option) => names.includes(option.name));
  return { options, operands, rest: args.slice(index + 1), find };
}
