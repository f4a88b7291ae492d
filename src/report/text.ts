import { Chalk, type ChalkInstance } from "chalk";
import type { Diagnostic } from "../lint/diagnostic";
import { splitLines, type Line } from "../source/lines";
import { printable } from "./escape";
import { renderFrame, type Mark } from "./frame";
import { allDiagnostics, asLines, summarize, type Report, type Reporter } from "./report";

const COLORS = { error: "red", warning: "yellow", info: "cyan" } as const;

function renderDiagnostic(diagnostic: Diagnostic, path: string, lines: readonly Line[], chalk: ChalkInstance): string {
  const { severity, ruleId, message, line, column, help, label, related = [], fix } = diagnostic;
  const paint = chalk[COLORS[severity]].bold;
  const marks: Mark[] = [
    { place: diagnostic, symbol: "^", label, paint },
    ...related.map((place): Mark => ({ place, symbol: "-", label: place.message, paint: chalk.blue })),
  ];
  const gutter = String(Math.max(...marks.map(({ place }) => place.line))).length;
  const margin = " ".repeat(gutter);
  const fixNote = fix && `Fixable with ${fix.safe ? "--fix" : "--fix-unsafe"}.`;
  const advice = [help, fixNote].filter(Boolean).join(" ");
  return asLines([
    `${paint(`${severity}[${printable(ruleId)}]`)}${chalk.bold(`: ${printable(message)}`)}`,
    `${margin}${chalk.blue("-->")} ${printable(path)}:${line}:${column}`,
    ...renderFrame(lines, marks, gutter, chalk.blue),
    ...(advice ? [`${margin} ${chalk.blue("=")} ${chalk.bold("help")}: ${printable(advice)}`] : []),
    "",
  ]);
}

function fixableCounts(report: Report): string {
  const fixes = allDiagnostics(report).flatMap(({ fix }) => fix ?? []);
  const safe = fixes.filter((fix) => fix.safe).length;
  const unsafe = fixes.length - safe;
  if (safe === 0) return unsafe === 0 ? "" : ` ${unsafe} fixable with --fix-unsafe.`;
  return ` ${safe} fixable with --fix${unsafe === 0 ? "" : `, ${unsafe} more with --fix-unsafe`}.`;
}

export const report: Reporter = (found, { color }) => {
  const chalk = new Chalk({ level: color ? 1 : 0 });
  const frames = found.files.map(({ path, diagnostics, maskedText }) => {
    // UTF-16 read as UTF-8 is not worth showing.
    const lines = maskedText.slice(0, 6).includes("\0") ? [] : splitLines(maskedText);
    return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, path, lines, chalk)).join("");
  });
  return `${frames.join("")}${chalk.bold(summarize(found))}${fixableCounts(found)}\n`;
};
