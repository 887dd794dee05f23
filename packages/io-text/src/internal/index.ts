/**
 * For kymo's worker threads, and not public. It is built as one file that imports nothing, so a thread
 * starts in a third of the time that loading core and zod would take.
 * @module @kymo/io-text/internal
 */

export { PartReader } from "../part-reader";
