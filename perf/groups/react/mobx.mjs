import * as mobx from "mobx";
import * as bindings from "mobx-react-lite";
import { defineTable } from "./table.jsx";

export const createTable = defineTable(mobx, bindings);
