// React 19 with the tools that rewrite components in development.
import "./refresh-runtime.js";
import "./document.js";
import "./suites/compiler.js";
import "./suites/fast-refresh.js";
