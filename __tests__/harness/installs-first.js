const { default: Sequencer } = require("@jest/test-sequencer");

const isLong = ({ path }) => /(install|switch|setup|ecosystem)\.test\.js$/.test(path);

/** Starts the longest files first. On a fresh machine jest would guess by size, and end on them. */
module.exports = class InstallsFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => isLong(b) - isLong(a));
  }
};
