import { observable } from "mobx";

export { autorun, computed, runInAction } from "mobx";
export const box = observable.box;
