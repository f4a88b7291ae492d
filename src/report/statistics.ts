import { compareText, groupBy } from "../source/collections";
import { printable } from "./escape";
import { allDiagnostics, asLines, summarize, type Reporter } from "./report";

/** How many findings each rule has, the most first. */
export const report: Reporter = (found) => {
  const groups = [...groupBy(allDiagnostics(found), ({ ruleId }) => ruleId)];
  groups.sort(([idA, a], [idB, b]) => b.length - a.length || compareText(idA, idB));
  const width = String(groups[0]?.[1].length ?? 0).length;
  const rows = groups.map(([id, diagnostics]) => {
    const fixable = diagnostics.filter(({ fix }) => fix?.safe).length;
    return `${String(diagnostics.length).padStart(width)}  ${printable(id)}${fixable > 0 ? ` (${fixable} fixable)` : ""}`;
  });
  return asLines([...rows, summarize(found)]);
};
