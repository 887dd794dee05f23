import { KymoError } from "@kymo/core";
import { excerpt, markersSchema, timescaleSchema } from "@kymo/core/internal";
import * as z from "zod";

const NOTE_VERSION = 1;
/** The heading of a long table's column of notes. */
export const NOTE_COLUMN: string = "kymo";

const originSchema = z
  .string()
  .regex(/^-?\d{1,100}$/)
  .transform(BigInt);

const noteSchema = z.object({
  kymo: z.literal(NOTE_VERSION),
  name: z.string().optional(),
  unit: z.string().optional(),
  label: z.string().optional(),
  id: z.int().optional(),
  states: z.array(z.string()).readonly().optional(),
  valueLabels: z.record(z.string(), z.string()).optional(),
  /** In the heading of the time column. */
  markers: markersSchema.optional(),
  /** What the markers count from, where the channels have clocks of their own. */
  markerOrigin: originSchema.optional(),
  timescale: timescaleSchema.optional(),
  origin: originSchema.optional(),
  layout: z.enum(["wide", "long"]).optional(),
});

/** What `writeCsv` adds, as JSON, to a heading that cannot say everything about its column. */
export type ColumnNote = Omit<z.output<typeof noteSchema>, "kymo">;

const START = '{"kymo":';

/** JSON on one line, in which no program finds a delimiter other than the comma. */
export function formatNote({ origin, markerOrigin, ...rest }: ColumnNote): string {
  const origins = { origin: origin?.toString(), markerOrigin: markerOrigin?.toString() };
  const json: string = JSON.stringify({ kymo: NOTE_VERSION, ...rest, ...origins });
  // Reading normalises Unicode, so text that this would change is spelt out.
  const unsafe: RegExp =
    json.normalize() === json ? /[;|\u0085\u2028\u2029]/g : /[;|\u0080-\uffff]/g;
  return json.replace(unsafe, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A cell without its note. */
export function withoutNote(cell: string): string {
  const start: number = cell.indexOf(START);
  return start < 0 ? cell : cell.slice(0, start).trim();
}

/** The text of the note at the end of a cell, if it has one. */
export function findNote(cell: string): string | undefined {
  const start: number = cell.indexOf(START);
  return start < 0 ? undefined : cell.slice(start);
}

/** The note at the end of a cell, if it has one. */
export function parseNote(cell: string): ColumnNote | undefined {
  const text: string | undefined = findNote(cell);
  if (text === undefined) return undefined;
  const version: number = Number.parseInt(text.slice(START.length), 10);
  if (version > NOTE_VERSION) {
    throw new KymoError(
      "unsupported-format",
      `the file is in version ${version} of kymo's CSV layout, and this release reads version ${NOTE_VERSION}; update kymo`,
    );
  }
  try {
    const { kymo: _, ...note } = noteSchema.parse(JSON.parse(text));
    return note;
  } catch (cause) {
    throw new KymoError("corrupt-file", `the note ${excerpt(text)} is damaged`, { cause });
  }
}
