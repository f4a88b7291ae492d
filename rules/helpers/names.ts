import type { Dockerfile, Scope } from "dflint/plugin";

/** A near spelling is sought among this many names, so that a very long file stays quick. */
const MAX_NAMES = 100;

export function recentNames(scope: Scope): string[] {
  return scope.variables(MAX_NAMES).map(({ name }) => name);
}

export function stageNames({ stages }: Dockerfile): string[] {
  return stages.slice(0, MAX_NAMES).flatMap(({ name }) => name ?? []);
}
