import * as derivant from "derivant";
import * as bindings from "derivant/react";
import { defineTable } from "./table.jsx";

export const createTable = defineTable(derivant, bindings);
