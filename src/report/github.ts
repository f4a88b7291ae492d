import { printable } from "./escape";
import { asLines, fullMessage, mapDiagnostics, type Reporter } from "./report";

const COMMANDS = { error: "error", warning: "warning", info: "notice" } as const;

const percent = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, percent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, percent);

export const report: Reporter = (found) =>
  asLines(
    mapDiagnostics(found, (diagnostic, { repositoryPath }) => {
      const { severity, ruleId, line, endLine, column, endColumn } = diagnostic;
      // GitHub takes columns only within one line.
      const columns = line === endLine ? { col: column, endColumn } : {};
      const properties = Object.entries({ file: repositoryPath, line, endLine, ...columns, title: `dflint ${ruleId}` });
      const written = properties.map(([name, value]) => `${name}=${escapeProperty(String(value))}`).join(",");
      return `::${COMMANDS[severity]} ${written}::${escapeData(fullMessage(diagnostic))}`;
    }),
  );
