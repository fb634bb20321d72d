export { toDot, toMermaid } from "./diagrams";
export { mountInspector } from "./inspector/mount";
export type {
  Cause,
  ComputedCause,
  DiagramOptions,
  Explanation,
  InspectorOptions,
  RecordOptions,
  SourceLocation,
  WriteCause,
} from "./types";
export { recordCauses, why } from "./why";
