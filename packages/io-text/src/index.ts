/** @module @kymo/io-text */

export { type ColumnOptions, type Columns, parseColumns } from "./columns";
export { type TextOptions, textOptionsSchema } from "./options";
export { PartReader, type TextPart, type TextPlan } from "./part-reader";
export { parseText, readText, type TextSource } from "./read";
export { TextReader } from "./reader";
export { readRecords, recordFormatOf } from "./records/read";
export { type CsvWriteOptions, writeCsv } from "./write/csv";
