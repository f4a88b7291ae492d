import { xmlAttributes } from "./escape";
import { asLines, fullMessage, type Reporter } from "./report";

export const report: Reporter = ({ files }) =>
  asLines([
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<checkstyle version="4.3">',
    ...files.flatMap(({ path, diagnostics }) => [
      `  <file${xmlAttributes({ name: path })}>`,
      ...diagnostics.map((diagnostic) => {
        const { line, column, severity, ruleId } = diagnostic;
        return `    <error${xmlAttributes({ line, column, severity, message: fullMessage(diagnostic), source: `dflint.${ruleId}` })}/>`;
      }),
      "  </file>",
    ]),
    "</checkstyle>",
  ]);
