import { applyGuarded, FormatError, formatText, parseForFormatting } from "../format/format";
import { indentUnit, isLeftAlone, layoutEdits } from "../format/layout";
import { findChangeOfMeaning } from "../format/meaning";
import type { FormatOptions } from "../format/options";
import { Dockerfile } from "../model/dockerfile";
import { indentOf } from "../source/blanks";
import { lineAt } from "../source/lines";
import { applyEdits, insert, type Edit, type Range } from "../source/range";
import type { OpenFile } from "./document";

/** A half-typed file gets no edits; its diagnostics say why. */
function unlessRefused(edits: () => Edit[]): Edit[] {
  try {
    return edits();
  } catch (error) {
    if (error instanceof FormatError) return [];
    throw error;
  }
}

/** Whole instructions are formatted, so a range takes in all of those that it touches. */
export function formatRange({ file: { text } }: OpenFile, options: FormatOptions, { start, end }: Range): Edit[] {
  return unlessRefused(() => {
    const file = parseForFormatting(text);
    const isInRange = (edit: Edit): boolean =>
      edit.start === edit.end
        ? start <= edit.start && edit.start <= end
        : edit.end > start && edit.start < Math.max(end, start + 1);
    const edits = layoutEdits(file, options).filter(isInRange);
    applyGuarded(file, edits);
    return edits;
  });
}

/** Small edits keep the cursor in place. Sorting comes before the layout, so then there is one edit. */
export function formatDocument(open: OpenFile, options: FormatOptions): Edit[] {
  const { text } = open.file;
  if (!options.sortPackages) return formatRange(open, options, { start: 0, end: text.length });
  return unlessRefused(() => open.editsTo(formatText(text, options)));
}

/** Indents the line under a continuation mark, when the mark or the line break after it has just been typed. */
export function formatOnType({ file }: OpenFile, options: FormatOptions, offset: number, typed: string): Edit[] {
  const { text, lines, escape } = file;
  const current =
    text.endsWith("\n") && offset === text.length ? lines.length + 1 : (lineAt(lines, offset)?.number ?? 1);
  const marked = lines[current - (typed === "\n" ? 2 : 1)];
  const instruction = marked && file.instructionAt(marked.end);
  const continues = instruction?.lines.some((line) => line.number === marked?.number && line.mark !== undefined);
  if (
    !marked ||
    !instruction ||
    !continues ||
    (typed !== "\n" && typed !== escape) ||
    isLeftAlone(instruction, options)
  )
    return [];
  const next = lines[marked.number]?.text ?? "";
  if (marked.next === marked.end || indentOf(next) !== "" || (next === "" && typed !== "\n") || next.startsWith("#"))
    return [];
  const indent = (marked.number > instruction.startLine && indentOf(marked.text)) || indentUnit(file, options);
  // Inside a word or quotes the indent would be text. On an empty line, a trial word shows whether it is.
  const withIndent = (blanks: string): Dockerfile =>
    new Dockerfile(applyEdits(text, [insert(marked.next, blanks + (next ? "" : "x"))]));
  return findChangeOfMeaning(withIndent(""), withIndent(indent)) === undefined ? [insert(marked.next, indent)] : [];
}
