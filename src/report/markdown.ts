import { escapeMarkdown } from "./escape";
import { asLines, fullMessage, mapDiagnostics, summarize, type Reporter } from "./report";

const row = (...cells: string[]): string => `| ${cells.join(" | ")} |`;

/** Messages put code between backticks. HTML tags keep that look without letting the text out. */
function withCode(message: string): string {
  const parts = message.split(/`([^`]+)`/);
  return parts
    .map((part, index) => (index % 2 === 1 ? `<code>${escapeMarkdown(part)}</code>` : escapeMarkdown(part)))
    .join("");
}

export const report: Reporter = (found) => {
  const rows = mapDiagnostics(found, (diagnostic, { path }) =>
    row(
      `${escapeMarkdown(path)}:${diagnostic.line}`,
      diagnostic.severity,
      escapeMarkdown(diagnostic.ruleId),
      withCode(fullMessage(diagnostic)),
    ),
  );
  const table =
    rows.length === 0
      ? []
      : ["", row("Place", "Severity", "Rule", "Message"), row("---", "---", "---", "---"), ...rows];
  return asLines(["## dflint", "", summarize(found), ...table]);
};
