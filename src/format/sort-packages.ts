import type { Dockerfile } from "../model/dockerfile";
import type { PackageCall } from "../shell/package-managers";
import type { Word } from "../shell/types";
import { compareText } from "../source/collections";
import { replace, type Edit } from "../source/range";
import { outlineOf } from "./gaps";
import { isLeftAlone } from "./layout";
import type { FormatOptions } from "./options";

const PLAIN_PACKAGE = /^[A-Za-z0-9][\w.+:=~-]*$/;

/** Sorts the packages of system package managers, for which their order means nothing. */
export function sortingEdits(file: Dockerfile, options: FormatOptions): Edit[] {
  return file.packageCalls().flatMap((call) => {
    const { script, start, end } = call.command;
    const { instruction } = script;
    if (!call.installs || !call.manager.family || script.kind !== "shell-form" || isLeftAlone(instruction, options))
      return [];
    // A comment explains the package under it, which sorting would take away.
    const commented = instruction.lines.some(
      (line) => line.kind === "comment" && line.start > start && line.start < end,
    );
    const isTopLevel = script.substitutions.every((substitution) => !substitution.commands.includes(call.command));
    if (commented || !isTopLevel || !outlineOf(file, instruction)) return [];
    return runsOfPackages(call).flatMap((run) => {
      const sorted = run.map((word) => word.text).sort(compareText);
      return run.map((word, index) => replace(word, sorted[index] ?? word.text));
    });
  });
}

/** Options, variables and quoted words stay in place, and the packages between them are sorted among themselves. */
function runsOfPackages({ command, packages }: PackageCall): Word[][] {
  const isPackage = new Set(packages);
  let run: Word[] = [];
  const runs = [run];
  for (const word of command.args) {
    const unbroken = word.end - word.start === word.text.length;
    if (isPackage.has(word) && unbroken && PLAIN_PACKAGE.test(word.text)) run.push(word);
    else runs.push((run = []));
  }
  return runs;
}
