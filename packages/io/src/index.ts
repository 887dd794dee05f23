/** @module @kymo/io */

export type { LogSource } from "./chunks";
export type { OpenOptions, Progress } from "./options";
export { readLog } from "./read";
export { type WriteOptions, writeLog } from "./write";
