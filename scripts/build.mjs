// Builds dist/: the command's bundle with its V8 code cache, the library, and the library's types.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const require = createRequire(import.meta.url);

// Needed by some runs only. Each becomes a file of its own, which loads much faster than its package.
const SEPARATE = { globby: "globby", cosmiconfig: "cosmiconfig", "./import-module": "import-module" };
const FROM_NODE_MODULES = ["editorconfig", "diff", "typescript", "vscode-languageserver"];

const common = {
  absWorkingDir: root,
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  external: FROM_NODE_MODULES,
  logLevel: "warning",
};

const separateFiles = {
  name: "separate-files",
  setup({ onResolve }) {
    onResolve({ filter: /^(globby|cosmiconfig|\.\/import-module)$/ }, ({ path }) => ({
      path: `./${SEPARATE[path]}.js`,
      external: true,
    }));
  },
};

function runNode(...args) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: ["ignore", "inherit", "inherit"] });
  if (status !== 0) process.exit(status ?? 1);
}

rmSync(new URL("../dist", import.meta.url), { recursive: true, force: true });
await Promise.all([
  build({
    ...common,
    entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts" },
    plugins: [separateFiles],
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    legalComments: "eof",
    lineLimit: 200,
  }),
  build({
    ...common,
    entryPoints: {
      start: "src/cli/start.ts",
      "import-module": "src/config/import-module.ts",
      globby: require.resolve("globby"),
      cosmiconfig: require.resolve("cosmiconfig"),
    },
  }),
]);
runNode("scripts/warm-up.js");
if (!process.argv.includes("--no-types")) {
  runNode(
    require.resolve("typescript/bin/tsc"),
    "--declaration",
    "--emitDeclarationOnly",
    "--noCheck",
    "--outDir",
    "dist/types",
  );
}
