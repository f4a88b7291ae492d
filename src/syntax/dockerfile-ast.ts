import { DockerfileParser, type Argument, type Dockerfile, type JSONInstruction } from "dockerfile-ast";
import type { Token } from "../source/token";

/** dockerfile-ast's own tree of a whole file. It departs from Docker in a few cases, so no built-in rule reads it. */
export type DockerfileAst = Dockerfile;

export function parseWithDockerfileAst(text: string): DockerfileAst {
  return DockerfileParser.parse(text);
}

/*
 * dockerfile-ast finds the arguments of a joined instruction. It would take a backslash for a continuation and a CR
 * for a line end a second time, so it gets stand-ins of the same length, and only its ranges are used.
 */
function findArguments(keyword: string, body: Token, standIn: string, json: boolean): Token[] {
  const [instruction] = DockerfileParser.parse(keyword + standIn.replace(/[\v\f\r]/g, " ")).getInstructions();
  if (!instruction) return [];
  const found: Argument[] = json ? (instruction as JSONInstruction).getJSONStrings() : instruction.getArguments();
  const quote = json ? 1 : 0;
  return found.map((argument) => {
    const { start, end } = argument.getRange();
    return body.slice(start.character - keyword.length + quote, end.character - keyword.length - quote);
  });
}

/** The words of FROM, COPY, ADD, EXPOSE and VOLUME, which end at blanks whatever the quotes. */
export function splitAtBlanks(body: Token): Token[] {
  if (/^\S+$/.test(body.text)) return [body];
  return findArguments("EXPOSE ", body, body.text.replaceAll("\\", "_"), false);
}

/** The strings of a valid JSON array, without their quotes and still escaped. */
export function splitJsonStrings(body: Token): Token[] {
  return findArguments("CMD ", body, body.text.replace(/\\./g, "__"), true);
}
