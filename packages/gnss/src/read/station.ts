import { dateAt, type Frame, type JsonObject, KymoError, type Warning } from "@kymo/core";
import { parseOptions } from "@kymo/core/internal";
import { enforceStrict } from "@kymo/core/reading";
import { type ColumnOptions, type Columns, parseColumns, textOptionsSchema } from "@kymo/io-text";
import * as z from "zod";
import { DESCRIPTION_VERSION, type Description, parseDescription } from "../description";
import { startAtZero } from "../edit";
import { covarianceNames, type Layout, varianceNames } from "../layout";
import { assemble, type Parts, type Values } from "../parts";
import { fromParts, type GnssSeries } from "../series";
import type { Format } from "./format";
import { GIPSY } from "./gipsy";
import { StationProblems } from "./problems";
import { selectRows } from "./select-rows";
import { TENV3 } from "./tenv3";
import { readValues } from "./values";

export interface StationOptions extends Omit<ColumnOptions, "skip"> {
  /** Default `"mm"`. */
  readonly unit?: "mm" | "m" | undefined;
  /** Start each component at 0, and keep what was taken in `offset`. */
  readonly removeInitialOffset?: boolean | undefined;
  /** Where the content came from, for `describe()`. It is not opened. */
  readonly path?: string | undefined;
  /** Throw where something would be skipped, repaired or assumed with a warning. */
  readonly strict?: boolean | undefined;
}

type Content = string | Uint8Array;

const optionsSchema = textOptionsSchema
  .pick({ delimiter: true, decimal: true, encoding: true, strict: true })
  .extend({
    unit: z.enum(["mm", "m"]).default("mm"),
    removeInitialOffset: z.boolean().default(false),
    path: z.string().optional(),
  });

const COMPONENTS: readonly string[] = Object.freeze(["east", "north", "up"]);

function parseStation(family: Format, input: Content, options?: StationOptions): GnssSeries {
  const { unit, removeInitialOffset, path, strict, ...text } = parseOptions(
    `the ${family.name} reader`,
    optionsSchema,
    options,
  );
  const table: Columns = parseColumns(input, { ...text, skip: family.skip });
  const format: Format = family.variant?.(table) ?? family;
  const problems = new StationProblems();
  const { rows, time } = selectRows(table, format, problems);
  const metadata: JsonObject = format.inspect?.(table, { rows, time }, problems) ?? {};
  const factor: number = unit === "mm" ? 1000 : 1;
  const values: Values = readValues(table, format, { rows, factor, problems });
  const warnings: Warning[] = problems.toWarnings();
  enforceStrict(warnings, { strict });
  const { timescale, source, type } = format;
  const [start] = time;
  const origin: bigint = dateAt({ timescale, origin: 0n }, start);
  for (let i = 0; i < time.length; i++) time[i] -= start;
  const layout: Layout = {
    components: COMPONENTS,
    variances: varianceNames(COMPONENTS),
    covariances: covarianceNames(COMPONENTS),
  };
  const frame: Frame = assemble({ time, timescale, origin, metadata }, layout, values, unit);
  const parts: Parts = { frame, layout, source, unit, warnings };
  const description: Description | undefined =
    path === undefined
      ? undefined
      : {
          version: DESCRIPTION_VERSION,
          type,
          kw_args: { path, data_unit: unit, remove_initial_offset: removeInitialOffset },
          ...(Object.values(text).some(Boolean) && { text }),
        };
  return fromParts(removeInitialOffset ? startAtZero(parts) : parts, description);
}

/**
 * Reads the content of a `.tenv3` file of 20 or 23 columns, with or without its header, or of a
 * `.tenv` file of 16. Time is in days from the first date, and positions count from the whole metres
 * of the file's first row. A bad cell is NaN; it and every skipped row are in `warnings`.
 */
export function parseTenv3(input: Content, options?: StationOptions): GnssSeries {
  return parseStation(TENV3, input, options);
}

/**
 * Reads the content of a Gipsy `.series` or `.tseries` file. Time is in seconds from the first date,
 * which is GPS time as written. A bad cell is NaN; it and every skipped row are in `warnings`.
 */
export function parseGipsy(input: Content, options?: StationOptions): GnssSeries {
  return parseStation(GIPSY, input, options);
}

/**
 * Reads the series that `describe()`, or `get_arch()` in disstans, described. `read` gives the
 * content at a path, as Node's `readFile` does; the path is whatever the description says.
 */
export async function loadSeries(
  description: unknown,
  read: (path: string) => Content | Promise<Content>,
): Promise<GnssSeries> {
  const { type, kw_args, text } = parseDescription(description);
  if (typeof read !== "function") {
    throw new KymoError("invalid-option", "loadSeries needs a function that reads a path");
  }
  const { path, data_unit: unit, remove_initial_offset: removeInitialOffset } = kw_args;
  const format: Format = type === TENV3.type ? TENV3 : GIPSY;
  return parseStation(format, await read(path), { ...text, path, unit, removeInitialOffset });
}
