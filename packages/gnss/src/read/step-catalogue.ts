import { KymoError, type Warning } from "@kymo/core";
import { counted, describeValue, excerpt, parseOptions } from "@kymo/core/internal";
import { enforceStrict } from "@kymo/core/reading";
import * as z from "zod";

/** One row of the catalogue. `date` is the day, such as `2011-03-11`. */
export type CatalogueStep = { readonly station: string; readonly date: string } & (
  | { readonly kind: "equipment"; readonly change: string }
  | {
      readonly kind: "earthquake";
      readonly magnitude: number;
      /** From the station to the epicentre, in km. */
      readonly distance: number;
      /** The distance within which the catalogue lists an earthquake of this magnitude, in km. */
      readonly radius: number;
      /** The earthquake's identifier at the USGS. */
      readonly event: string;
    }
);

/** The Nevada Geodetic Laboratory's list of possible steps. Pass it as the option `steps`. */
export interface StepCatalogue {
  readonly entries: readonly CatalogueStep[];
  /** The station that was chosen, if any. It takes the place of a series' own. */
  readonly station?: string | undefined;
  readonly warnings: readonly Warning[];
}

export interface StepCatalogueOptions {
  /** Keep only this station's rows, and use them whatever station a series names. */
  readonly station?: string | undefined;
  /** Throw where a row would be skipped with a warning. */
  readonly strict?: boolean | undefined;
}

const optionsSchema = z.strictObject({
  station: z.string().min(1).optional(),
  strict: z.boolean().optional(),
});

const MONTHS: readonly string[] = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");

/** The ISO date of a day such as `11MAR11`. GPS began in 1980, which decides the century. */
function parseDay(text: string): string | undefined {
  const [, year, name, day] = /^(\d\d)([A-Z]{3})(\d\d)$/.exec(text.toUpperCase()) ?? [];
  const month: number = MONTHS.indexOf(name);
  const date = new Date(Date.UTC(Number(year) + (Number(year) < 80 ? 2000 : 1900), month, +day));
  return date.getUTCMonth() === month ? date.toISOString().slice(0, 10) : undefined;
}

function parseRow(line: string): CatalogueStep | undefined {
  const [name, day = "", code, ...rest] = line.split(/\s+/);
  const station: string = name.toUpperCase();
  const date: string | undefined = parseDay(day);
  if (date === undefined) return undefined;
  if (code === "1") return { station, date, kind: "equipment", change: rest.join(" ") };
  const [radius, distance, magnitude] = rest.map(Number);
  if (code !== "2" || ![radius, distance, magnitude].every(Number.isFinite)) return undefined;
  return { station, date, kind: "earthquake", magnitude, distance, radius, event: rest[3] ?? "" };
}

/**
 * Reads the content of UNR's `steps.txt`: changes of equipment (code 1) and earthquakes (code 2).
 * Other rows are skipped with a warning. Throws if there are only such rows.
 */
export function parseSteps(
  input: string | Uint8Array,
  options?: StepCatalogueOptions,
): StepCatalogue {
  const { station: chosen, strict } = parseOptions("parseSteps", optionsSchema, options);
  if (typeof input !== "string" && !ArrayBuffer.isView(input)) {
    throw new KymoError(
      "invalid-data",
      `parseSteps got ${describeValue(input)}; expected the text or bytes of a step catalogue`,
    );
  }
  const text: string = typeof input === "string" ? input : new TextDecoder().decode(input);
  const lines: string[] = text.split(/\r\n?|\n/).map((line) => line.trim());
  const entries: CatalogueStep[] = [];
  const bad: number[] = [];
  lines.forEach((line, index) => {
    if (line === "" || line.startsWith("#")) return;
    const entry: CatalogueStep | undefined = parseRow(line);
    if (entry) entries.push(entry);
    else bad.push(index + 1);
  });
  const warnings: Warning[] = [];
  if (bad.length > 0) {
    const first = `line ${bad[0]} is ${excerpt(lines[bad[0] - 1])}`;
    if (entries.length === 0) {
      throw new KymoError(
        "unsupported-format",
        `this is not a step catalogue: ${first}; expected rows such as "POTS 11FEB15 1 Antenna_Code_Changed"`,
      );
    }
    const message = `skipped ${counted(bad.length, "unreadable row")} of the step catalogue; ${first}`;
    warnings.push({ code: "bad-row", message, count: bad.length, lines: bad.slice(0, 5) });
  }
  enforceStrict(warnings, { strict });
  if (chosen === undefined) return { entries, warnings };
  const station: string = chosen.toUpperCase();
  return { entries: entries.filter((entry) => entry.station === station), station, warnings };
}
