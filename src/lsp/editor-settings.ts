import { isMapping, type Mapping } from "../config/shapes";
import type { RuleEntry } from "../config/validate";
import type { FormatOptions } from "../format/options";

/** The section of dockerfile-language-server, so that an editor set up for it works unchanged. */
export const SETTINGS_SECTION = "docker.languageserver";

export interface EditorSettings {
  readonly rules: readonly RuleEntry[];
  readonly format: Partial<FormatOptions>;
}

const SEVERITIES = new Map<unknown, RuleEntry["severity"]>([
  ["ignore", "off"],
  ["warning", "warning"],
  ["error", "error"],
]);

const child = (value: unknown, key: string): Mapping | undefined =>
  isMapping(value) && isMapping(value[key]) ? value[key] : undefined;

export function sectionOf(allSettings: unknown): Mapping | undefined {
  return child(child(allSettings, "docker"), "languageserver");
}

/** What is not understood is passed over: an editor is no place for a usage error. */
export function readEditorSettings(section: unknown): EditorSettings {
  const rules = Object.entries(child(section, "diagnostics") ?? {}).map(([setting, level]) => ({
    name: setting === "instructionWorkdirRelative" ? "relative-workdir" : setting,
    severity: SEVERITIES.get(level),
  }));
  const ignoreMultilineInstructions = child(section, "formatter")?.ignoreMultilineInstructions;
  return { rules, format: typeof ignoreMultilineInstructions === "boolean" ? { ignoreMultilineInstructions } : {} };
}
