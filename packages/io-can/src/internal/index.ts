/**
 * Tells CAN logs from other files by their first bytes, without loading the readers.
 * It serves `@kymo/io` and is not public.
 * @module @kymo/io-can/internal
 */

export { isDbc } from "../dbc/text";
export { isCanLog } from "../head/recognise";
