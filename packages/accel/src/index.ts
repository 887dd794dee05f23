export { type AccelEventOptions, detectAccelEvent } from "./event";
export { type AccelReport, type AccelSignals, findAccelRuns } from "./find-runs";
export type { AccelRun, Split } from "./measure";
export type { AccelRunOptions } from "./options";
export { type AccelResult, type AccelResultsOptions, computeAccelResults } from "./results";
