export type { SortOptions, View, ViewGroups, ViewIndex, ViewOptions, ViewSource } from "./types";
export { view } from "./view";
