import { SPACE } from "../source/blanks";
import { MAX_VALUE_LENGTH } from "../source/limits";
import type { Range } from "../source/range";
import { code } from "../source/wording";
import { findMatch, matchFrom, parseWildcard, reverseWildcard, type Wildcard } from "./wildcard";
import { tryParseWord, variablesIn, WordError, type VariablePart, type WordPart, type WordSyntax } from "./word-parts";

export interface Value {
  readonly state: "known" | "unknown" | "unset";
  /** For an unknown value, what it is in a typical build, as far as that can be told. */
  readonly text: string;
  /** An unset ARG, which a `--build-arg` may set. */
  readonly awaitsBuildArg?: boolean;
}

export const UNSET: Value = { state: "unset", text: "" };
export const UNKNOWN: Value = { state: "unknown", text: "" };

export interface Expansion {
  /** Without quotes, and with variables replaced. Trust it only when `known`. */
  readonly text: string;
  readonly known: boolean;
  /** The text split at unquoted blanks. */
  readonly words: readonly string[];
  readonly variables: readonly VariablePart[];
  readonly error: WordError | undefined;
}

const NOTHING_TO_EXPAND = new RegExp(`^[^$'"\\\\\`${SPACE}]+$`);
const SPACES = new RegExp(`[${SPACE}]+`);

/** The comparisons that one pattern may cost. */
const MAX_MATCH_WORK = 50_000_000;

export function expandWord(text: string, lookup: (name: string) => Value, syntax: WordSyntax): Expansion {
  if (NOTHING_TO_EXPAND.test(text)) return { text, known: true, words: [text], variables: [], error: undefined };
  const parts = tryParseWord(text, syntax);
  if (parts instanceof WordError) return { text, known: false, words: [], variables: [], error: parts };
  const variables = variablesIn(parts);
  const evaluator = new Evaluator(lookup);
  try {
    const values = evaluator.valuesOf(parts);
    return new Evaluated(parts, values, evaluator.known, variables);
  } catch (error) {
    if (error instanceof WordError) return { text: "", known: false, words: [], variables, error };
    throw error;
  }
}

/** Few callers need the words, so they are split on demand. */
class Evaluated implements Expansion {
  readonly text: string;
  readonly error = undefined;

  constructor(
    private readonly parts: readonly WordPart[],
    private readonly values: readonly string[],
    readonly known: boolean,
    readonly variables: readonly VariablePart[],
  ) {
    this.text = values.reduce((whole, value) => whole + value, "");
  }

  get words(): string[] {
    return splitWords(this.parts, this.values);
  }
}

function splitWords(parts: readonly WordPart[], values: readonly string[]): string[] {
  const words: string[] = [];
  let word = "";
  parts.forEach((part, index) => {
    const value = values[index] ?? "";
    // When it splits words, BuildKit forgets the start of a word on meeting a substitution with an operator.
    if (variablesIn([part]).some((variable) => variable.operator !== "")) word = "";
    const [first = "", ...rest] = part.kind === "bare" || part.kind === "variable" ? value.split(SPACES) : [value];
    word += first;
    for (const next of rest) {
      words.push(word);
      word = next;
    }
  });
  return [...words, word].filter((each) => each !== "");
}

class Evaluator {
  known = true;

  constructor(private readonly lookup: (name: string) => Value) {}

  valuesOf(parts: readonly WordPart[]): string[] {
    let length = 0;
    return parts.map((part) => {
      if (part.kind !== "quoted" && part.kind !== "variable") return part.value;
      const value = part.kind === "quoted" ? this.textOf(part.parts) : this.substitute(part);
      checkLength((length += value.length) - (part.end - part.start), part);
      return value;
    });
  }

  private textOf(parts: readonly WordPart[]): string {
    return this.valuesOf(parts).join("");
  }

  private substitute(part: VariablePart): string {
    const value = this.lookup(part.name);
    const { operator } = part;
    if (value.state === "unknown") this.known = false;
    const missing = value.text === "" && (value.state !== "known" || operator.startsWith(":"));
    if (operator.endsWith("-")) return this.choose(missing, part.operand, value.text);
    if (operator.endsWith("+")) return this.choose(!missing, part.operand, "");
    if (value.awaitsBuildArg) this.known = false;
    if (operator === "") return value.text;
    const operand = this.textOf(part.operand);
    if (!operator.endsWith("?")) return this.applyPattern(part, operand, value.text);
    if (missing && value.state !== "unknown" && !value.awaitsBuildArg) {
      const state = value.state === "unset" ? "not set" : "empty";
      throw new WordError("substitution", `${code(part.name)} is ${state}, and ${code(operator)} requires it.`, part);
    }
    return value.text;
  }

  /** Docker evaluates the operand either way, so its errors count, but an unused one cannot make the result unknown. */
  private choose(useOperand: boolean, operand: readonly WordPart[], otherwise: string): string {
    const { known } = this;
    const text = this.textOf(operand);
    if (!useOperand) this.known = known;
    return useOperand ? text : otherwise;
  }

  private applyPattern(part: VariablePart, pattern: string, value: string): string {
    const wildcard = parseWildcard(pattern);
    if (!wildcard) throw new WordError("substitution", "In a pattern, `\\` can escape only * ? \\ / and }.", part);
    if (pattern.length * value.length > MAX_MATCH_WORK) {
      throw new WordError("limit", "This pattern and its value are too long to match.", part);
    }
    const characters = [...value];
    const doubled = part.operator.length === 2;
    if (part.operator.startsWith("/")) {
      return replaceMatches(wildcard, characters, this.textOf(part.replacement), doubled, part);
    }
    if (part.operator.startsWith("#")) {
      return characters.slice(Math.max(matchFrom(wildcard, characters, 0, doubled), 0)).join("");
    }
    const removed = Math.max(matchFrom(reverseWildcard(wildcard), characters.toReversed(), 0, doubled), 0);
    return characters.slice(0, characters.length - removed).join("");
  }
}

function replaceMatches(wildcard: Wildcard, characters: string[], text: string, all: boolean, range: Range): string {
  let result = "";
  let copied = 0;
  for (let from = 0, match; (match = findMatch(wildcard, characters, from));) {
    result += characters.slice(copied, match.start).join("") + text;
    checkLength(result.length, range);
    copied = match.end;
    from = Math.max(match.end, match.start + 1);
    if (!all || (from === characters.length && match.end > match.start)) break;
  }
  return result + characters.slice(copied).join("");
}

function checkLength(length: number, range: Range): void {
  if (length > MAX_VALUE_LENGTH) {
    throw new WordError("limit", `This expands to more than ${MAX_VALUE_LENGTH} characters.`, range);
  }
}
