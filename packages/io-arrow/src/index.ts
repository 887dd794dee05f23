/** @module @kymo/io-arrow */

export { fromArrowTable, readArrow } from "./read";
export {
  type ArrowTableOptions,
  type ArrowWriteOptions,
  toArrowTable,
  writeArrow,
  writeArrowChunks,
} from "./write";
