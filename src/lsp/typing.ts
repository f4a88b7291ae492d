import { Dockerfile } from "../model/dockerfile";
import type { Instruction } from "../syntax/nodes";

/** Stands for the character that is about to be typed, so that an empty word is a word too. */
const CURSOR = "_";

export interface Typing {
  /** The file up to the cursor. */
  readonly file: Dockerfile;
  /** The line up to the cursor. */
  readonly line: string;
  /** Its last word, which may be empty. */
  readonly word: string;
  /** The instruction, or ONBUILD trigger, in which the cursor is. Absent in a comment. */
  readonly instruction: Instruction | undefined;
  readonly inHeredoc: boolean;
}

/** What is being typed at an offset. What follows the cursor does not matter, and is often broken anyway. */
export function typingAt({ text, buildArgs }: Dockerfile, offset: number): Typing {
  const before = text.slice(0, offset);
  const line = before.slice(before.lastIndexOf("\n") + 1).replace(/^\uFEFF/, "");
  const word = line.slice(Math.max(line.lastIndexOf(" "), line.lastIndexOf("\t")) + 1);
  const file = new Dockerfile(before + CURSOR, { buildArgs });
  const last = file.instructions.at(-1);
  const inHeredoc = last !== undefined && last.end > offset && last.joined.end <= offset && last.heredocs.length > 0;
  const outer = last && (inHeredoc || last.joined.end > offset) ? last : undefined;
  const instruction = (outer?.keyword === "ONBUILD" && outer.trigger) || outer;
  return { file, line, word, instruction, inHeredoc };
}
