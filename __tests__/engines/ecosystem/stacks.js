const { devDependencies } = require("../../../package.json");

const shared = {
  "mobx-keystone": "2.2.0",
  "mobx-persist-store": "1.1.8",
  "mobx-react-form": "7.1.0",
  "@types/react": devDependencies["@types/react"],
  react: devDependencies.react,
  "react-dom": devDependencies["react-dom"],
};

/** The packages that an application has beside each major version of MobX. */
const stacks = {
  6: {
    ...shared,
    "mobx-react": "9.2.2",
    "mobx-react-lite": "4.1.1",
    "mobx-state-tree": "7.4.0",
    "mobx-utils": "6.1.1",
    "mst-middlewares": "6.1.0",
  },
  7: {
    ...shared,
    "mobx-react": "10.0.1",
    "mobx-react-lite": "5.1.4",
    "mobx-state-tree": "9.0.0",
  },
};

module.exports = { stacks };
