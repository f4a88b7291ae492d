import { notACommand, printable } from "../report/escape";
import { encode } from "../source/encoding";

export const EXIT = { passed: 0, findings: 1, failed: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

const watched = new Set<NodeJS.WriteStream>();

/** The process is never ended by force, so Node.js writes everything out. A reader that has left is no error. */
export function write(stream: NodeJS.WriteStream, text: string): void {
  if (!watched.has(stream)) {
    watched.add(stream);
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "EPIPE") return;
      process.exitCode = EXIT.failed;
      if (stream === process.stdout) tell(`Cannot write the output: ${error.message}`);
    });
  }
  if (text !== "" && !stream.destroyed) stream.write(encode(text));
}

export function print(text: string): void {
  write(process.stdout, text);
}

/** For all that is not a report. */
export function tell(message: string): void {
  write(process.stderr, `dflint: ${printable(message)}\n`);
}

/** A file's own text, which stays byte for byte unless a terminal would act on it. */
export function printVerbatim(text: string, isLog = false): void {
  const defuse = (line: string): string => notACommand(printable(line.replace(/\r$/, "")));
  print(process.stdout.isTTY || isLog ? text.split("\n").map(defuse).join("\n") : text);
}

/** `chosen` is `--color` or `--no-color`. */
export function usesColor(stream: NodeJS.WriteStream, chosen: boolean | undefined): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (chosen !== undefined || NO_COLOR) return chosen ?? false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return stream.isTTY === true && TERM !== "dumb";
}
