import * as z from "zod";
import type { Cells, SourceColumn, SourceTable } from "./cells";

const UNITS_KEY = "kymo.units";
/** pandas shows what a Parquet file has under this key as `DataFrame.attrs`. */
const PANDAS_KEY = "PANDAS_ATTRS";

const unitsSchema = z.record(z.string(), z.string());

/** The metadata of a plain Arrow or Parquet table: the unit of each column that has one. */
export function unitsMetadata(
  columns: ReadonlyArray<{ readonly name: string; readonly unit?: string | undefined }>,
): Map<string, string> {
  const units = Object.fromEntries(columns.map(({ name, unit }) => [name, unit || undefined]));
  return new Map([
    [UNITS_KEY, JSON.stringify(units)],
    [PANDAS_KEY, JSON.stringify({ units })],
  ]);
}

function parseUnits(text: string | undefined): Map<string, string> | undefined {
  if (text === undefined) return undefined;
  try {
    return new Map(Object.entries(unitsSchema.parse(JSON.parse(text))));
  } catch {
    return undefined;
  }
}

function withEmptyCells(cells: Cells): Cells {
  if (cells.values.includes(Number.NaN))
    cells.empty = cells.values.map((value) => (Number.isNaN(value) ? 1 : 0));
  return cells;
}

/** A plain table with its units, and with no sample for a null. Undefined for any other table. */
export function asPlainTable(table: SourceTable): SourceTable | undefined {
  const units: Map<string, string> | undefined = parseUnits(table.metadata.get(UNITS_KEY));
  if (!units) return undefined;
  const columns: SourceColumn[] = table.columns.map((column) => ({
    ...column,
    heading: { name: column.name, unit: units.get(column.name) },
    read: () => withEmptyCells(column.read()),
  }));
  const metadata = new Map([...table.metadata].filter(([key]) => key !== PANDAS_KEY));
  return { ...table, columns, metadata };
}
