import { testAgainst } from "./compare.js";

testAgainst(7, 25);
