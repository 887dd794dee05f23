/** @module @kymo/laps */

export { alongLap } from "./along-lap";
export { type CompareLapsOptions, compareLaps, type LapComparison } from "./compare";
export { deltaSlope } from "./delta-slope";
export { type LapStatistics, lapEnergy, lapStatistics } from "./figures";
export { findLaps } from "./find-laps";
export type { Lap, LapReport, TimingLine } from "./lap";
export type { LapOptions } from "./options";
