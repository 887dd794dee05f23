import type { Timescale } from "@kymo/core";
import { viewOf } from "@kymo/core/internal";
import type { Cells, ColumnType } from "@kymo/core/reading";
import type { SchemaElement, SchemaTree } from "hyparquet";
import { parseFloat16 } from "hyparquet/src/convert.js";

/** A value as the file stores it. */
export type Physical = number | bigint | boolean | Uint8Array;

const TIMESCALES: Readonly<Record<string, Timescale>> = { MILLIS: "ms", MICROS: "us", NANOS: "ns" };
const JULIAN_DAY_OF_1970 = 2_440_588n;
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** The logical type, or for older files the converted type, such as `TIMESTAMP_MILLIS`. */
function annotation({ logical_type: logical, converted_type: converted }: SchemaElement): string {
  if (logical?.type === "INTEGER") return logical.isSigned ? "INT" : "UINT";
  if (logical && "unit" in logical) return `${logical.type}_${logical.unit}`;
  return logical?.type ?? converted ?? "";
}

/** What a top-level field of the schema means. `duration` is its unit, if it is known to be one. */
export function columnType({ element, children }: SchemaTree, duration?: Timescale): ColumnType {
  const label: string = annotation(element);
  if (children.length > 0 || element.repetition_type === "REPEATED" || !element.type) {
    return { kind: "unreadable", description: label.toLowerCase() || "nested" };
  }
  if (element.type === "INT96") return { kind: "timestamp", timescale: "ns" };
  if (duration && element.type === "INT64" && /^(INT.*)?$/.test(label)) {
    return { kind: "duration", timescale: duration };
  }
  if (label === "DATE") return { kind: "date", timescale: "day" };
  const [stem, unit] = label.split("_");
  if (stem === "TIMESTAMP") {
    const { logical_type: logical } = element;
    const isLocal: boolean = logical?.type === "TIMESTAMP" && !logical.isAdjustedToUTC;
    return { kind: "timestamp", timescale: TIMESCALES[unit], isLocal };
  }
  if (stem === "TIME") return { kind: "clock", timescale: TIMESCALES[unit] };
  if (/^(STRING|UTF8|ENUM|JSON)$/.test(label)) return { kind: "text" };
  if (/^(DECIMAL|FLOAT16|NULL)$/.test(label) || !element.type.endsWith("BYTE_ARRAY")) {
    return { kind: "number" };
  }
  return { kind: "unreadable", description: label.toLowerCase() || "binary" };
}

function bigEndianInteger(bytes: Uint8Array): bigint {
  if (bytes.length > 64) throw new Error("a decimal is over 512 bits long");
  const unsigned: bigint = bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return BigInt.asIntN(8 * bytes.length, unsigned);
}

/** Nanoseconds since 1970 from those of the day and a Julian day. */
function int96Stamp(bytes: Uint8Array): bigint {
  const view: DataView = viewOf(bytes);
  const days: bigint = BigInt(view.getInt32(8, true)) - JULIAN_DAY_OF_1970;
  const stamp: bigint = days * 86_400_000_000_000n + view.getBigInt64(0, true);
  // Spark lets its int64 of microseconds overflow on the way to a Julian day, and back.
  return BigInt.asIntN(64, stamp / 1000n) * 1000n + (stamp % 1000n);
}

/** The function that sets a row of `cells` to a stored value of this field. */
export function cellSetter(field: SchemaTree, cells: Cells): (row: number, x: Physical) => void {
  const { type, logical_type: logical, scale: oldScale = 0 } = field.element;
  const label: string = annotation(field.element);
  const isUnsigned: boolean = label.startsWith("UINT");
  if (columnType(field).kind === "text") {
    return (row, x) => cells.setText(row, decoder.decode(x as Uint8Array));
  }
  if (label === "DECIMAL") {
    const scale: number = logical?.type === "DECIMAL" ? logical.scale : oldScale;
    return (row, x) =>
      cells.setInteger(row, typeof x === "object" ? bigEndianInteger(x) : BigInt(x), scale);
  }
  if (type === "INT96") return (row, x) => cells.setInteger(row, int96Stamp(x as Uint8Array));
  if (type === "INT64") {
    return (row, x) =>
      cells.setInteger(row, isUnsigned ? BigInt.asUintN(64, x as bigint) : (x as bigint));
  }
  const isHalf: boolean = label === "FLOAT16";
  return (row, x) => {
    if (isHalf) cells.values[row] = parseFloat16(x as Uint8Array) ?? Number.NaN;
    else cells.values[row] = isUnsigned ? Number(x) >>> 0 : Number(x);
  };
}
