import { DocumentHighlightKind, ErrorCodes, ResponseError } from "vscode-languageserver";
import type * as Lsp from "vscode-languageserver";
import type { Variable } from "../model/scope";
import { replace } from "../source/range";
import { touches, type OpenFile } from "./document";
import { occurrencesIn, type Occurrence } from "./occurrences";

const VALID_NAMES = { stage: /^[a-z][a-z0-9_.-]*$/, variable: /^[A-Za-z_]\w*$/, heredoc: /^\w[\w.-]*$/ };

export function occurrenceAt({ file }: OpenFile, offset: number): Occurrence | undefined {
  return occurrencesIn(file).findLast((each) => touches(each, offset));
}

function mentionsAt(open: OpenFile, offset: number): Occurrence[] {
  const found = occurrenceAt(open, offset);
  return found ? occurrencesIn(open.file).filter(({ symbol }) => symbol === found.symbol) : [];
}

export function definition(open: OpenFile, offset: number): Lsp.Location | null {
  const range = occurrenceAt(open, offset)?.definition;
  return range ? open.toLocation(range) : null;
}

export function references(open: OpenFile, offset: number, withDeclarations: boolean): Lsp.Location[] {
  return mentionsAt(open, offset).flatMap((each) =>
    withDeclarations || !each.isDeclaration ? [open.toLocation(each)] : [],
  );
}

export function highlights(open: OpenFile, offset: number): Lsp.DocumentHighlight[] {
  const { Write, Read } = DocumentHighlightKind;
  return mentionsAt(open, offset).map((each) => ({
    range: open.toRange(each),
    kind: each.isDeclaration ? Write : Read,
  }));
}

/** Names that Docker or the base image gives are not the file's to change. */
function renamableAt(open: OpenFile, offset: number): Occurrence | undefined {
  const found = occurrenceAt(open, offset);
  const isPredefined = found?.kind === "variable" && (found.symbol as Variable).kind === "predefined";
  return found?.definition && !found.isNumber && !isPredefined ? found : undefined;
}

export function prepareRename(open: OpenFile, offset: number): Lsp.Range | null {
  const found = renamableAt(open, offset);
  return found ? open.toRange(found) : null;
}

export function rename(open: OpenFile, offset: number, name: string): Lsp.WorkspaceEdit | ResponseError | null {
  const found = renamableAt(open, offset);
  if (!found) return null;
  const refuse = (problem: string): ResponseError =>
    new ResponseError(ErrorCodes.InvalidParams, `"${name}" ${problem}.`);
  if (!VALID_NAMES[found.kind].test(name)) return refuse(`is not a valid ${found.kind} name`);
  if (found.kind === "stage" && open.file.stages.some((stage) => stage.name === name && stage !== found.symbol)) {
    return refuse("is already the name of a stage");
  }
  return open.toWorkspaceEdit(mentionsAt(open, offset).flatMap((each) => (each.isNumber ? [] : [replace(each, name)])));
}
