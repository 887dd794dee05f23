import { printable, readableUnit } from "@kymo/core/internal";
import type { LapReport } from "@kymo/laps";
import { type Column, formatTable } from "../table";
import type { FormulaFigures, LapsOfLog } from "./laps-find";
import { describeSource, type LapColumn, type LapRow, lapTable, lapTime } from "./laps-table";

/** Aligns a column's figures right, and puts a star after the best one. */
function starred({ title, cell, isText, isBest }: LapColumn, rows: LapRow[]): Column<LapRow> {
  if (isText) return { title, cell };
  const width: number = rows.reduce((most, row) => Math.max(most, cell(row).length), title.length);
  return {
    title: title.padStart(width),
    cell: (row) => cell(row).padStart(width) + (isBest?.(row) ? "*" : ""),
  };
}

function formatFigures(
  { laps }: LapReport,
  { name, unit, perLap }: FormulaFigures,
  width: number,
): string {
  const integral = readableUnit(perLap[0].integralUnit ?? "");
  const columns: Column<number>[] = [
    { title: "lap", cell: (i) => laps[i].number },
    { title: "min", cell: (i) => perLap[i].min },
    { title: "mean", cell: (i) => perLap[i].mean },
    { title: "max", cell: (i) => perLap[i].max },
    { title: "deviation", cell: (i) => perLap[i].deviation },
    {
      title: integral.unit ? `integral (${integral.unit})` : "integral",
      cell: (i) => perLap[i].integral * integral.factor,
    },
  ];
  const title: string = printable(unit ? `${name} (${unit})` : name);
  return `${title}\n${formatTable([...laps.keys()], columns, width)}`;
}

/** The lap table, a summary below it, and a table for each formula. */
export function formatLaps({ found, energies, figures }: LapsOfLog, width: number): string {
  if (found.laps.length === 0) return "No lap found.";
  const { best, idealTime } = found;
  const { rows, columns } = lapTable(found, energies);
  const ideal: string = idealTime === null ? "" : "; the ideal lap adds up the best sectors";
  const notes: string[] = [
    best ? `* best: lap ${best.number} in ${lapTime(best.time)}${ideal}` : "no flying lap",
    `laps from ${describeSource(found)}`,
  ];
  const printed: Column<LapRow>[] = columns.map((column) => starred(column, rows));
  return [
    formatTable(rows, printed, width),
    notes.join("\n"),
    ...figures.map((one) => formatFigures(found, one, width)),
  ].join("\n\n");
}
