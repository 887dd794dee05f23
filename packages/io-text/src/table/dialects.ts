import { COMMA } from "../scan/fields";

/** How one program lays out a wide table. */
export interface Dialect {
  readonly format: string;
  /** Matches the first record, its cells joined by commas. */
  readonly signature: RegExp;
  readonly delimiter: number;
  /** The columns in which a key starts, in the metadata above the names. */
  readonly keyColumns: readonly number[];
  /** What joins the cells that follow a key. */
  readonly valueSeparator: string;
  /** Whether a name such as `Speed (km/h)` holds a unit. */
  readonly unitsInNames: boolean;
}

export const PLAIN: Dialect = {
  format: "csv",
  signature: /^/,
  delimiter: COMMA,
  keyColumns: [0],
  valueSeparator: ", ",
  unitsInNames: true,
};

export const LOGGERS: readonly Dialect[] = [
  { ...PLAIN, format: "aim", signature: /^Format,AiM CSV/i, unitsInNames: false },
  {
    ...PLAIN,
    format: "motec",
    signature: /^Format,MoTeC CSV/i,
    keyColumns: [0, 4],
    valueSeparator: " ",
    unitsInNames: false,
  },
];
