/** @module @kymo/io-can */

export type { Dbc, DbcCondition, DbcMessage, DbcSignal } from "./dbc/model";
export { type DbcSource, parseDbc } from "./dbc/parse";
export { CanFrameBuilder, type CanFrameContext, type CanFrames } from "./frame-table";
export {
  type CanDecodeOptions,
  type CanFrameLogOptions,
  logFromFrames,
  requireDecoded,
} from "./log-from-frames";
export { type CanOptions, type CanSource, readCan } from "./read";
