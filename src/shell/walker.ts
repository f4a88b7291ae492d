import { forEachChild, type SyntaxNode } from "unbash";
import type * as Tree from "unbash";
import { MAX_NESTING } from "../source/limits";
import { Token } from "../source/token";
import type { ScriptBuilder } from "./builder";
import { extensionOf } from "./extensions";
import { readShellArguments, type ShellOptions } from "./shells";
import { findStrayParenthesis, isNestingError, parseTree, type TreeError } from "./tree";
import type { Assignment, Command, StatusUse } from "./types";
import { ANY_VALUE, isPlainWord, type Environment } from "./variables";
import {
  escapedCharacter,
  evaluate,
  joinParts,
  PLACEHOLDER_NAME,
  printsOneWord,
  toScriptSource,
  toWord,
  toWords,
} from "./words";

/** Where a node stands, as far as that changes what it means. */
interface Place extends Pick<Command, "status" | "guardsNext" | "conditional" | "negated"> {
  readonly depth: number;
  readonly splits: boolean;
  readonly argumentOf: Command | undefined;
}

const TESTS = new Set(["[", "test", "command", "which", "type", "hash", "grep"]);
const SETS_NAMED_VARIABLES = new Set(["read", "unset", "getopts", "mapfile", "readarray", "local", "declare"]);
const ALWAYS_ONE_WORD = /^[#?$!]$/;

/** Walks the tree of one script once, and gives the builder everything that rules ask about. */
export class Walker {
  private options: ShellOptions;
  private lastWordEnd = 0;
  private source: Token;
  private readonly environment: Environment = (name) => this.builder.values.get(name);

  constructor(
    private readonly builder: ScriptBuilder,
    options: ShellOptions,
  ) {
    this.options = options;
    this.source = builder.script.source;
  }

  walk(depth: number): void {
    const { script } = this.builder;
    const tree = parseTree(this.source.text);
    const place = { status: "result", guardsNext: false, conditional: false, negated: false } as const;
    if (tree) this.visit(tree, { ...place, depth, splits: false, argumentOf: undefined });
    else script.tooDeep = true;
    const hash = this.source.text.indexOf("#", this.lastWordEnd);
    if (tree && hash !== -1 && !this.source.text.includes("\n")) script.comment = this.source.slice(hash);
  }

  /** Gives the command, when the node is a simple one or a pipeline that ends in one. */
  private visit(node: SyntaxNode, place: Place): Command | undefined {
    const extension = extensionOf(node, this.source.text);
    if (extension) this.builder.script.extensions.push({ kind: extension, ...this.source.range(node.pos, node.end) });
    switch (node.type) {
      case "Command":
        return this.visitCommand(node, place);
      case "Pipeline":
        return this.visitPipeline(node, place);
      case "Statement":
        return this.visit(node.command, node.background ? { ...place, status: "tested" } : place);
      default:
        this.visitOther(node, place);
        return undefined;
    }
  }

  private visitOther(node: SyntaxNode, place: Place): void {
    switch (node.type) {
      case "Script":
        return this.visitScript(node, place);
      case "CompoundList":
        return this.visitList(node.commands, place);
      case "AndOr":
        return this.visitChain(node, place);
      case "If":
      case "Elif":
      case "While":
        return this.visitChildren(node, (child) =>
          child === node.clause ? { ...place, status: "tested" } : { ...place, conditional: true },
        );
      case "For":
      case "Select": {
        const plain = node.wordlist?.every((word) => evaluate(word, this.environment).plain) ?? false;
        this.builder.define(node.name.text, { text: undefined, plain }, false);
        return this.visitChildren(node, () => ({ ...place, conditional: true }));
      }
      case "Function":
        this.builder.script.defined.add(node.name.text);
        return this.visitChildren(node, () => ({ ...place, conditional: true, status: "result" }));
      case "CaseItem":
        return this.visitChildren(node, () => ({ ...place, conditional: true }));
      case "Subshell":
        return this.inSubshell(() => this.visit(node.body, place));
      case "SimpleExpansion":
      case "ParameterExpansion":
        return this.visitVariable(node, place);
      case "CommandExpansion":
      case "ProcessSubstitution":
      case "ArithmeticCommandExpansion":
        return this.visitSubstitution(node, place);
      case "Word":
      case "HereDocDelimiter":
        this.lastWordEnd = Math.max(this.lastWordEnd, node.end);
        return this.visitChildren(node, () => place);
      default:
        return this.visitUnsplit(node, place);
    }
  }

  /** Inside quotes, arithmetic, `[[ ]]` and the like, nothing is split into words. */
  private visitUnsplit(node: SyntaxNode, place: Place): void {
    const nests = node.type.startsWith("Arithmetic") || node.type.startsWith("Test");
    if (nests) this.lastWordEnd = Math.max(this.lastWordEnd, node.end);
    const inner = nests ? this.deeper(place) : place;
    if (inner) this.visitChildren(node, () => (inner.splits ? { ...inner, splits: false } : inner));
  }

  private visitChildren(node: SyntaxNode, placeOf: (child: SyntaxNode) => Place): void {
    forEachChild(node, (child) => this.visit(child, placeOf(child)));
  }

  private deeper(place: Place): Place | undefined {
    if (place.depth < MAX_NESTING) return { ...place, depth: place.depth + 1 };
    this.builder.script.tooDeep = true;
    return undefined;
  }

  private inSubshell(visit: () => unknown): void {
    const { options } = this;
    visit();
    this.options = options;
  }

  private visitScript(node: Tree.ParsedScript, place: Place): void {
    for (const error of node.errors ?? []) this.addError(error);
    this.visitList(node.commands, place);
  }

  private addError(error: TreeError): void {
    const { text } = this.source;
    if (isNestingError(error)) this.builder.script.tooDeep = true;
    const from = Math.max(Math.min(error.pos, text.trimEnd().length - 1), 0);
    const length = /^\S{1,40}/.exec(text.slice(from, from + 40))?.[0].length ?? 1;
    this.builder.script.errors.push({ message: error.message, ...this.source.range(from, from + length) });
  }

  private visitList(statements: readonly Tree.Statement[], outer: Place): void {
    const place = this.deeper(outer);
    if (!place) return;
    const status = place.status === "result" ? "dropped" : place.status;
    const followed: Place = { ...place, status, guardsNext: false };
    statements.forEach((statement, index) => {
      const next = statements[index + 1];
      const inspected = next && this.source.text.slice(next.pos, next.pos + 40).includes("$?");
      this.visit(statement, inspected ? { ...followed, status: "tested" } : next ? followed : place);
    });
  }

  private visitChain(node: Tree.AndOr, place: Place): void {
    const { operators } = node;
    const lastOr = operators.lastIndexOf("||");
    let { conditional } = place;
    const items = node.commands.map((child, index) => {
      const status: StatusUse = index <= lastOr ? "tested" : place.status;
      const guardsNext = index < operators.length ? operators[index] === "&&" : place.guardsNext;
      const afterOr = operators[index - 1] === "||";
      const command = this.visit(child, { ...place, status, guardsNext, conditional: conditional || afterOr });
      conditional ||= child.type === "TestCommand" || TESTS.has(command?.name ?? "");
      return command;
    });
    this.builder.script.chains.push({
      items,
      operators,
      status: place.status,
      ...this.source.range(node.pos, node.end),
    });
  }

  private visitPipeline(node: Tree.Pipeline, place: Place): Command | undefined {
    const negated = node.prefixes.some((prefix) => prefix.type === "Negation");
    const { pipefail } = this.options;
    const items = node.commands.map((child, index) =>
      this.visit(child, index < node.commands.length - 1 ? { ...place, status: "piped" } : { ...place, negated }),
    );
    const range = this.source.range(node.pos, node.end);
    if (items.length > 1) this.builder.script.pipelines.push({ items, status: place.status, pipefail, ...range });
    return items.at(-1);
  }

  private visitCommand(node: Tree.Command, place: Place): Command {
    const stray = findStrayParenthesis(node, this.source.text);
    if (stray) this.addError(stray);
    const wordNodes = [node.name, ...node.args].filter((child) => child?.type === "Word");
    const assignmentNodes = [...node.prefix, ...node.args].filter((child) => child.type === "Assignment");
    const command = this.builder.addCommand(
      this.source.range(node.pos, node.end),
      wordNodes.flatMap((word) => toWords(word, this.source, this.environment)),
      assignmentNodes.flatMap((assignment) => this.toAssignment(assignment)),
      place,
      this.options.errexit,
    );
    const inner = { ...place, negated: false, argumentOf: command, splits: false };
    const argument = { ...inner, splits: true };
    this.visitChildren(node, (child) => (child.type === "Word" && child !== node.name ? argument : inner));
    this.applyEffects(command, assignmentNodes);
    this.builder.addNestedScript(command, place.depth, {
      argument: (word) => {
        const found = wordNodes.find((each) => this.source.range(each.pos, each.end).start === word.start);
        return found && toScriptSource(found, this.source);
      },
      input: () => this.heredocInput(node),
    });
    return command;
  }

  private toAssignment({ name, value, pos, end }: Tree.Assignment): Assignment[] {
    if (value.type !== "Word") return [];
    return [{ name, value: toWord(value, this.source, this.environment), ...this.source.range(pos, end) }];
  }

  private applyEffects(command: Command, assignments: readonly Tree.Assignment[]): void {
    const { builder } = this;
    const values = (): string[] => command.args.map((word) => word.value);
    if (command.name === "set") this.options = readShellArguments(values(), this.options);
    if (SETS_NAMED_VARIABLES.has(command.name)) for (const name of values()) builder.define(name, ANY_VALUE, false);
    for (const { name, value, append, pos } of assignments) {
      const onlyForCommand = command.program && this.source.range(pos, pos).start < command.program.start;
      const assigned = value.type === "Word" && !append ? evaluate(value, this.environment) : ANY_VALUE;
      if (!onlyForCommand) builder.define(name, assigned, command.conditional);
    }
    for (const { name } of command.assignments) builder.script.defined.add(name);
  }

  private heredocInput(node: Tree.Command): Token | undefined {
    const heredoc = node.redirects.findLast((redirect) => redirect.type === "HereDoc");
    if (!heredoc) return undefined;
    const { body, delimiter, operator } = heredoc;
    const written = this.source.slice(body.pos, body.end);
    const escapes = /\\([$`\\])/g;
    const unquoted = (): Token =>
      body.parts ? joinParts(body.parts, this.source, escapes) : written.rewrite(escapes, escapedCharacter);
    const input = delimiter?.quoted ? written : unquoted();
    return operator === "<<-" ? input.rewrite(/^\t+/gm, () => "") : input;
  }

  private visitVariable(node: Tree.SimpleExpansionPart | Tree.ParameterExpansionPart, place: Place): void {
    const braced = node.type === "ParameterExpansion" ? node : undefined;
    const name = braced?.parameter ?? node.text.slice(1);
    const operation = braced?.operation;
    const operator = operation?.operator ?? "";
    const operandPlain = operation?.type !== "Default" || isPlainWord(operation.operand.text);
    const plain =
      braced?.prefix === "#" || ALWAYS_ONE_WORD.test(name) || (this.environment(name).plain && operandPlain);
    const nameStart = braced?.parameterPos ?? node.pos + 1;
    const nameRange = this.source.range(nameStart, nameStart + name.length);
    const { splits, argumentOf } = place;
    const use = { name, nameRange, operator, plain, text: node.text, splits, argumentOf };
    if (name !== PLACEHOLDER_NAME)
      this.builder.script.variables.push({ ...use, ...this.source.range(node.pos, node.end) });
    if (operator.endsWith("=")) this.builder.define(name, ANY_VALUE, false);
    const inner = operation && this.deeper({ ...place, splits: false });
    if (inner) this.visitChildren(node, () => inner);
  }

  private visitSubstitution(
    node: Tree.CommandExpansionPart | Tree.ProcessSubstitutionPart | Tree.ArithmeticCommandExpansion,
    place: Place,
  ): void {
    const { source, lastWordEnd, builder } = this;
    const { script: tree, text } = node;
    const range = source.range(node.pos, node.end);
    const first = builder.script.commands.length;
    // Between backticks with escapes, unbash counts positions in its own unescaped copy.
    if (tree?.source !== undefined) this.source = Token.at(tree.source, range.start, range.end);
    const inner: Place = { ...place, status: "captured", splits: false, argumentOf: undefined };
    if (tree) this.inSubshell(() => this.visit(tree, inner));
    else builder.script.tooDeep = true;
    this.source = source;
    this.lastWordEnd = lastWordEnd;
    const splits = place.splits && node.type === "CommandExpansion";
    const commands = builder.script.commands.slice(first);
    builder.script.substitutions.push({
      ...range,
      text,
      splits,
      plain: printsOneWord(text),
      argumentOf: place.argumentOf,
      commands,
    });
  }
}
