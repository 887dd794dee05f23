import { KymoError } from "@kymo/core";
import { isValue, say } from "@kymo/core/internal";
import type { Heading } from "@kymo/core/reading";
import { NOTE_COLUMN } from "../column-note";
import type { TextOptions } from "../options";

/** The columns of a long table; -1 for one that it lacks. */
export interface LongColumns {
  readonly name: number;
  readonly value: number;
  readonly unit: number;
  readonly note: number;
}

const VALUE = /^(_?value|val|reading)$/i;
const UNIT = /^units?$/i;

/** These may also head a measurement or a counter, so they count only above text. */
const LESSER_NAMES =
  /^(series|measure(ment)?|quantity|item|point|topic|entity|field|label|path|tag[ _]?path|var|param)([ _]?(name|id))?$/i;

/** The likeliest first. */
const NAMES: readonly RegExp[] = [
  /^((channel|signal|variable|parameter|sensor|tag|metric)[ _]?name|channel|signal|variable)$/i,
  /^(name|parameter|pid|metric|_field)$/i,
  /^(sensor|tag|key|((channel|signal|sensor)[ _]?)?id)$/i,
  LESSER_NAMES,
];

/** The columns of a long table, if these names are those of one. */
export function namedLongColumns(names: readonly string[]): LongColumns | undefined {
  const find = (pattern: RegExp): number => names.findIndex((name) => pattern.test(name));
  const name: number | undefined = NAMES.map(find).find((column) => column >= 0);
  const value: number = find(VALUE);
  if (name === undefined || value < 0) return undefined;
  return { name, value, unit: find(UNIT), note: names.indexOf(NOTE_COLUMN) };
}

/** The column for whose name a wide table could be taken for a long one, or -1. */
export function mayReadAsLong(names: readonly string[], hasText: boolean): number {
  const mayInterleave: boolean = hasText && names.filter((name) => !UNIT.test(name)).length === 3;
  return namedLongColumns(names) || mayInterleave
    ? names.findIndex((name) => VALUE.test(name))
    : -1;
}

export interface LayoutEvidence {
  readonly headings: readonly Heading[];
  /** The columns that do not hold time. */
  readonly others: readonly number[];
  readonly rows: ReadonlyArray<readonly string[]>;
  readonly hasNames: boolean;
}

/** The columns of a long table, or undefined for a wide one. */
export function findLayout(
  { headings, others, rows, hasNames }: LayoutEvidence,
  layout: TextOptions["layout"],
): LongColumns | undefined {
  if (layout === "wide") return undefined;
  const named: LongColumns | undefined = namedLongColumns(headings.map(({ name }) => name));
  const isText = (k: number): boolean => rows.every((row) => !isValue(row[k] ?? ""));
  if (named && (!LESSER_NAMES.test(headings[named.name].name) || isText(named.name))) return named;
  const interleaved: LongColumns | undefined = interleavedColumns({ headings, others, rows });
  if (interleaved && isText(interleaved.name)) return interleaved;
  const [name, value, unit = -1] = others;
  if (layout === "long") {
    if (value !== undefined) return { name, value, unit, note: -1 };
    throw new KymoError("invalid-option", "a long table needs columns for time, name and value");
  }
  const looksLong: boolean =
    !hasNames &&
    (others.length === 2 || (others.length === 3 && isText(unit))) &&
    isText(name) &&
    !isText(value) &&
    new Set(rows.map((row) => row[name])).size > 1;
  if (!looksLong) return undefined;
  throw new KymoError(
    "ambiguous-input",
    say`the table has no header, and the text in column ${name + 1} may name channels (long) or states (wide); set {layout}`,
  );
}

/** A column of any name beside `value` names channels if rows of one time differ in it. */
function interleavedColumns({
  headings,
  others,
  rows,
}: Omit<LayoutEvidence, "hasNames">): LongColumns | undefined {
  const own: number[] = others.filter((k) => headings[k].name !== "");
  const value: number | undefined = own.find((k) => VALUE.test(headings[k].name));
  const unit: number = own.find((k) => UNIT.test(headings[k].name)) ?? -1;
  const [name, ...more] = own.filter((k) => k !== value && k !== unit);
  if (value === undefined || name === undefined || more.length > 0) return undefined;
  const times: string[] = rows.map((row) => row.filter((_, k) => !others.includes(k)).join());
  const samples = new Set<string>(rows.map((row, k) => `${times[k]},${row[name]}`));
  const sharesTimes: boolean = times[0] !== "" && 2 * new Set(times).size <= rows.length + 1;
  return sharesTimes && rows.length > 1 && samples.size === rows.length
    ? { name, value, unit, note: -1 }
    : undefined;
}
