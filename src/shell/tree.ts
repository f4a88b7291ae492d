import { parse, type Command, type ParsedScript } from "unbash";

export interface TreeError {
  readonly message: string;
  readonly pos: number;
}

/** Nothing when the script nests so deep that the parser gives up. */
export function parseTree(text: string): ParsedScript | undefined {
  try {
    const tree = parse(text);
    return tree.errors?.some(isNestingError) ? undefined : tree;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function isNestingError(error: TreeError): boolean {
  return error.message.includes("nesting");
}

/** unbash passes over an opening parenthesis between arguments, which every shell refuses. */
export function findStrayParenthesis(command: Command, text: string): TreeError | undefined {
  let previous = command.name?.end ?? command.end;
  for (const argument of command.suffix) {
    const at =
      argument.pos - previous > 1 || text[previous] !== " " ? text.slice(previous, argument.pos).indexOf("(") : -1;
    if (at !== -1) return { message: "unexpected token '('", pos: previous + at };
    previous = argument.end;
  }
  return undefined;
}
