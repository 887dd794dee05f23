/** @module @kymo/io-parquet */

export { readParquet } from "./read";
export { type ParquetWriteOptions, writeParquet, writeParquetChunks } from "./write";
