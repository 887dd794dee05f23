export { readParquet } from "./read";
export { type ParquetWriteOptions, writeParquet } from "./write";
