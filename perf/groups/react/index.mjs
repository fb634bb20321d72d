const COUNT = 10_000;

/** A row that changes the text of some of the mounted rows, and waits for React to commit. */
const updating = (description, step) => ({
  description,
  setup({ createTable }) {
    const table = createTable(COUNT);
    table.mount();
    return { run: () => table.increment(step), result: table.digest };
  },
});

export default {
  title: "React",
  dom: true,
  libraries: {
    derivant: { adapter: "./derivant.mjs" },
    mobx7: { adapter: "./mobx.mjs", packages: ["mobx7", "mobx-react-lite", "react"] },
  },
  against: ["mobx7"],
  rows: {
    mount: {
      description: "mount 10,000 observer rows, in place of as many that unmount",
      setup({ createTable }) {
        const table = createTable(COUNT);
        return { run: table.mount, result: table.digest };
      },
    },
    "update-all": updating("change all of 10,000 observer rows in one action", 1),
    "update-tenth": updating("change every tenth of 10,000 observer rows in one action", 10),
    "update-props": {
      description: "pass a new prop to 10,000 observer rows",
      setup({ createTable }) {
        const table = createTable(COUNT);
        table.mount();
        return { run: table.switchUnit, result: table.digest };
      },
    },
  },
};
