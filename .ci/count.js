// Prints the totals of the steps that .ci/run recorded in a directory.
const fs = require("node:fs");
const path = require("node:path");

const directory = process.argv[2];
const read = (name) => fs.readFileSync(path.join(directory, name), "utf8");
const files = fs.readdirSync(directory);

let passed = 0;
let failed = 0;
for (const file of files.filter((name) => name.endsWith(".status"))) {
  const step = path.basename(file, ".status");
  let failures = 0;
  if (files.includes(`${step}.json`)) {
    const report = JSON.parse(read(`${step}.json`));
    passed += report.numPassedTests;
    failures = report.numFailedTests + report.numRuntimeErrorTestSuites;
  }
  // A step can fail without a failing test: an installation, the linter, the type check.
  if (Number(read(file)) !== 0) {
    console.log(`The step "${step}" failed.`);
    failures ||= 1;
  }
  failed += failures;
}

console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;
