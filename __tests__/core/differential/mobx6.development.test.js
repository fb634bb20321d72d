import { testAgainst } from "./compare.js";

testAgainst(6, 15);
