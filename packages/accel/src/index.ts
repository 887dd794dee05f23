/** @module @kymo/accel */

export {
  type AccelChoice,
  type AccelChoiceOptions,
  type ChosenChannels,
  chooseAccelSignals,
} from "./choose";
export { type AccelEventOptions, detectAccelEvent } from "./event";
export { type AccelReport, type AccelSignals, findAccelRuns } from "./find-runs";
export { ACCEL_DEFAULTS, type AccelRunOptions } from "./options";
export { PER_DEFAULTS } from "./per-defaults";
export { type AccelResult, type AccelResultsOptions, computeAccelResults } from "./results";
export type { AccelRun, Split } from "./run";
export { traceRun } from "./trace";
