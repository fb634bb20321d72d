const fs = require("node:fs");
const path = require("node:path");

const scenarioFile = path.join(__dirname, "scenario.js");
const scenarioText = fs.readFileSync(scenarioFile, "utf8");

/** Resolves to the lines that the scenario logs on MobX 6. */
function expectedLines() {
  const scenario = new Function(`${scenarioText}; return scenario;`)();
  return new Promise((resolve) => scenario(require("mobx6"), resolve));
}

module.exports = { scenarioFile, scenarioText, expectedLines };
