import { applyEdits, replace, type Range } from "./range";

export interface Secret extends Range {
  /** What it is, as a noun phrase. */
  readonly kind: string;
}

// Every quantifier is bounded, so that a long line costs linear time.
const SHAPES: readonly (readonly [kind: string, pattern: RegExp])[] = [
  ["a GitHub token", /\b(gh[pousr]_[A-Za-z0-9]{36,255}|github_pat_\w{22,255})/dg],
  ["a GitLab token", /\b(gl(?:pat|dt|rt|ptt)-[\w-]{20,255})/dg],
  ["an AWS access key", /\b((?:AKIA|ASIA)[A-Z0-9]{16})\b/dg],
  ["a Slack token", /\b(xox[abeprs]-[A-Za-z0-9-]{10,255})/dg],
  ["an npm token", /\b(npm_[A-Za-z0-9]{36})\b/dg],
  ["a PyPI token", /\b(pypi-AgE[\w-]{50,500})/dg],
  ["a Google API key", /\b(AIza[\w-]{35})/dg],
  ["a Stripe key", /\b([sr]k_live_[A-Za-z0-9]{16,255})/dg],
  ["a Docker Hub token", /\b(dckr_pat_[\w-]{20,255})/dg],
  ["a Hugging Face token", /\b(hf_[A-Za-z]{34})\b/dg],
  ["an API key", /\b(sk-(?:proj|ant)-[\w-]{32,255})/dg],
  ["a private key", /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----(?:\s|\\n?){0,20}([A-Za-z0-9+/][\w+/=\s\\]{40,8000})/dg],
];
const URL_PASSWORD = ["a password in a URL", /:\/\/[^\s:/@"']{0,255}:([^\s/@"']{1,255})@[\w[$]/dg] as const;
const MAY_HOLD_TOKEN =
  /\b(?:gh[pousr]_|github_|gl\w{2,3}-|A[KS]IA|xox|npm_|pypi-|AIza|[sr]k[-_]|dckr_|hf_|PRIVATE KEY)/;
const PLACEHOLDER =
  /[$`<{]|^%\w+%$|^(?:[*.x]+|(?:my|your)?[-_]?(?:pass(?:w(?:or)?d)?|pwd|secret|token)|changeme|x-oauth-basic)$|EXAMPLE$/i;

/** Credentials written into the text, in order. */
export function findSecrets(text: string): Secret[] {
  const shapes = [...(MAY_HOLD_TOKEN.test(text) ? SHAPES : []), ...(text.includes("@") ? [URL_PASSWORD] : [])];
  const found = shapes.flatMap(([kind, pattern]) =>
    [...text.matchAll(pattern)]
      .filter((match) => !PLACEHOLDER.test(match[1] ?? ""))
      .map((match) => {
        const [start, end] = match.indices?.[1] ?? [0, 0];
        return { kind, start, end };
      }),
  );
  return withoutOverlaps(found);
}

function withoutOverlaps<T extends Range>(ranges: readonly T[]): T[] {
  const kept: T[] = [];
  for (const range of ranges.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (range.start >= (kept.at(-1)?.end ?? 0)) kept.push(range);
  }
  return kept;
}

/** Keeps lengths and line breaks, so that places in the text stay valid. */
export function mask(text: string, secrets: readonly Range[] = findSecrets(text)): string {
  if (secrets.length === 0) return text;
  const stars = (range: Range): string => text.slice(range.start, range.end).replace(/\\(?=\r?\n)|(\S)/g, star);
  return applyEdits(
    text,
    withoutOverlaps(secrets).map((range) => replace(range, stars(range))),
  );
}

const star = (whole: string, hidden?: string): string => (hidden ? "*" : whole);
