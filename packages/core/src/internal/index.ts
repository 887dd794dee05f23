/**
 * Building blocks that kymo's own packages share. This entry is not public: it may change in any release.
 * @module @kymo/core/internal
 */

export { accurateSum } from "../accurate-sum";
export { checkSeries } from "../arguments";
export { dateInZone, momentInZone } from "../calendar/boundaries";
export { checkSignal } from "../columns";
export { detailLost } from "../detail-lost";
export { describeValue } from "../errors";
export { modification } from "../history";
export { markersSchema, rebaseMarkers } from "../markers";
export { lowerMedian, upperMedian } from "../median";
export { unknownChannel } from "../names";
export { parseOptions } from "../options";
export {
  outagesIn,
  outagesOf,
  outageWarnings,
} from "../outage-warnings";
export { joinPhrases, option, say } from "../phrase";
export { exceedsGap, heldPieces, type Pieces } from "../pieces";
export * from "../reading/internal";
export { toFloat64 } from "../samples";
export { matchesWildcard } from "../search";
export { takeRows } from "../select";
export { buildSeries } from "../series";
export { type Kernels as PairedKernels, SIMD as PAIRED_SIMD } from "../simd/paired/binary";
export { summaryOf } from "../statistics";
export { chooseLayout } from "../tables/layout";
export type { PartedTable, TablePart } from "../tables/parts";
export {
  oneLine,
  type PlainColumn,
  type PlainDates,
  type PlainTable,
  presenceOf,
  rowRanges,
  toPlainTable,
} from "../tables/plain";
export { unitsMetadata } from "../tables/plain-units";
export { isInOrder } from "../tables/timed-rows";
export { logFromUnchanged } from "../tables/unchanged";
export {
  alignTime,
  isOneTime,
  oneTimeReach,
  roundingSlack,
  sameAxis,
  snapTimes,
} from "../time/align";
export { estimateInterval, isEven, stepRange, usualInterval } from "../time/interval";
export {
  durationSchema,
  instantSchema,
  parseTimescale,
  resolveDuration,
  resolveRange,
  resolveSignedDuration,
  resolveTime,
  timeRangeSchema,
} from "../time/resolve";
export { countBefore, countUpTo } from "../time/search";
export { spanOf } from "../time/span";
export {
  type Cluster,
  findNearRepeats,
  markGaps,
  mergeClusters,
  stepsAreAlike,
  stepsChangeGently,
} from "../time/steps";
export { findTimeOfDay, parseTimeOfDay } from "../time/time-of-day";
export { timescaleSchema } from "../time/timescale";
export { type Area, trapezoid } from "../trapezoid";
export { multiplyUnits } from "../units/algebra";
export { isConvertible, measures } from "../units/measures";
export { tryConversion, tryUnitFactor } from "../units/parse";
export { planProduct } from "../units/products";
export { type Quantity, quantityOf } from "../units/quantity";
export { readableUnit } from "../units/readable";
export { planSum, type SumPlan } from "../units/sums";
export { allFinite, valueRange } from "../value-range";
export { counted, describeDuration, describeNames, printable } from "../wording";
export type { ArenaArrays, ArenaPlan } from "./arena";
export { chunksOfStream, concatBytes, uint64, viewOf } from "./bytes";
export { crc32 } from "./crc32";
export { type Decompress, loadZstd, sizeChecked } from "./decompress";
export { fromFloat16 } from "./float16";
export { decodeLz4Block, decodeLz4Frames, decodeLz4Hadoop } from "./lz4";
export {
  type BlockRows,
  everyPairedBlock,
  loadTimes,
  loadValues,
  PAIRED_ROOM,
} from "./paired-blocks";
export { isOutOfMemory, readFailure } from "./read-failure";
export { type Arena, SimdModule, withoutSimd } from "./simd";
export { decodeUnlabelled, decodeWindows1252, fieldText, tryUtf8 } from "./text";
