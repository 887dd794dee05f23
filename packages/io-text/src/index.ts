export { type ColumnOptions, type Columns, parseColumns } from "./columns";
export { type TextOptions, textOptionsSchema } from "./options";
export { parseText, readText, type TextSource } from "./read";
export { writeCsv } from "./write/csv";
