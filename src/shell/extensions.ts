import type { ParameterExpansionPart, SyntaxNode } from "unbash";
import type { ExtensionKind } from "./types";

const BY_TYPE: Partial<Record<SyntaxNode["type"], ExtensionKind>> = {
  TestCommand: "double-brackets",
  BraceExpansion: "brace-expansion",
  ArrayValue: "array",
  HereString: "here-string",
  ProcessSubstitution: "process-substitution",
  AnsiCQuoted: "ansi-quotes",
  ArithmeticCommand: "arithmetic-command",
  ArithmeticFor: "arithmetic-for",
  ExtendedGlob: "extended-glob",
};

/** The extension to POSIX that a node uses, if any. */
export function extensionOf(node: SyntaxNode, text: string): ExtensionKind | undefined {
  switch (node.type) {
    case "ParameterExpansion":
      return parameterExtension(node);
    case "Assignment":
      return node.append ? "append" : undefined;
    case "Redirect":
      if (node.operator === ">&")
        return /^(?:\d+|-|.*\$.*)$/.test(node.target?.text ?? "-") ? undefined : "redirect-both";
      return node.operator.startsWith("&") ? "redirect-both" : undefined;
    case "Pipeline":
      return node.operators.includes("|&") ? "pipe-both" : undefined;
    case "Function":
      return node.name.pos > node.pos && text.startsWith("function", node.pos) ? "function-keyword" : undefined;
    case "CaseItem":
      return node.terminator?.endsWith("&") ? "case-fallthrough" : undefined;
    default:
      return BY_TYPE[node.type];
  }
}

function parameterExtension({ index, prefix, operation }: ParameterExpansionPart): ExtensionKind | undefined {
  if (index) return "array";
  if (prefix === "!") return "indirection";
  if (operation?.type === "Slice") return "substring";
  if (operation?.type === "Replace") return "replacement";
  return operation?.type === "CaseModification" ? "case-change" : undefined;
}
