import type { Dockerfile } from "../model/dockerfile";
import type { Variable } from "../model/scope";
import type { Script, VariableUse } from "../shell/types";
import { remember } from "../source/collections";
import type { Range } from "../source/range";
import type { CommandInstruction, Heredoc } from "../syntax/nodes";

/** One mention of a stage, a variable or a heredoc. The range is its bare name. */
export interface Occurrence extends Range {
  readonly kind: "stage" | "variable" | "heredoc";
  /** The same for all mentions that must be renamed together. */
  readonly symbol: unknown;
  /** Absent for what the file does not declare. */
  readonly definition: Range | undefined;
  readonly isDeclaration: boolean;
  /** A stage given by its number, which a rename leaves alone. */
  readonly isNumber?: boolean;
  readonly variable?: Variable;
}

const cache = new WeakMap<Dockerfile, Occurrence[]>();

export function occurrencesIn(file: Dockerfile): Occurrence[] {
  return remember(cache, file, () =>
    [
      ...stageOccurrences(file),
      ...variableOccurrences(file),
      ...file.instructions.flatMap(({ heredocs }) => heredocs.flatMap(heredocOccurrences)),
    ].sort((a, b) => a.start - b.start),
  );
}

const rangeOf = ({ start, end }: Range): Range => ({ start, end });

function stageOccurrences(file: Dockerfile): Occurrence[] {
  const mentions = [
    ...file.stages.map((stage) => ({ token: stage.from?.stageName, to: stage })),
    ...file.stages.map(({ from, parent }) => ({
      token: from?.image?.text === parent?.name ? from?.image : undefined,
      to: parent,
    })),
    ...file.stageReferences,
  ];
  return mentions.flatMap(({ token, to }) => {
    if (!token || !to) return [];
    const definition = to.from?.stageName ?? to.from?.name;
    return [
      {
        ...rangeOf(token),
        kind: "stage",
        symbol: to,
        definition,
        isDeclaration: token === definition,
        isNumber: /^\d/.test(token.text),
      },
    ];
  });
}

function heredocOccurrences(heredoc: Heredoc): Occurrence[] {
  const { opener, name, terminator = heredoc.nearTerminator?.line } = heredoc;
  const at = opener.text.indexOf(name, opener.text.indexOf("<<") + 2);
  // A name with quotes in its middle is renamed as a whole.
  const definition =
    at === -1
      ? opener.range(/^\d*<<-?\s*/.exec(opener.text)?.[0].length ?? 0, opener.text.length)
      : opener.range(at, at + name.length);
  const start = terminator && terminator.start + terminator.text.indexOf(name);
  const closing = start === undefined ? [] : [{ start, end: start + name.length }];
  return [definition, ...closing].map((range) => ({
    ...range,
    kind: "heredoc",
    symbol: heredoc,
    definition,
    isDeclaration: range === definition,
  }));
}

function variableOccurrences(file: Dockerfile): Occurrence[] {
  const declared = file.variables;
  const symbols = linkVariables(declared);
  const mention = (range: Range, name: string, variable: Variable | undefined, isDeclaration = false): Occurrence => ({
    ...rangeOf(range),
    kind: "variable",
    symbol: variable ? symbols(variable) : name,
    // On an ARG that declares a global one again, the definition is the global one.
    definition: ((isDeclaration && variable?.global?.declaration) || variable?.declaration)?.key,
    isDeclaration,
    variable,
  });
  const inWords = file.words.flatMap(({ token, scope, expansion }) =>
    expansion.variables.map(({ name, nameStart }) =>
      mention(token.range(nameStart, nameStart + name.length), name, scope.get(name)),
    ),
  );
  const inCommands = file
    .allWithTriggers("RUN", "CMD", "ENTRYPOINT", "HEALTHCHECK")
    .flatMap((instruction) =>
      usesInCommand(file, instruction).map(({ name, nameRange }) =>
        mention(nameRange, name, seenByCommand(file, instruction, name)),
      ),
    );
  const declarations = declared.flatMap((variable) =>
    variable.declaration ? [mention(variable.declaration.key, variable.name, variable, true)] : [],
  );
  return [...declarations, ...inWords, ...inCommands];
}

/** A variable belongs with the one that it replaces and with the global one that it repeats. */
function linkVariables(declared: readonly Variable[]): (variable: Variable) => Variable {
  const links = new Map<Variable, Variable>();
  const rootOf = (variable: Variable): Variable => {
    let root = variable;
    for (let next; (next = links.get(root));) root = next;
    if (root !== variable) links.set(variable, root);
    return root;
  };
  for (const variable of declared.toReversed()) {
    for (const other of [variable.previous, variable.global]) {
      if (other && rootOf(other) !== rootOf(variable)) links.set(rootOf(variable), rootOf(other));
    }
  }
  return rootOf;
}

/** A container's command sees the ENVs of the finished stage, and no ARG. */
function seenByCommand(file: Dockerfile, instruction: CommandInstruction, name: string): Variable | undefined {
  const { scope, stage } = file.at(instruction);
  if (instruction.keyword === "RUN") return scope.get(name);
  const variable = (stage?.end.scope ?? scope).get(name);
  return variable?.kind === "ARG" ? variable.hiddenEnv : variable;
}

function usesInCommand(file: Dockerfile, instruction: CommandInstruction): Pick<VariableUse, "name" | "nameRange">[] {
  const { commandText } = instruction;
  if (!instruction.json && !file.shellOf(instruction)) {
    return [...commandText.text.matchAll(/(?<=\$\{?env:)\w+|(?<=%)\w+(?=%)/gi)].map(({ 0: name, index }) => ({
      name,
      nameRange: commandText.range(index, index + name.length),
    }));
  }
  const isExact = ({ name, nameRange }: VariableUse): boolean =>
    file.text.slice(nameRange.start, nameRange.end) === name;
  return file
    .scriptsOf(instruction)
    .flatMap((script) => script.variables.filter((use) => isExact(use) && !isShellsOwn(script, use)));
}

/** Up to the script's own first assignment, a name still means the Dockerfile's variable. */
function isShellsOwn({ defined, commands }: Script, { name, start }: VariableUse): boolean {
  if (!defined.has(name)) return !/^[A-Za-z_]/.test(name);
  const first = commands.flatMap((command) => command.assignments).find((assignment) => assignment.name === name);
  return !first || first.end <= start;
}
