import { lint } from "../../src";

export const FROM = "FROM alpine:3.22\n";
export const DEBIAN = "FROM debian:12\n";

/** Each finding as "rule: marked text". */
export function marked(text, options = {}) {
  return lint(text, options).map(({ ruleId, start, end }) => `${ruleId}: ${text.slice(start, end)}`);
}

export function ruleIds(text, options = {}) {
  return lint(text, options).map(({ ruleId }) => ruleId);
}
