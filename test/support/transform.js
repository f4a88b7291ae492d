const { createHash } = require("node:crypto");
const { transformSync } = require("esbuild");

module.exports = {
  getCacheKey: (source, path) => createHash("sha256").update(path).update(source).digest("hex"),
  process: (source, path) =>
    transformSync(source, {
      loader: path.endsWith(".ts") ? "ts" : "js",
      format: "cjs",
      target: "node20",
      supported: { "dynamic-import": false },
      sourcemap: "inline",
      sourcefile: path,
    }),
};
