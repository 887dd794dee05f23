// What kymo's own readers share beyond `@kymo/core/reading`, mostly the steps for scanning cells as
// io-text does. They are exported by `@kymo/core/internal`.
export { checkArraySize, checkedSource } from "./byte-source";
export { MAX_CHANNELS } from "./channel-limit";
export { mayNeedRepair, measureDrops } from "./clock/repair";
export type { Drops } from "./clock/restarts";
export { words } from "./headings";
export { type MayBeChosen, mayBeChosen } from "./options";
export { excerpt } from "./problems";
export { type NumberByMark, readEither, readSpellings, wordValue } from "./spellings";
export { type CalendarContext, resolveTimes } from "./time/calendar";
export { checkTimes } from "./time/check";
export { DAY, packedClock, readClock, SECOND } from "./time/clocks";
export { chooseTimeColumn } from "./time/column";
export { type DateOrder, readDate } from "./time/dates";
export { type DayRun, DayRuns, timeOfDay } from "./time/day-runs";
export { findTimeFormat, timeColumns } from "./time/format";
export { findStandstill } from "./time/progress";
export { type ColumnSample, isValue, shapeOf, splitDuration } from "./time/shapes";
export { type TextStampReader, textStampReader } from "./time/text-stamps";
export type { TimeFormat } from "./time/time-format";
export { timeZoneSchema, zoneOffset } from "./time/zones";
export { inlinePool } from "./worker-pool";
