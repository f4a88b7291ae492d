// Writes the pages that are made from the rules. A test fails when they are out of date.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { importSource } from "./import-source.mjs";

const { builtInRules, rulesPage, configSchema } = importSource(`
  export { builtInRules } from "./rules";
  export { rulesPage } from "./src/report/rule-docs";
  export { configSchema } from "./src/config/schema";
`);
const docs = (name) => fileURLToPath(new URL(`../docs/${name}`, import.meta.url));
writeFileSync(docs("rules.md"), rulesPage(builtInRules));
writeFileSync(docs("schema.json"), `${JSON.stringify(configSchema(builtInRules), undefined, 2)}\n`);
