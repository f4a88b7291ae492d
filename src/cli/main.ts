import { CommanderError } from "commander";
import { UsageError } from "../config/errors";
import { createProgram } from "./program";
import { EXIT, tell, write } from "./terminal";

export async function main(args: readonly string[]): Promise<void> {
  try {
    await createProgram((code) => (process.exitCode ||= code)).parseAsync(args, { from: "user" });
  } catch (error) {
    // Commander has already printed its message, or the help.
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.passed : EXIT.failed;
    if (error instanceof UsageError) tell(error.message);
    else if (!(error instanceof CommanderError))
      write(process.stderr, `dflint failed, which is a bug.\n${(error as Error).stack}\n`);
  }
}
