import * as derivant from "derivant";
import { testScale } from "./scale.js";

// More than a call takes as arguments. engines/scale.test.js runs a million, in both modes.
describe("with 140,000 entries", () => testScale(derivant, 140_000));
