import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { load } from "js-yaml";
import { builtInRules } from "../rules";
import { configSchema } from "../src/config/schema";
import { rulesPage } from "../src/report/rule-docs";
import { project, ROOT } from "./support/cli";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

test("docs/rules.md is current; `npm run docs` rewrites it", () =>
  expect(read("docs/rules.md")).toBe(rulesPage(builtInRules)));

test("docs/schema.json is current; `npm run docs` rewrites it", () =>
  expect(JSON.parse(read("docs/schema.json"))).toEqual(configSchema(builtInRules)));

test.each([
  [read(".dockerfilelintrc.example"), true],
  [read("examples/plugin/.dockerfilelintrc"), true],
  ["rules: { latest-tga: off }", false],
  ["rules: { untrusted-registry: [error, { trusted: 1 }] }", false],
  ["format: { indent: 0 }", false],
])("the schema judges config %#", (config, valid) =>
  expect(new Ajv({ strict: false }).validate(JSON.parse(read("docs/schema.json")), load(config))).toBe(valid),
);

test("the README's finding is real", () => {
  const [, finding] = /```text\n(.*?)```/s.exec(read("README.md"));
  expect(project().run(["examples/mistakes"], { cwd: ROOT }).stdout).toContain(finding);
});

test("docs/cli.md has every option", () => {
  const { run } = project();
  const options = (run(["--help"]).stdout + run(["fmt", "--help"]).stdout).match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm);
  expect(options.filter((option) => !read("docs/cli.md").includes(`\`${option}`))).toEqual([]);
});
