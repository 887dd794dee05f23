/**
 * The data model: series, frames and logs, with their times, units, masks and statistics.
 * @module @kymo/core
 */

export type { PeriodFigure } from "./calendar/figures";
export { type PeriodOptions, summarizePeriods } from "./calendar/summarize";
export {
  type ColumnChange,
  columnsOf,
  mapColumns,
  type PerColumn,
  reduceColumns,
  type Signal,
} from "./columns";
export { concatLogs } from "./concat";
export { type CutOptions, cut } from "./cut";
export * from "./deprecated";
export { type ErrorCode, KymoError, type Warning } from "./errors";
export { type Extreme, type Extremes, extremes } from "./extremes";
export { type FillOptions, fillGaps } from "./fill-gaps";
export { type ColumnInput, Frame, type FrameColumns, type FrameOptions } from "./frame";
export {
  type ChannelHealth,
  type ChannelProblem,
  channelHealth,
  type HealthReport,
} from "./health";
export type { Json, JsonObject, Modification } from "./history";
export { findIntervals, type IntervalOptions } from "./intervals";
export { Log, type LogOptions } from "./log";
export { type IndexLookup, indexAfter, indexBefore, indexNearest, indexRange } from "./lookup";
export type { GeoPoint, LineMarker, Marker, TimeMarker } from "./markers";
export { type JumpOptions, mask, maskJumps, maskValues } from "./mask";
export { findOutages } from "./outages";
export { percentiles } from "./percentiles";
export type { OptionMention, Phrase } from "./phrase";
export { renameOptions } from "./phrase";
export type { ChannelSelection } from "./reading/options";
export { recordModification } from "./record";
export type { Repeats } from "./repeats";
export { type ClockOptions, convertClock, resolveRepeats, shiftTime } from "./retime";
export type { Row, Sample } from "./row-objects";
export type { Rows } from "./rows";
export type { Samples } from "./samples";
export {
  checkConstantInterval,
  checkIncreasingTime,
  type Interval,
  type SamplingReport,
  samplingReport,
} from "./sampling";
export { filterSamples, finiteSamples, type SamplePredicate, sliceByTime } from "./select";
export { type ChannelInfo, Series, type SeriesOptions, type TimeOptions } from "./series";
export { splitLog } from "./split";
export { type Statistics, type StatisticsOptions, statistics } from "./statistics";
export { dateAt, formatDate, parseDate } from "./time/dates";
export type { Duration, Instant, TimeRange } from "./time/resolve";
export { type Clock, convertTime, type TimeAxis, type Timescale } from "./time/timescale";
export { convertUnit, unitFactor } from "./units/convert";
export { unwrap } from "./unwrap";
export { warningsOf } from "./warnings";
