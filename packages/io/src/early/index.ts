/**
 * For kymo's command, and not public. It needs Node, but loads nothing else, so that a thread can
 * start while the rest of kymo is still loading.
 * @module @kymo/io/early
 */

export { startThreadFor } from "../node/early-thread";
