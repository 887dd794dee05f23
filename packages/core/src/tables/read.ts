import type { Warning } from "../errors";
import { buildLog, type Log } from "../log";
import { enforceStrict } from "../reading/options";
import type { Series } from "../series";
import { TableAssembly } from "./assembly";
import type { Cells, SourceColumn, SourceTable } from "./cells";
import { readLong } from "./long";
import { findLongColumns, type LongColumns } from "./long-columns";
import { type Manifest, readManifest } from "./manifest";
import { checkTableSize, type TableReadOptions } from "./options";
import { rangeIndexColumns } from "./pandas-index";
import { withPeriods } from "./pandas-periods";
import { asPlainTable } from "./plain-units";
import { savedMarkers } from "./saved";
import { readWide } from "./wide";

/** Keys under which libraries keep their own bookkeeping. */
const PRIVATE_KEY = /^(kymo\b|pandas$|r$|ARROW:|_PL_|org\.apache\.|parquet\.|writer\.)/;

function readOnce(column: SourceColumn): SourceColumn {
  let cells: Cells | undefined;
  return { ...column, read: () => (cells ??= column.read()) };
}

/**
 * The log that a table of typed columns holds, whether kymo saved it or another program. Nulls
 * become NaN, and no array of the table is changed. The options must be valid already.
 */
export function logFromTable(source: SourceTable, options: TableReadOptions): Log {
  const plain: SourceTable | undefined = asPlainTable(source);
  const table: SourceTable = plain ?? source;
  checkTableSize(8 * table.rowCount, options);
  const warnings: Warning[] = [...table.warnings];
  const manifest: Manifest | undefined = readManifest(table.metadata, warnings);
  const columns: SourceColumn[] = [...withPeriods(table), ...rangeIndexColumns(table)].map(
    readOnce,
  );
  const assembly = new TableAssembly({ ...table, columns }, options, manifest);
  const long: LongColumns | undefined =
    plain && !options.layout ? undefined : findLongColumns(assembly);
  const channels: Series[] = long ? readLong(assembly, long) : readWide(assembly);
  warnings.push(...assembly.problems.toWarnings());
  enforceStrict(warnings, options);
  return buildLog(channels, {
    format: table.format,
    metadata:
      manifest?.metadata ??
      Object.fromEntries([...table.metadata].filter(([key]) => !PRIVATE_KEY.test(key))),
    history: manifest?.history,
    markers: manifest && savedMarkers(manifest, channels[0]),
    warnings: [...(manifest?.warnings ?? []), ...warnings],
  });
}
