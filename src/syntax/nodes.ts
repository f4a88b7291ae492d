import type { Line } from "../source/lines";
import type { Range } from "../source/range";
import type { Token } from "../source/token";
import type { DIRECTIVES, Keyword } from "./reference";

export type EscapeCharacter = "\\" | "`";

/** A comment line. The range starts at the `#`, and `text` is what follows it, trimmed. */
export interface Comment extends Range {
  readonly text: string;
  readonly line: Line;
}

export interface Directive extends Range {
  readonly name: keyof typeof DIRECTIVES;
  /** The name as written. */
  readonly key: Token;
  readonly value: Token;
  readonly line: Line;
  /** False for the few that stand in the right place and that Docker still passes over. */
  readonly effective: boolean;
}

/** The range is the flag as written. The tokens have had their quotes removed. */
export interface Flag extends Range {
  readonly text: string;
  /** Without the dashes. */
  readonly name: Token;
  readonly value: Token | undefined;
}

export interface Heredoc {
  readonly name: string;
  /** The whole opening word, such as `<<-"EOT"`. */
  readonly opener: Token;
  readonly content: Token;
  /** Opened with `<<-`. */
  readonly stripsTabs: boolean;
  /** The name has no quotes, so variables in the content are expanded. */
  readonly expands: boolean;
  /** The closing line. Without it, Docker refuses the file. */
  readonly terminator: Line | undefined;
  /** When there is no terminator: the line that would be one but for its blanks. */
  readonly nearTerminator?: { readonly line: Line; readonly isOnlyCandidate: boolean };
}

/** A physical line of an instruction, before any heredoc. */
export interface InstructionLine extends Line {
  readonly kind: "code" | "comment" | "blank";
  /** Where its continuation mark stands, if it has one. */
  readonly mark: number | undefined;
}

/** A `name=value` of ENV, LABEL or ARG, before expansion. The range covers both. */
export interface Pair extends Range {
  readonly key: Token;
  readonly value: Token | undefined;
}

/** The range runs from the keyword to the end of the last argument or heredoc. */
interface Node<K extends string> extends Range {
  readonly keyword: K;
  /** The keyword as written. */
  readonly name: Token;
  /** The instruction with its lines joined, without heredoc bodies. */
  readonly joined: Token;
  readonly flags: readonly Flag[];
  /** All that follows the flags. */
  readonly body: Token;
  /** The arguments as BuildKit splits them, before expansion. */
  readonly args: readonly Token[];
  readonly json: boolean;
  /** The arguments are a JSON array with something other than strings in it, which Docker refuses. */
  readonly hasNonStringJson: boolean;
  readonly heredocs: readonly Heredoc[];
  readonly lines: readonly InstructionLine[];
  /** The comments between the previous instruction and this one. */
  readonly commentsAbove: readonly Comment[];
  readonly startLine: number;
  readonly endLine: number;
  /** It stands after ONBUILD. */
  readonly isTrigger: boolean;
}

export type NodeBase = Omit<Node<string>, "keyword">;

export interface FromInstruction extends Node<"FROM"> {
  readonly image: Token | undefined;
  readonly stageName: Token | undefined;
}

export interface PairInstruction<K extends "ENV" | "LABEL" | "ARG" = "ENV" | "LABEL" | "ARG"> extends Node<K> {
  readonly pairs: readonly Pair[];
  /** The form `ENV name value`. */
  readonly legacy: boolean;
}

export interface CopyInstruction<K extends "COPY" | "ADD" = "COPY" | "ADD"> extends Node<K> {
  /** Without heredoc openers. */
  readonly sources: readonly Token[];
  readonly destination: Token | undefined;
}

type CommandKeyword = "RUN" | "CMD" | "ENTRYPOINT" | "HEALTHCHECK";

export interface CommandInstruction<K extends CommandKeyword = CommandKeyword> extends Node<K> {
  /** The elements of a JSON form, or the one string of a shell form. */
  readonly command: readonly Token[];
  /** The text that `command` was read from. */
  readonly commandText: Token;
}

export interface OnbuildInstruction extends Node<"ONBUILD"> {
  readonly trigger: Instruction | undefined;
}

type PlainKeyword = "EXPOSE" | "MAINTAINER" | "SHELL" | "STOPSIGNAL" | "USER" | "VOLUME" | "WORKDIR" | "UNKNOWN";

export type Instruction =
  | FromInstruction
  | OnbuildInstruction
  | { [K in "ENV" | "LABEL" | "ARG"]: PairInstruction<K> }["ENV" | "LABEL" | "ARG"]
  | { [K in "COPY" | "ADD"]: CopyInstruction<K> }["COPY" | "ADD"]
  | { [K in CommandKeyword]: CommandInstruction<K> }[CommandKeyword]
  | { [K in PlainKeyword]: Node<K> }[PlainKeyword];

export type InstructionOf<K extends Keyword | "UNKNOWN"> = Extract<Instruction, { keyword: K }>;

/** The whole file is saved in a way that Docker cannot read. */
export interface Unreadable {
  readonly cause: "UTF-16" | "UTF-32" | "CR line endings";
  /** The text as it should have been saved. */
  readonly repaired: string;
}

export interface Syntax {
  readonly text: string;
  readonly lines: readonly Line[];
  readonly escape: EscapeCharacter;
  readonly directives: readonly Directive[];
  /** All but the directives, including those between the lines of an instruction. */
  readonly comments: readonly Comment[];
  readonly instructions: readonly Instruction[];
  readonly unreadable: Unreadable | undefined;
}
