import type Picomatch from "picomatch";

export type PathTest = (relativePath: string) => boolean;

/**
 * As in .gitignore: a pattern without a slash matches at any depth, one that matches a folder matches all in it,
 * and a later `!` pattern takes matches back.
 */
export function matcherFor(patterns: readonly string[]): PathTest {
  if (patterns.length === 0) return () => false;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on demand, by a caller that cannot wait
  const picomatch = require("picomatch") as typeof Picomatch;
  const tests = patterns.map((written) => {
    const negated = written.startsWith("!");
    const trimmed = written.slice(negated ? 1 : 0).replace(/\/$/, "");
    const pattern = trimmed.includes("/") ? trimmed.replace(/^\.?\//, "") : `**/${trimmed}`;
    return { negated, matches: picomatch([pattern, `${pattern}/**`], { dot: true }) };
  });
  return (path) => tests.findLast(({ matches }) => matches(path))?.negated === false;
}
