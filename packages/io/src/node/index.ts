/** @module @kymo/io/node */

export {
  type LogSource,
  type OpenOptions,
  type Progress,
  type WriteOptions,
  writeLog,
} from "../index";
export { readLog } from "./read";
export { replaceFile } from "./replace-file";
export { formatOfPath, type SaveOptions, saveLog } from "./save";
