import { observable } from "@fobx/core/production";

export {
  autorun,
  computed,
  makeObservable,
  observable,
  observable as makeAutoObservable,
  observableBox as box,
  runInAction,
} from "@fobx/core/production";

export const annotations = { observable: "observable", computed: "computed", action: "action" };
export const createMap = (entries) => observable(new Map(entries));
export const createSet = (values) => observable(new Set(values));
