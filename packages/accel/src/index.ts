/** @module @kymo/accel */

export { type AccelEventOptions, detectAccelEvent } from "./event";
export { type AccelReport, type AccelSignals, findAccelRuns } from "./find-runs";
export type { AccelRun, Split } from "./measure";
export type { AccelRunOptions } from "./options";
export { PER_DEFAULTS } from "./per-defaults";
export { type AccelResult, type AccelResultsOptions, computeAccelResults } from "./results";
export { traceRun } from "./trace";
