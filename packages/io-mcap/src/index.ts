/** @module @kymo/io-mcap */

export { type McapOptions, readMcap } from "./read";
