#!/usr/bin/env node
require("../dist/start.js").loadCli().main(process.argv.slice(2));
