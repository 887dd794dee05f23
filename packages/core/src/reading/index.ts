/**
 * What the reader of a format needs to turn a file into a `Log`.
 * @module @kymo/core/reading
 */

export { Cells, type ColumnType, type SourceColumn, type SourceTable } from "../tables/cells";
export { checkTableSize, type TableReadOptions, tableReadOptionsSchema } from "../tables/options";
export { logFromTable } from "../tables/read";
export { type StoredTable, toStoredTable } from "../tables/store";
export {
  type ByteSource,
  byteSource,
  readWhole,
} from "./byte-source";
export { checkChannelCount } from "./channel-limit";
export { type ClockContext, repairClock } from "./clock/repair";
export { epochUnit } from "./epoch";
export { findTimeColumn, type Heading, splitHeading, timescaleOf } from "./headings";
export { chooseChannels, enforceStrict, type ReadOptions, readOptionsSchema } from "./options";
export {
  type PlaceUnit,
  Problems,
  type RowContext,
  type SharedProblem,
  type Tally,
} from "./problems";
export { reorder, stableOrder, timeOrder } from "./sort";
export { claimNames, type NameClaim, uniqueNames } from "./unique-names";
export type { Job, WorkerPool } from "./worker-pool";
