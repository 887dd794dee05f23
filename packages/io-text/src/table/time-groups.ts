import {
  type ColumnSample,
  findTimeFormat,
  readEither,
  shapeOf,
  type TimeFormat,
  timeColumns,
} from "@kymo/core/internal";
import type { Head } from "../head/head";
import { recordsOf } from "../head/records";
import type { TextOptions } from "../options";
import type { Column, Description } from "./description";

/** A time column, and the columns whose samples it dates. */
export interface TimeGroup {
  readonly time: TimeFormat;
  readonly columns: readonly number[];
}

/** A column that is named as a time. Its `tag` is the rest of the name: `a` for `time_a`. */
interface TimeHeading {
  readonly column: number;
  readonly tag: string;
  readonly startsWithTime: boolean;
}

const TIME_WORD = /^(time|times|timestamp|datetime|t|zeit|temps|tiempo|tempo)$/;
/** These name a kind of clock, not a channel. */
const CLOCK_WORD = /\b(utc|local|unix|epoch|boot|elapsed|start|end|stop|lap|sector|of)\b/;
const SAVED_TIME = /^time \((ns|us|ms|s|min|h|day)( since .+)?\)$/;
const NO_SAMPLE: ColumnSample = { name: "", unit: undefined, title: "", cells: () => [] };

/**
 * The groups of a table that has a time column for each channel or group of channels. Undefined for
 * a table with one time, in which a second clock such as `UTC Time` is a channel like any other.
 */
export function findTimeGroups(table: Description, options: TextOptions): TimeGroup[] | undefined {
  const { columns } = table;
  if (options.rowNumbers || options.layout === "long" || columns.some(({ note }) => note)) return;
  const samples: ColumnSample[] = columns.map(({ name, unit }, k) => ({
    name,
    unit,
    title: name,
    cells: () => table.rows.map(({ cells }) => cells[k] ?? ""),
  }));
  const clocks: TimeHeading[] = findClocks(table, samples, options.timeColumn);
  if (clocks.length < 2 || mayBeSaved(table, clocks)) return;
  const times: TimeFormat[] = clocks.map(({ column }) => {
    if (table.time) return { ...table.time, column };
    // Only a date right beside a time belongs to it.
    const near = samples.map((sample, k) => (Math.abs(k - column) <= 1 ? sample : NO_SAMPLE));
    return findTimeFormat(near, column, options);
  });
  const taken = new Set(times.flatMap(timeColumns));
  const byTag = new Map<string, number>(clocks.map(({ tag }, k) => [tag, k]));
  const last: number = columns.findLastIndex(({ name }) => name !== "");
  const timeFollows: boolean = taken.has(last) && !taken.has(0);
  const owned: number[][] = clocks.map(() => []);
  for (let k = 0, passed = 0; k < columns.length; k++) {
    if (clocks[passed]?.column === k) passed++;
    if (taken.has(k) || columns[k].use === "never") continue;
    const beside: number = Math.min(Math.max(passed - Number(!timeFollows), 0), clocks.length - 1);
    const name: string = wordsOf(columns[k].name).join(" ");
    owned[(name ? byTag.get(name) : undefined) ?? beside].push(k);
  }
  if (owned.some((own) => own.length === 0)) return;
  return times.map((time, k) => ({ time, columns: owned[k] }));
}

/**
 * Whether kymo may have written the table, which then has one time whatever its channels are named.
 * It starts with a heading such as `time (s)`, and the other clocks do not all repeat that.
 */
function mayBeSaved({ names }: Description, clocks: readonly TimeHeading[]): boolean {
  const repeats = ({ column }: TimeHeading): boolean => names[column].startsWith("time (");
  return SAVED_TIME.test(names[0] ?? "") && !clocks.every(repeats);
}

function findClocks(
  { columns, time }: Description,
  samples: readonly ColumnSample[],
  wanted: string | undefined,
): TimeHeading[] {
  const stated: string | undefined = time ? columns[time.column]?.name : wanted;
  const areAlike = (found: readonly TimeHeading[]): boolean => {
    const shapes = found.flatMap(({ column }) => samples[column].cells().find(Boolean) ?? []);
    const kinds = new Set(shapes.map(shapeOf));
    return found.length > 1 && kinds.size <= 1 && !kinds.has(undefined);
  };
  if (time || wanted !== undefined) {
    const same = columns.flatMap(({ name }, column) =>
      name && name === stated ? { column, tag: "", startsWithTime: true } : [],
    );
    return areAlike(same) ? same : [];
  }
  const all: TimeHeading[] = columns.flatMap(({ name }, k) => timeHeading(name, k) ?? []);
  const advances = ({ column }: TimeHeading): boolean => !fallsOrStands(samples[column]);
  const plain: TimeHeading[] = all.filter(({ tag }) => tag === "");
  const repeated: TimeHeading[] = all.filter(({ tag }) => /^\d*$/.test(tag));
  // `t1` and `t2` are often temperatures, so a name that is no exact repeat must also behave as a time.
  const isShort = ({ column }: TimeHeading): boolean => /^t\W?\d*$/i.test(columns[column].name);
  const repeatsFirst = (clock: TimeHeading): boolean =>
    clock.tag === "" &&
    !isShort(clock) &&
    columns[clock.column].name === columns[all[0].column].name;
  const numbered = repeated.filter((clock) => repeatsFirst(clock) || advances(clock));
  const names = new Set<string>(columns.map(({ name }) => wordsOf(name).join(" ")));
  const paired: TimeHeading[] = all.filter((clock) => {
    const { column, tag, startsWithTime } = clock;
    if (tag === "") return column === all[0].column;
    if (CLOCK_WORD.test(tag) || (plain.length > 0 && !startsWithTime)) return false;
    const next = ` ${wordsOf(columns[column + 1]?.name ?? "").join(" ")} `;
    const isPaired: boolean = names.has(tag) || next.includes(` ${tag} `);
    return (isPaired || (plain.length === 0 && startsWithTime)) && advances(clock);
  });
  const startsTable = (found: readonly TimeHeading[]): boolean =>
    found[0] === all[0] && (found[0].column === 0 || !found.some(isShort));
  const overlaps = (found: readonly TimeHeading[]): boolean => shareScale(found, samples);
  const fits = (found: readonly TimeHeading[]): boolean => areAlike(found) && startsTable(found);
  // `Time` and `timestamp` side by side are two clocks of the same rows.
  const stems = new Set(numbered.map(({ column }) => wordsOf(columns[column].name)[0]));
  if (stems.size === 1 && fits(numbered) && overlaps(numbered)) return numbered;
  return fits(paired) && paired.length > plain.length && overlaps(paired) ? paired : [];
}

function wordsOf(name: string): string[] {
  const spaced: string = name.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)/gu, " ");
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

function timeHeading(name: string, column: number): TimeHeading | undefined {
  const words: string[] = wordsOf(name.replace(/^x_value/i, "time").replace(/time stamp/i, "time"));
  const at: number = words.findIndex(
    (word, k) => TIME_WORD.test(word) && (word !== "t" || (k === 0 && /^t/.test(name))),
  );
  if (at < 0) return undefined;
  const hasUnit: boolean = /^([mµun]?s|sec|seconds)$/.test(words.at(-1) ?? "");
  const rest: string[] = words.slice(0, hasUnit ? -1 : undefined).toSpliced(at, 1);
  return { column, tag: rest.join(" "), startsWithTime: at === 0 };
}

function numbersOf(sample: ColumnSample): number[] {
  return sample.cells().map(readEither).filter(Number.isFinite);
}

function fallsOrStands(sample: ColumnSample): boolean {
  const times: number[] = numbersOf(sample);
  const stands: boolean = times.length > 1 && times[0] === times.at(-1);
  return stands || times.some((time, k) => time < times[k - 1]);
}

/** Whether all count from a start, or all from long ago, as seconds since 1970 do. */
function shareScale(clocks: readonly TimeHeading[], samples: readonly ColumnSample[]): boolean {
  const firsts: number[] = clocks.flatMap(({ column }) => numbersOf(samples[column])[0] ?? []);
  return firsts.every((time) => time < 1e9) || firsts.every((time) => time > 1e8);
}

/**
 * VCDS writes `TIME` above `STAMP` for each group, with the channels' names one line higher. This
 * gives such a table its names, and leaves any other as it is.
 */
export function withGroupNames(table: Description, head: Head, delimiter: string): Description {
  const isStamp = ({ name, unit }: Column): boolean => /^time stamp$/i.test(`${name} ${unit}`);
  if (table.namesLine < 2 || !table.columns.some(isStamp)) return table;
  const [above] = recordsOf(head, delimiter, table.namesLine - 2);
  const columns: Column[] = table.columns.map((column, k) => {
    if (isStamp(column)) return { name: column.name, unit: "s" };
    return { ...column, name: above.cells[k] || column.name };
  });
  return { ...table, columns, names: columns.map(({ name }) => name) };
}
