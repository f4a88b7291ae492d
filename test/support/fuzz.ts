import fc from "fast-check";
import { fix, format, FormatError, lint, parse } from "../../src";

// prettier-ignore
const FRAGMENTS = [
  "\\", "\\\n", " \\\n  ", "\\\n\n", "\\\n# c\n", "`", "`\n", "\n", "\r\n", "\r", "\t", "  ", "\v", "\u00a0", "\ufeff", "\udce9", "🐳",
  '"', "'", "$", "${", "}", "${a:-", "${a##*", "${a/", "$(", "(", ")", "$((", "))", "[", "]", "[[ ", " ]]", "{ ", ",", "=", "#", " # c",
  ";", ";;", "&", "&&", " && ", "||", "|", "<", ">", "2>&1", "<<", " <<E", " <<-E ", "<<<", "\nE\n", "\n  E\n", "--", " --from=0 ",
  " --mount=", "sh -c ", "if a; then ", "; fi", "case a in a) ", "esac", "\nFROM a ", " as b", "\nONBUILD ", "\nrun ", "\nENV a ",
  "\nARG a", "\nCMD ['a']", "\nMAINTAINER ", "\nHEALTHCHECK ", "\nSHELL [\"cmd\"]\n", "# escape=`\n", "# syntax=a/b\n", "#!", "# check=",
  "\n# dflint-disable-next-line\n", "\n# dflint-format-ignore\n", " apt-get install b a ",
];

const mutation = fc.record({
  at: fc.noBias(fc.nat(1_000_000)),
  remove: fc.constantFrom(0, 0, 0, 1, 2, 8, 60),
  add: fc.noBias(fc.constantFrom("", ...FRAGMENTS)),
});

/** Real files with a few insertions and deletions, and short files of fragments alone. */
export function mutated(files) {
  const source = fc.oneof(
    fc.noBias(fc.constantFrom(...files)),
    fc.constantFrom("", "FROM a\nRUN ", "FROM a\nENV ", "FROM a\nCOPY "),
  );
  return fc.tuple(source, fc.array(mutation, { minLength: 1, maxLength: 10 })).map(([file, mutations]) =>
    mutations.reduce((text, { at, remove, add }) => {
      const offset = file.length < 20 ? text.length : at % (text.length + 1);
      return text.slice(0, offset) + add + text.slice(offset + remove);
    }, file),
  );
}

function assertThat(holds, problem) {
  if (!holds) throw new Error(problem);
}

function checkFormat(text, options) {
  let once;
  try {
    once = format(text, options);
  } catch (error) {
    if (error instanceof FormatError && error.kind === "unparsable") return;
    throw error;
  }
  assertThat(format(once, options) === once, "A second formatting changes the text again.");
}

/** Throws when any part crashes, trips the guard, is not stable, or breaks a build. */
export function checkInvariants(text) {
  const before = lint(text, { preset: "all" });
  checkFormat(text, {});
  checkFormat(text, { lineWidth: 30, sortPackages: true, indent: "tab" });
  const fixed = fix(text);
  assertThat(fix(fixed.text).text === fixed.text, "A second fix changes the text again.");
  const builds = (diagnostics) => !diagnostics.some(({ failsBuild }) => failsBuild);
  assertThat(!builds(before) || builds(fixed.diagnostics), "The fix breaks the build.");
  const unsafe = fix(text, { preset: "all", unsafe: true });
  assertThat(!builds(before) || builds(unsafe.diagnostics), "The unsafe fix breaks the build.");
  parse(text).exposedPorts();
}
