// The JSON form of a series, frame or log. Users store it, so every version must stay readable.
import { describeValue, KymoError } from "./errors";
import type { JsonObject } from "./history";
import type { Marker } from "./markers";
import { formatDate, parseDate } from "./time/dates";
import type { Clock } from "./time/timescale";

const VERSION = 1;

/** The numbers that JSON cannot hold, and what stands for each. */
const SPELLINGS = new Map<unknown, number>([
  [null, Number.NaN],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
  ["-0", -0],
]);

/** An object whose fields have not been checked. */
export type Fields = Readonly<Record<string, unknown>>;

function writeNumber(value: number): number | string | null {
  if (Number.isNaN(value)) return null;
  if (Object.is(value, -0)) return "-0";
  return Number.isFinite(value) ? value : String(value);
}

export function writeNumbers(values: Float64Array): Array<number | string | null> {
  return Array.from(values, writeNumber);
}

const FIRST_DATE: bigint = -62_167_219_200n * 1_000_000_000n;
const LAST_DATE: bigint = 253_402_300_800n * 1_000_000_000n - 1n;

/** The origin is ISO text in the years 0 to 9999, and otherwise the digits of its nanoseconds. */
export function writeClock({ timescale, origin }: Clock): Fields {
  if (origin === undefined) return { timescale };
  const isDate: boolean = origin >= FIRST_DATE && origin <= LAST_DATE;
  return { timescale, origin: isDate ? formatDate(origin) : String(origin) };
}

export function writeMarkers(markers: readonly Marker[]): Fields[] {
  return markers.map((m) => ("time" in m ? { ...m, time: writeNumber(m.time) } : { ...m }));
}

/** The fields that are defined. */
function defined(fields: Fields): JsonObject {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as JsonObject;
}

/** A channel's description and values, without its times. */
export function writeColumn(column: { readonly values: Float64Array }): JsonObject {
  const { name, label, id, unit, states, valueLabels, history } = column as Fields;
  const values = writeNumbers(column.values);
  return defined({ name, label, id, unit, states, valueLabels, history, values });
}

export function writeDocument(kind: string, fields: Fields): JsonObject {
  return defined({ kind, version: VERSION, ...fields });
}

function unexpected(name: string, value: unknown, expected: string): KymoError {
  return new KymoError("invalid-data", `${name} is ${describeValue(value)}; expected ${expected}`);
}

function readObject(value: unknown, name: string): Fields {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Fields;
  throw unexpected(name, value, "an object");
}

export function readList(value: unknown, name: string): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw unexpected(name, value, "an array");
}

/** The items of a list, or of the `{"0": …, "1": …}` that JSON makes of a bare typed array. */
function itemsOf(value: unknown, name: string): readonly unknown[] {
  const isNumbered: boolean =
    Object.prototype.toString.call(value) === "[object Object]" &&
    Object.keys(value as Fields).every((key, i) => key === String(i));
  return isNumbered ? Object.values(value as Fields) : readList(value, name);
}

export function readNumbers(value: unknown, name: string): Float64Array {
  // A notebook's cell may have a `Float64Array` class of its own, which `instanceof` would miss.
  if (Object.prototype.toString.call(value) === "[object Float64Array]") {
    return value as Float64Array;
  }
  return Float64Array.from(itemsOf(value, name), (item, i) => {
    const number: number | undefined = typeof item === "number" ? item : SPELLINGS.get(item);
    if (number !== undefined) return number;
    throw unexpected(`${name}[${i}]`, item, 'a number, null, "Infinity", "-Infinity" or "-0"');
  });
}

/** The fields as options of a constructor, which checks them. */
export function readOptions({ origin, markers, ...rest }: Fields): Fields {
  const options: Record<string, unknown> = { ...rest };
  if (typeof origin === "string") {
    options.origin = /^-?\d+$/.test(origin) ? BigInt(origin) : parseDate(origin);
  } else if (origin !== undefined) options.origin = origin;
  if (markers !== undefined) {
    options.markers = readList(markers, "markers").map((item) => {
      const marker: Fields = readObject(item, "a marker");
      return marker.time === "-0" ? { ...marker, time: -0 } : marker;
    });
  }
  return options;
}

/** A channel's values, its times as they are stored, and its other fields as options. */
export function readChannel(
  value: unknown,
  name: string,
): { time: unknown; values: Float64Array; options: Fields } {
  const { kind: _, time, values, ...rest } = readObject(value, name);
  return { time, values: readNumbers(values, `${name}.values`), options: readOptions(rest) };
}

/**
 * Checks the kind and version of JSON text, parsed JSON or a structured clone, and gives its other
 * fields to `build`. Every fault is reported as one of the data.
 */
export function readDocument<T>(
  className: "Series" | "Frame" | "Log",
  input: unknown,
  build: (fields: Fields) => T,
): T {
  try {
    const value: unknown = typeof input === "string" ? JSON.parse(input) : input;
    const { kind, version = VERSION, ...fields } = readObject(value, "the data");
    const wanted: string = className.toLowerCase();
    if (kind !== wanted) throw unexpected("kind", kind, `"${wanted}"`);
    if (version !== VERSION) {
      throw unexpected("version", version, `${VERSION}; a later version needs a newer kymo`);
    }
    return build(fields);
  } catch (error) {
    if (!(error instanceof KymoError || error instanceof SyntaxError)) throw error;
    const reason: string = error.message.replace(/^[\w ]+: (unknown )?option /, "$1field ");
    throw new KymoError("invalid-data", `${className}.fromJSON: ${reason}`);
  }
}
