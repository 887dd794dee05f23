import { convertUnit, KymoError, mapColumns, type Samples, type Signal } from "@kymo/core";
import { counted, countUpTo, parseOptions, toFloat64 } from "@kymo/core/internal";
import * as z from "zod";

/** A calibration table: `input[i]` becomes `output[i]`. */
export interface LookupOptions {
  /** At least two readings, strictly rising or strictly falling. */
  readonly input: Samples;
  readonly output: Samples;
  /** Data in another unit is converted to this first. Data without a unit is taken to be in it. */
  readonly inputUnit?: string | undefined;
  /** The result's unit. Default: none. */
  readonly outputUnit?: string | undefined;
  /** Beyond the table, give `"nan"` (default), `"hold"` the end value or `"extrapolate"` the end piece. */
  readonly outside?: "nan" | "hold" | "extrapolate" | undefined;
}

const optionsSchema = z.strictObject({
  input: z.custom<Samples>(),
  output: z.custom<Samples>(),
  inputUnit: z.string().optional(),
  outputUnit: z.string().optional(),
  outside: z.enum(["nan", "hold", "extrapolate"]).default("nan"),
});

/** A table whose inputs rise. */
interface Table {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

function risingTable(input: Samples, output: Samples): Table {
  const refuse = (fault: string): KymoError => new KymoError("invalid-option", `lookup: ${fault}`);
  const [x, y] = [toFloat64(input, "input"), toFloat64(output, "output")];
  if (x.length !== y.length || x.length < 2) {
    throw refuse(
      `input has ${counted(x.length, "value")} and output ${y.length}; expected the same number, at least 2`,
    );
  }
  const rises: boolean = x[1] > x[0];
  for (let i = 0; i < x.length; i++) {
    if (!Number.isFinite(x[i]) || !Number.isFinite(y[i]))
      throw refuse(`row ${i} of the table is ${x[i]}, ${y[i]}; expected finite numbers`);
    if (rises ? x[i] <= x[i - 1] : x[i] >= x[i - 1])
      throw refuse(`input ${x[i]} follows ${x[i - 1]}; sort the table and drop repeated inputs`);
  }
  return rises ? { x, y } : { x: x.slice().reverse(), y: y.slice().reverse() };
}

function readTable({ x, y }: Table, value: number, outside: LookupOptions["outside"]): number {
  const last: number = x.length - 1;
  const inside: number = Math.min(Math.max(value, x[0]), x[last]);
  // Converting a unit can round a reading at the table's end to just beyond it.
  const isBeyond: boolean = Math.abs(value - inside) > 1e-12 * (x[last] - x[0]);
  if (isBeyond && outside === "nan") return Number.NaN;
  const at: number = outside === "extrapolate" ? value : inside;
  if (at === x[last]) return y[last];
  const i: number = Math.min(Math.max(countUpTo(x, at) - 1, 0), last - 1);
  return y[i] + ((y[i + 1] - y[i]) * (at - x[i])) / (x[i + 1] - x[i]);
}

/**
 * Each value through a calibration table, such as a thermistor's volts to °C, by straight lines between
 * its rows. NaN stays NaN. A value beyond the table gives NaN too, unless `outside` says otherwise.
 */
export function lookup<T extends Signal>(data: T, options: LookupOptions): T {
  const { input, output, ...rest } = parseOptions("lookup", optionsSchema, options);
  const { inputUnit, outputUnit, outside } = rest;
  const table: Table = risingTable(input, output);
  return mapColumns(
    data,
    (column) => {
      const { values } =
        inputUnit && column.unit && column.unit !== inputUnit
          ? convertUnit(column, inputUnit)
          : column;
      return values.map((value) => readTable(table, value, outside));
    },
    {
      info: () => ({ unit: outputUnit }),
      operation: "lookup",
      parameters: { input: [...table.x], output: [...table.y], ...rest },
    },
  );
}
