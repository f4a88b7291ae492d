import { programName } from "./shells";
import type { Assignment, Command, Word } from "./types";

interface Wrapper {
  readonly takesValue?: readonly string[];
  /** How many arguments, such as a user name, stand between its options and the command. */
  readonly operands?: number;
}

const WRAPPERS = new Map<string, Wrapper>([
  ["sudo", { takesValue: ["-u", "--user", "-g", "--group", "-h", "-p", "-C", "-D", "-R", "-T", "-U"] }],
  ["doas", { takesValue: ["-u", "-C"] }],
  ["env", { takesValue: ["-u", "--unset", "-C", "--chdir"] }],
  ["exec", { takesValue: ["-a"] }],
  ["command", {}],
  ["builtin", {}],
  ["busybox", {}],
  ["nohup", {}],
  ["eatmydata", {}],
  ["nice", { takesValue: ["-n"] }],
  ["timeout", { takesValue: ["-s", "-k"], operands: 1 }],
  ["gosu", { operands: 1 }],
  ["su-exec", { operands: 1 }],
  ["xargs", { takesValue: ["-a", "-d", "-E", "-I", "-L", "-n", "-P", "-s"] }],
]);

type Unwrapped = Pick<Command, "name" | "program" | "args" | "wrappers" | "assignments">;

/** Finds the program that really runs behind `sudo -u app env A=1 ...`. */
export function unwrap(words: readonly Word[], ownAssignments: readonly Assignment[]): Unwrapped {
  const wrappers: Word[] = [];
  const assignments = [...ownAssignments];
  let at = 0;
  for (let word, wrapper; (word = words[at]) && (wrapper = WRAPPERS.get(programName(word.value)));) {
    // `command -v name` only asks whether the program exists.
    if (word.value === "command" && /^-[vV]/.test(words[at + 1]?.value ?? "")) break;
    const next = findWrapped(words, at + 1, wrapper, assignments);
    if (next >= words.length) break;
    wrappers.push(word);
    at = next;
  }
  const program = words[at];
  return { name: programName(program?.value ?? ""), program, args: words.slice(at + 1), wrappers, assignments };
}

function findWrapped(words: readonly Word[], from: number, wrapper: Wrapper, assignments: Assignment[]): number {
  let at = from;
  for (let word; (word = words[at]); at++) {
    const name = /^([A-Za-z_]\w*)=/.exec(word.value)?.[1];
    if (name) {
      const value = { ...word, value: word.value.slice(name.length + 1) };
      assignments.push({ name, value, start: word.start, end: word.end });
    } else if (!word.value.startsWith("-")) break;
    else if (wrapper.takesValue?.includes(word.value)) at++;
  }
  return at + (wrapper.operands ?? 0);
}
