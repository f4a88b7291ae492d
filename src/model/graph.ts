import { remember } from "../source/collections";
import type { Token } from "../source/token";
import { findFlag } from "../syntax/instruction";
import type { Instruction } from "../syntax/nodes";
import { matchesWildcard } from "../syntax/wildcard";
import { readMounts } from "./mounts";
import type { Draft, Stage, StageReference } from "./stage";

function fromTokens(instruction: Instruction): Token[] {
  if (instruction.keyword === "ONBUILD") return instruction.trigger ? fromTokens(instruction.trigger) : [];
  const tokens =
    instruction.keyword === "COPY"
      ? [findFlag(instruction, "from")?.value]
      : readMounts(instruction).map((mount) => mount.get("from"));
  return tokens.flatMap((token) => (token?.text ? [token] : []));
}

/** Only COPY takes a number, and of stages with the same name the last one counts. */
export function findReferences(stages: readonly Stage[]): StageReference[] {
  const byName = new Map(stages.map((stage) => [stage.name, stage]));
  const numbered = stages.filter((stage) => stage.from);
  return stages.flatMap((from) =>
    from.instructions.flatMap((outer) => {
      const instruction = (outer.keyword === "ONBUILD" && outer.trigger) || outer;
      return fromTokens(outer).map((token) => {
        const isNumber = instruction.keyword === "COPY" && /^[-+]?\d+$/.test(token.text);
        return {
          instruction,
          token,
          from,
          to: isNumber ? numbered[Number(token.text)] : byName.get(token.text.toLowerCase()),
        };
      });
    }),
  );
}

/** The earlier stages that a FROM with variables could name, given other build arguments. */
function possibleParents(stage: Stage, stages: readonly Stage[], cache: Map<string, Stage[]>): Stage[] {
  const written = stage.from?.image?.text ?? "";
  if (!written.includes("$")) return stage.parent ? [stage.parent] : [];
  const pattern = written.replace(/\$\{[^{}]*\}|\$\w+/g, "*").replace(/["']/g, "");
  const mayBeStage = /^[\w.*-]+$/.test(pattern);
  const matching = remember(cache, pattern, () =>
    mayBeStage ? stages.filter(({ name }) => name !== undefined && matchesWildcard(pattern, name)) : [],
  );
  return [...(stage.parent ? [stage.parent] : []), ...matching.filter((other) => other.index < stage.index)];
}

/** Works out which stages ship, are reachable and are targets. */
export function markStages(stages: readonly Draft<Stage>[], references: readonly StageReference[]): void {
  const cache = new Map<string, Stage[]>();
  const needs = new Map<Stage, Stage[]>(stages.map((stage) => [stage, possibleParents(stage, stages, cache)]));
  for (const { from, to } of references) if (to) needs.get(from)?.push(to);
  const used = new Set([...needs.values()].flat());
  const last = stages.at(-1);
  const reachable = new Set<Stage>(last ? [last] : []);
  for (const stage of reachable) for (const needed of needs.get(stage) ?? []) reachable.add(needed);
  for (const stage of stages) {
    stage.isReachable = reachable.has(stage);
    stage.isTarget = stage === last || !used.has(stage);
  }
  for (let stage = last; stage; stage = stage.parent) stage.ships = true;
}
