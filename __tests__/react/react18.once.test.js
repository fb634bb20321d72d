import "./document.js";
import "./suites/index.js";
import "./suites/compiler.js";
import "./suites/only-18.jsx";
import { version } from "react";
import { version as domVersion } from "react-dom";

jest.mock("react", () => jest.requireActual("react18"));
jest.mock("react/jsx-runtime", () => jest.requireActual("react18/jsx-runtime"));
jest.mock("react-dom", () => jest.requireActual("react-dom18"));
jest.mock("react-dom/client", () => jest.requireActual("react-dom18/client"));
jest.mock("react-dom/server", () => jest.requireActual("react-dom18/server"));

test("this is React 18", () => expect(`${version} ${domVersion}`).toMatch(/^18\.\S+ 18\./));
