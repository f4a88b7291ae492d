import type { SignatureHelp, SignatureInformation } from "vscode-languageserver";
import type { Instruction } from "../syntax/nodes";
import { flagReference, INSTRUCTIONS } from "../syntax/reference";
import type { OpenFile } from "./document";
import { typingAt } from "./typing";

function signature(label: string, documentation: string): SignatureInformation {
  const parameters = [...label.matchAll(/<\w+>/g)].map(({ index, 0: found }) => ({
    label: [index, index + found.length] as [number, number],
  }));
  return { label, documentation, parameters };
}

/** Counted among the `<parameters>` of the usage line. */
function parameterIndex(instruction: Instruction): number {
  const { keyword, args, body } = instruction;
  if ("pairs" in instruction) return instruction.pairs.at(-1)?.value ? 1 : 0;
  if (keyword === "USER" || keyword === "EXPOSE") return /[:/]/.test(args.at(-1)?.text ?? "") ? 1 : 0;
  if (body.text.includes("[")) return body.text.includes(",") ? 1 : 0;
  return "command" in instruction ? 0 : Math.max(args.length - 1, 0);
}

export function signatureHelp(open: OpenFile, offset: number): SignatureHelp | null {
  const { instruction, inHeredoc } = typingAt(open.file, offset);
  if (!instruction || instruction.keyword === "UNKNOWN" || inHeredoc) return null;
  const { keyword, body, flags } = instruction;
  const flag = body.text === "" ? flags.at(-1)?.name.text : undefined;
  const reference = flag === undefined ? undefined : flagReference(keyword, flag);
  if (reference) {
    const label = `--${flag}=<value>`;
    return { signatures: [signature(label, reference.summary)], activeSignature: 0, activeParameter: 0 };
  }
  const { usage, summary } = INSTRUCTIONS[keyword];
  const signatures = usage.map((label) => signature(label, summary));
  const marker = /^NONE/i.test(body.text) ? "NONE" : /^(?:CMD\s+)?\[/i.test(body.text) ? '["' : "";
  const activeSignature = Math.max(
    usage.findIndex((label) => label.includes(marker)),
    0,
  );
  const count = signatures[activeSignature]?.parameters?.length ?? 0;
  return {
    signatures,
    activeSignature,
    activeParameter: Math.max(Math.min(parameterIndex(instruction), count - 1), 0),
  };
}
