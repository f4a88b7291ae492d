import type { Token } from "../source/token";
import { splitFields } from "../syntax/arguments";
import type { Flag, Instruction, Pair } from "../syntax/nodes";
import { mountKeyName } from "../syntax/reference";

export interface Mount {
  readonly flag: Flag;
  /** Absent when the commas and quotes cannot be read. */
  readonly fields: readonly Pair[] | undefined;
  /** The value of a key, under any of its spellings, before expansion. */
  get(key: string): Token | undefined;
}

export function readMounts(instruction: Instruction): Mount[] {
  if (instruction.keyword !== "RUN" || instruction.flags.length === 0) return [];
  return instruction.flags.flatMap((flag) => {
    if (flag.name.text !== "mount" || !flag.value) return [];
    const fields = splitFields(flag.value);
    const get = (key: string): Token | undefined =>
      fields?.findLast((field) => mountKeyName(field.key.text) === key)?.value;
    return [{ flag, fields, get }];
  });
}
