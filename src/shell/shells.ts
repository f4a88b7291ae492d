import type { Dialect } from "./types";

/** How a script is run. */
export interface ShellCall {
  readonly dialect: Dialect;
  readonly errexit: boolean;
  readonly pipefail: boolean;
}

export type ShellOptions = Pick<ShellCall, "errexit" | "pipefail">;

/** The program's name without its folder or `.exe`. */
export function programName(path: string): string {
  if (!/[/\\.]/.test(path)) return path;
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  return /\.exe$/i.test(name) ? name.slice(0, -4).toLowerCase() : name;
}

export function isWindowsShell(program: string): boolean {
  return /^(?:powershell|pwsh|cmd)$/i.test(programName(program));
}

/** Nothing when the program is no POSIX shell. `systemShell` is what the image has as /bin/sh. */
export function dialectOf(program: string, systemShell: Dialect): Dialect | undefined {
  const name = programName(program);
  if (name === "sh") return systemShell;
  return name === "bash" || name === "dash" || name === "ash" || name === "zsh" || name === "ksh" ? name : undefined;
}

export interface ShellArguments extends ShellOptions {
  /** `-c` was given, so the first operand is the script. */
  readonly runsString: boolean;
  readonly readsInput: boolean;
  /** The index of the first argument that is no option. */
  readonly operand: number;
}

/** Reads the options of a shell, or of its `set` command, on top of those in force. */
export function readShellArguments(args: readonly string[], before?: ShellOptions): ShellArguments {
  let { errexit, pipefail } = before ?? { errexit: false, pipefail: false };
  let letters = "";
  let operand = 0;
  for (let option; /^[-+]/.test((option = args[operand] ?? "")); operand++) {
    if (option.startsWith("--")) continue;
    const on = option.startsWith("-");
    const named = /[oO]/.test(option) ? args[++operand] : undefined;
    if (option.includes("e") || named === "errexit") errexit = on;
    if (named === "pipefail") pipefail = on;
    letters += option;
  }
  const runsString = letters.includes("c");
  return {
    errexit,
    pipefail,
    operand,
    runsString,
    readsInput: !runsString && (letters.includes("s") || operand >= args.length),
  };
}

/** The call that a SHELL instruction or a `#!` line stands for. Nothing when it is no POSIX shell. */
export function readShellCall(argv: readonly string[], systemShell: Dialect): ShellCall | undefined {
  const launched = /^(?:env|busybox)$/.test(programName(argv[0] ?? ""));
  const at = launched ? argv.findIndex((word, index) => index > 0 && !/^-|=/.test(word)) : 0;
  const dialect = dialectOf(argv[at] ?? "", systemShell);
  if (!dialect) return undefined;
  const { errexit, pipefail } = readShellArguments(argv.slice(at + 1));
  return { dialect, errexit, pipefail };
}
