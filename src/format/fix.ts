import { applyFixes, type FixOptions } from "../lint/apply-fixes";
import type { LintSettings } from "../lint/rule-set";
import { FormatError, formatText } from "./format";
import type { FormatOptions } from "./options";

/** What `--fix` does. A file that still cannot be parsed keeps its layout; its findings say why. */
export function fixAndFormat(text: string, settings: LintSettings, layout: FormatOptions, options: FixOptions): string {
  const fixed = applyFixes(text, settings, options);
  try {
    return formatText(fixed, layout);
  } catch (error) {
    if (error instanceof FormatError && error.kind === "unparsable") return fixed;
    throw error;
  }
}
