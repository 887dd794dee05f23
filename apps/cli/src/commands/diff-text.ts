import { printable } from "@kymo/core/internal";
import type { ChannelDiff, DiffStretch, LogDiff } from "@kymo/joins";
import { type Column, formatTable } from "../table";
import { textWidth } from "../text-width";

const MOST_STRETCHES = 10;

const COLUMNS: readonly Column<ChannelDiff>[] = [
  { title: "channel", cell: (row) => row.name },
  { title: "equal", cell: (row) => row.equal },
  { title: "only in A", cell: (row) => row.onlyInA },
  { title: "only in B", cell: (row) => row.onlyInB },
  { title: "different", cell: (row) => row.different },
];

const LARGEST_COLUMNS: readonly Column<ChannelDiff>[] = [
  { title: "largest difference", cell: (row) => row.name },
  { title: "at (s)", cell: (row) => row.largest?.time, decimals: 3 },
  { title: "A", cell: (row) => row.largest?.a },
  { title: "B", cell: (row) => row.largest?.b },
  { title: "unit", cell: (row) => row.unitA ?? "" },
];

/** A stretch, and the channels in which it occurs. */
interface Shared extends DiffStretch {
  readonly names: string[];
}

const KINDS = { onlyInA: "only in A", onlyInB: "only in B", different: "different" };

const STRETCH_COLUMNS: readonly Column<Shared>[] = [
  { title: "longest stretches", cell: (row) => KINDS[row.kind] },
  { title: "from (s)", cell: (row) => row.start, decimals: 3 },
  { title: "to (s)", cell: (row) => row.end, decimals: 3 },
  { title: "samples", cell: (row) => row.count },
  { title: "in", cell: ({ names }) => (names.length > 1 ? `${names.length} channels` : names[0]) },
];

/** The longest stretches in order of time. A dropout that many channels share is one row. */
function longestStretches(channels: readonly ChannelDiff[]): Shared[] {
  const shared = new Map<string, Shared>();
  for (const { name, stretches } of channels) {
    for (const stretch of stretches) {
      const key: string = Object.values(stretch).join();
      if (!shared.has(key)) shared.set(key, { ...stretch, names: [] });
      shared.get(key)?.names.push(name);
    }
  }
  return [...shared.values()]
    .sort((p, q) => q.count * q.names.length - p.count * p.names.length)
    .slice(0, MOST_STRETCHES)
    .sort((p, q) => p.start - q.start);
}

/** A heading and a list, in lines that fit the terminal. */
function listed(heading: string, items: readonly string[], width: number): string {
  if (items.length === 0) return "";
  const lines: string[] = [`${heading}:`];
  items.forEach((item, i) => {
    const text: string = printable(item) + (i < items.length - 1 ? "," : "");
    if (textWidth(lines[lines.length - 1] + text) >= width) lines.push(" ");
    lines[lines.length - 1] += ` ${text}`;
  });
  return lines.join("\n");
}

function verdict({ same, channels }: LogDiff): string {
  const alike: number = channels.filter((channel) => channel.same).length;
  const pairs: number = channels.reduce((sum, { equal, different }) => sum + equal + different, 0);
  const different: number = channels.reduce((sum, channel) => sum + channel.different, 0);
  const shift: number = channels.reduce((most, { timeShift }) => Math.max(most, timeShift), 0);
  const apart: string = shift > 1e-9 ? `, up to ${Number(shift.toPrecision(2))} s apart` : "";
  return [
    same ? "The logs agree." : "The logs differ.",
    `Channels in both: ${channels.length}; the same throughout: ${alike}.`,
    `Pairs of samples: ${pairs}${apart}; with different values: ${different}.`,
  ].join("\n");
}

/** The comparison for people, ending with the verdict. Channels that agree are only counted. */
export function describeDiff(fileA: string, fileB: string, diff: LogDiff, width: number): string {
  const table = <Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string =>
    rows.length > 0 ? formatTable(rows, columns, width) : "";
  const unlike: ChannelDiff[] = diff.channels.filter(({ same }) => !same);
  const units: string[] = unlike
    .filter(({ unitsAgree }) => !unitsAgree)
    .map(({ name, unitA, unitB }) => `${name} (${unitA} and ${unitB})`);
  const lists: string[] = [
    listed("Channels only in A", diff.onlyInA, width),
    listed("Channels only in B", diff.onlyInB, width),
    listed("Units that do not convert", units, width),
  ];
  return [
    `A: ${printable(fileA)}\nB: ${printable(fileB)}`,
    lists.filter(Boolean).join("\n"),
    table(unlike, COLUMNS),
    table(
      unlike.filter(({ largest }) => largest),
      LARGEST_COLUMNS,
    ),
    table(longestStretches(unlike), STRETCH_COLUMNS),
    verdict(diff),
  ]
    .filter(Boolean)
    .join("\n\n");
}
