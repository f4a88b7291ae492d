import type { Dockerfile, InstructionOf, Pair } from "dflint/plugin";

export interface Label {
  readonly name: string;
  readonly pair: Pair;
  /** Absent when it is not known. */
  readonly value: string | undefined;
}

export function labelsOf(
  file: Dockerfile,
  instructions: readonly InstructionOf<"LABEL">[] = file.all("LABEL"),
): Label[] {
  return instructions.flatMap(({ pairs }) =>
    pairs.map((pair) => ({ name: file.expand(pair.key).text, pair, value: file.valueOf(pair.value) })),
  );
}

export const LABELS_OPTION = {
  labels: { type: "string[]", default: [], description: "The label keys that the rule applies to." },
} as const;
