import "./document.js";
import "./suites/index.js";
import "./suites/since-19.jsx";
import { version } from "react";

test("this is React 19", () => expect(version).toMatch(/^19\./));
