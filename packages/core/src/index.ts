/** @module @kymo/core */

export { checkSeries } from "./arguments";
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
export { type ErrorCode, KymoError, type Warning } from "./errors";
export { type FillOptions, fillGaps } from "./fill-gaps";
export { type ColumnInput, Frame, type FrameColumns, type FrameOptions } from "./frame";
export { type Json, type JsonObject, type Modification, modification } from "./history";
export { findIntervals, type IntervalOptions } from "./intervals";
export { Log, type LogOptions } from "./log";
export { type IndexLookup, indexAfter, indexBefore, indexNearest, indexRange } from "./lookup";
export { type JumpOptions, mask, maskJumps, maskValues } from "./mask";
export { unknownChannel } from "./names";
export { parseOptions } from "./options";
export { percentiles } from "./percentiles";
export { epochUnit } from "./reading/epoch";
export { findTimeColumn, type Heading, splitHeading, timescaleOf } from "./reading/headings";
export {
  type ChannelSelection,
  chooseChannels,
  enforceStrict,
  type ReadOptions,
  readOptionsSchema,
} from "./reading/options";
export { reorder, stableOrder } from "./reading/sort";
export { uniqueNames } from "./reading/unique-names";
export { recordModification } from "./record";
export type { Repeats } from "./repeats";
export { convertClock, resolveRepeats, shiftTime } from "./retime";
export type { Rows } from "./rows";
export { type Samples, toFloat64 } from "./samples";
export {
  checkConstantInterval,
  checkIncreasingTime,
  type Interval,
  type SamplingReport,
  samplingReport,
} from "./sampling";
export {
  filterSamples,
  finiteSamples,
  type SamplePredicate,
  sliceByTime,
  takeRows,
} from "./select";
export { type ChannelInfo, Series, type SeriesOptions, type TimeOptions } from "./series";
export { type Statistics, statistics } from "./statistics";
export { Cells, type ColumnType, type SourceColumn, type SourceTable } from "./tables/cells";
export { checkTableSize, type TableReadOptions, tableReadOptionsSchema } from "./tables/options";
export { logFromTable } from "./tables/read";
export { type StoredTable, toStoredTable } from "./tables/store";
export { alignTime, roundingSlack, sameAxis, snapTimes } from "./time/align";
export { dateAt, formatDate, parseDate } from "./time/dates";
export { isEven, usualInterval } from "./time/interval";
export {
  type Duration,
  durationSchema,
  type Instant,
  instantSchema,
  parseTimescale,
  resolveDuration,
  resolveRange,
  resolveTime,
  type TimeRange,
  timeRangeSchema,
} from "./time/resolve";
export { countBefore, countUpTo } from "./time/search";
export {
  type Clock,
  convertTime,
  type TimeAxis,
  type Timescale,
  timescaleSchema,
} from "./time/timescale";
export { type Area, trapezoid } from "./trapezoid";
export { multiplyUnits } from "./units/algebra";
export { convertUnit, unitFactor } from "./units/convert";
export { tryUnitFactor } from "./units/parse";
export { unwrap } from "./unwrap";
export { allFinite } from "./value-range";
