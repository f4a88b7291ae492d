const { code, defineRule } = require("dflint");

const allowedPorts = defineRule({
  id: "allowed-ports",
  category: "security",
  summary: "An image exposes a port that the platform does not route.",
  why: "Traffic reaches a service only on the listed ports.",
  options: {
    ports: { type: "string[]", default: ["8080"], description: "The ports that are routed." },
  },
  examples: { bad: "FROM alpine:3.22\nEXPOSE 22\n", good: "FROM alpine:3.22\nEXPOSE 8080\n" },
  check({ file, options, report }) {
    for (const word of file.all("EXPOSE").flatMap((expose) => expose.args)) {
      const port = file.valueOf(word);
      if (port === undefined || options.ports.includes(port)) continue;
      report(word, { message: `The port ${code(port)} is not routed.`, help: `Use ${options.ports.join(" or ")}.` });
    }
  },
});

module.exports = { name: "acme", rules: [allowedPorts] };
