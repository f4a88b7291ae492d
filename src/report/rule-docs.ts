import { PRESETS, presetSeverity } from "../config/presets";
import { CATEGORIES, defaultSeverity, type Rule } from "../lint/rule";
import { asLines } from "./report";

const MAX_EXAMPLE_LINE = 120;

function exampleLines(text: string): string[] {
  const lines = text.trimEnd().replaceAll("\r", "␍").split("\n");
  return lines.map((line) => (line.length > MAX_EXAMPLE_LINE ? `${line.slice(0, 40)}…` : line));
}

function factsOf(rule: Rule): string[] {
  const { category, aliases = [], examples, options = {} } = rule;
  return [
    `Category: ${category}`,
    `Severity: ${PRESETS.map((preset) => `${presetSeverity(preset, rule)} (${preset})`).join(", ")}`,
    ...(aliases.length > 0 ? [`Aliases: ${aliases.join(", ")}`] : []),
    ...(examples?.fix ? [`Fix: \`${examples.fix === "safe" ? "--fix" : "--fix-unsafe"}\``] : []),
    ...Object.entries(options).map(
      ([name, spec]) =>
        `Option \`${name}\` (${spec.type}, by default \`${JSON.stringify(spec.default)}\`): ${spec.description}`,
    ),
  ];
}

function explain(rule: Rule, showExample: (lines: string[]) => string[]): string {
  const { summary, why, examples } = rule;
  const setup = examples?.options ? ` with \`${JSON.stringify(examples.options)}\`` : "";
  const ignoring = examples?.dockerignore ? ` when .dockerignore has \`${examples.dockerignore.trim()}\`` : "";
  const example = (title: string, text: string): string[] => ["", `${title}:`, "", ...showExample(exampleLines(text))];
  return asLines([
    `${summary} ${why === summary ? "" : why}`.trim(),
    "",
    ...factsOf(rule).map((fact) => `- ${fact}`),
    ...(examples ? [...example(`Reported${setup}${ignoring}`, examples.bad), ...example("Fine", examples.good)] : []),
  ]);
}

export function explainAsText(rule: Rule): string {
  return explain(rule, (lines) => lines.map((line) => `    ${line}`));
}

export function explainAsMarkdown(rule: Rule): string {
  return explain(rule, (lines) => ["```dockerfile", ...lines, "```"]);
}

/** The whole of docs/rules.md. */
export function rulesPage(rules: readonly Rule[]): string {
  const index = CATEGORIES.flatMap((category) => [
    `## ${category[0]?.toUpperCase()}${category.slice(1)}`,
    "",
    "| Rule | Default | Finds |",
    "| --- | --- | --- |",
    ...rules
      .filter((rule) => rule.category === category)
      .map(
        (rule) => `| [${rule.id}](#${rule.id}) | ${defaultSeverity(rule)} | ${rule.summary.replaceAll("|", "\\|")} |`,
      ),
    "",
  ]);
  const details = rules.map((rule) => `\n### ${rule.id}\n\n${explainAsMarkdown(rule)}`);
  const head = [
    "# Rules",
    "",
    "Generated from the rules by `npm run docs`. `dflint rules <name>` prints one of them.",
    "",
  ];
  return asLines([...head, ...index, "## Each rule"]) + details.join("");
}
