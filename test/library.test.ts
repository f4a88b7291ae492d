import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { defineRule, envLine, fromLine, labelLine, lint, parse, RuleTester, safeFix } from "../src";
import { project, ROOT } from "./support/cli";
import { FROM } from "./support/text";

test("ENV and LABEL lines read back as the same values", () => {
  const text = fc.string({ unit: fc.constantFrom(..."a -'\"\\`$#{}<[\t=é\u00a0") });
  const name = text.map((each) => each.replaceAll("=", "")).filter(Boolean);
  const property = fc.property(
    fc.dictionary(name, text, { minKeys: 1 }),
    fc.constantFrom("\\", "`"),
    fc.constantFrom(envLine, labelLine),
    (pairs, escape, write) => {
      const file = parse(`# escape=${escape}\n${FROM}${write(pairs, { escape })}\nUSER a\n`);
      const [, written, next] = file.instructions;
      expect(written.pairs.map(({ key, value }) => [file.valueOf(key), file.valueOf(value)])).toEqual(
        Object.entries(pairs),
      );
      expect(next.keyword).toBe("USER");
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  () => envLine({ A: "b\nc" }),
  () => labelLine({ "a=b": "c" }),
  () => envLine({}),
  () => fromLine("a b"),
  () => fromLine("a", { name: "1" }),
])("line %# that could not be read back is refused", (write) => expect(write).toThrow());

test.each([
  ["before", "# syntax=a/b\r\n# c\r\nFROM  d\r\n", "# syntax=a/b\r\nX\r\n# c\r\nFROM  d\r\n"],
  ["before", "\uFEFF#!/a\nFROM b", "\uFEFF#!/a\nX\nFROM b"],
  ["after", "RUN <<E\n a\nE\n# b\n", "RUN <<E\n a\nE\nX\n# b\n"],
  ["after", "from  a", "from  a\nX\n"],
])("inserts %s in %j", (where, text, expected) => {
  const file = parse(text);
  expect(file.insert(where, file.instructions[0], "X")).toBe(expected);
});

test("nothing can be inserted after an instruction that never ends", () => {
  const file = parse("RUN a \\\n");
  expect(() => file.insert("after", file.instructions[0], "X")).toThrow("never ends");
});

test("a wrong option is an error", () =>
  expect(() => lint(FROM, { preset: "stict" })).toThrow("Did you mean `strict`?"));

describe("RuleTester", () => {
  const rule = defineRule({
    id: "r",
    category: "style",
    summary: "s",
    why: "w",
    check: ({ file, report }) =>
      file
        .all("USER")
        .forEach(({ start, end }) => report({ start, end }, { message: "m", fix: safeFix({ start, end, text: "" }) })),
  });

  test("passes what holds", () =>
    expect(() =>
      new RuleTester().run(rule, {
        valid: [FROM],
        invalid: [{ code: "USER a", findings: [{ line: 1, message: /m/ }], output: "" }],
      }),
    ).not.toThrow());

  test.each([
    [{}, "nothing to test"],
    [{ valid: ["USER a"] }, "expected 0 findings"],
    [{ invalid: [FROM] }, "expected a finding"],
    [{ invalid: [{ code: "USER a", findings: [{ line: 2 }] }] }, "the line 2"],
    [{ invalid: [{ code: "USER a", output: "b" }] }, "expected the output"],
    [{ valid: [{ code: FROM, options: { a: 1 } }] }, "no option"],
  ])("fails %j", (cases, message) => expect(() => new RuleTester().run(rule, cases)).toThrow(message));
});

describe("the packed package", () => {
  let consumer;
  beforeAll(() => {
    consumer = project({ Dockerfile: "FROM alpine:latest\n" });
    // Packing a copy without scripts leaves the build that other tests are using alone.
    const manifest = { ...JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")), scripts: {} };
    consumer.write("source/package.json", JSON.stringify(manifest));
    for (const name of manifest.files) cpSync(join(ROOT, name), consumer.path(`source/${name}`), { recursive: true });
    execFileSync("npm", ["pack", "--silent"], { cwd: consumer.path("source") });
    const archive = readdirSync(consumer.path("source")).find((name) => name.endsWith(".tgz"));
    mkdirSync(consumer.path("node_modules/dflint"), { recursive: true });
    execFileSync("tar", ["-xzf", `source/${archive}`, "--strip-components=1", "-C", "node_modules/dflint"], {
      cwd: consumer.folder,
    });
    symlinkSync(join(ROOT, "node_modules/dockerfile-ast"), consumer.path("node_modules/dockerfile-ast"));
  });
  const node = (...args) => spawnSync(process.execPath, args, { cwd: consumer.folder, encoding: "utf8" });

  const examples = ["docs/api.md", "docs/plugins.md"].flatMap((page) =>
    [...readFileSync(join(ROOT, page), "utf8").matchAll(/```js\n(.*?)```/gs)].map(([, code], index) => [
      page,
      index + 1,
      code,
    ]),
  );

  test.each(examples)("%s: example %i runs", (_, index, code) => {
    const name = `example-${index}.${code.includes("require(") ? "cjs" : "mjs"}`;
    consumer.write(name, code);
    expect(node(name)).toMatchObject({ status: 0, stderr: "" });
  });

  test("its types serve ES modules and CommonJS", () => {
    const code = `import { defineRule, lint, lintFiles, parse, RuleTester, type Diagnostic } from "dflint";
      import { code } from "dflint/plugin";
      const found: readonly Diagnostic[] = lint("", { preset: "all", rules: { sudo: ["warn", {}] } });
      const image: string | undefined = parse("").all("FROM")[0]?.image?.text;
      const rule = defineRule({
        id: "a", category: "style", summary: "", why: "",
        options: { most: { type: "number", default: 1, description: "" } },
        check({ file, options, report }) {
          for (const env of file.all("ENV")) if (env.pairs.length > options.most) report(env, { message: code(env.keyword) });
          // @ts-expect-error: the option is a number
          options.most.length;
        },
      });
      new RuleTester().run(rule);
      lint("", { plugins: [{ name: "p", rules: [rule] }] });
      void lintFiles(".").then(({ files }) => [files, found, image]);
      // @ts-expect-error: there is no such preset
      lint("", { preset: "nope" });`;
    consumer.write("a.mts", code);
    consumer.write("a.cts", code);
    const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
    expect(
      node(tsc, "--noEmit", "--strict", "--module", "node16", "--target", "es2022", "a.mts", "a.cts"),
    ).toMatchObject({ status: 0, stdout: "" });
  });
});
