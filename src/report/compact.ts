import { notACommand, printable } from "./escape";
import { asLines, mapDiagnostics, type Reporter } from "./report";

export const report: Reporter = (found) =>
  asLines(
    mapDiagnostics(found, ({ line, column, severity, message, ruleId }, { path }) =>
      notACommand(printable(`${path}:${line}:${column}: ${severity}: ${message} [${ruleId}]`)),
    ),
  );
