import { DEFAULT_NAME } from "../log";
import { splitHeading } from "../reading/headings";
import { chooseChannels } from "../reading/options";
import { claimNames } from "../reading/unique-names";
import { buildSeries, type ChannelInfo, type Series } from "../series";
import type { TimeAxis } from "../time/timescale";
import type { TableAssembly } from "./assembly";
import { Cells, headingOf, type SourceColumn } from "./cells";
import { type Group, groupRows } from "./groups";
import type { LongColumns } from "./long-columns";
import type { StoredChannel } from "./manifest";
import { checkTableSize } from "./options";
import { countsRows } from "./pandas-index";
import { type RowTimes, readTimes } from "./row-times";
import { emptyChannel, SavedChannels, savedClock, savedInfo } from "./saved";
import { Seconds } from "./seconds";
import { LONG_COLUMNS } from "./store";

/** A channel that can be chosen before its samples are read. */
interface Candidate extends ChannelInfo {
  readonly name: string;
  /** Its text in the column of names. */
  readonly key: string;
  readonly group?: Group;
  readonly saved?: StoredChannel | undefined;
}

/** One candidate for each name, or for each of its units if it has several. */
function groupChannels(
  assembly: TableAssembly,
  { channel, value, unit }: LongColumns,
): Candidate[] {
  const names: Cells = channel.read();
  if (names.remainders) assembly.problems.addNamed("rounded-integer", channel.name);
  const texts: string[] = [...names.codes.keys()];
  const units: Cells | undefined = unit?.read();
  const unitTexts: string[] = [...(units?.codes.keys() ?? [])];
  for (let row = 0; row < names.values.length; row++) {
    if (Number.isNaN(names.values[row])) assembly.problems.add("bad-row", assembly.placeOf(row));
  }
  return groupRows(names.values).flatMap((group) => {
    const isText: boolean = channel.type.kind === "text";
    const key: string = isText ? texts[group.key] : `id${group.key}`;
    const id: number | undefined =
      !isText && Number.isSafeInteger(group.key) ? group.key : undefined;
    const heading = splitHeading(key);
    const shared = { key, id, ...heading, unit: heading.unit ?? headingOf(value).unit };
    const codes: Float64Array | undefined = units && group.take(units.values);
    const first: number | undefined = codes?.find((code) => !!unitTexts[code]);
    if (!codes || first === undefined) return { ...shared, group };
    return groupRows(codes.map((code) => (unitTexts[code] ? code : first))).map((part) => ({
      ...{ key, id, name: key, unit: unitTexts[part.key] },
      group: {
        ...part,
        rowOf: (k: number) => group.rowOf(part.rowOf(k)),
        take: (column: Float64Array) => part.take(group.take(column)),
      },
    }));
  });
}

/** For each row, the index of its channel; NaN if it has none. */
function channelRows(channels: readonly Candidate[], rowCount: number): Float64Array {
  const indices = new Float64Array(rowCount).fill(Number.NaN);
  channels.forEach(({ group }, channel) => {
    for (let k = 0; group && k < group.count; k++) indices[group.rowOf(k)] = channel;
  });
  return indices;
}

/** Saved channels come in their saved order, those without samples included. */
function withSaved(found: readonly Candidate[], channels: SavedChannels): Candidate[] {
  const byKey = new Map<string, Candidate>(found.map((entry) => [entry.key, entry]));
  const known: Candidate[] = channels.all.flatMap((saved) => {
    const { key = "", name = DEFAULT_NAME, id } = saved;
    const entry: Candidate | undefined = byKey.get(key);
    return entry || saved.count === 0 ? { ...entry, key, name, id, saved } : [];
  });
  const placed = new Set<Group | undefined>(known.map(({ group }) => group));
  return [...known, ...found.filter(({ group }) => !placed.has(group))];
}

/** A channel's part of a column of text: numbers if it is all numbers, else codes of its own. */
function decodeTexts(codes: Float64Array, texts: readonly string[]): Partial<Series> {
  const own = new Cells(codes.slice());
  codes.forEach((code, row) => {
    if (!Number.isNaN(code)) own.setText(row, texts[code]);
  });
  const states: string[] = [...own.codes.keys()];
  if (!states.every((text) => /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text))) {
    return { values: own.values, states };
  }
  return { values: own.values.map((code) => Number(states[code])) };
}

/** The channels of a table that has a row for each sample. */
export function readLong(assembly: TableAssembly, columns: LongColumns): Series[] {
  const { table, options, manifest } = assembly;
  checkTableSize(8 * table.rowCount * table.columns.length, options);
  const asSaved: boolean = manifest?.layout === "long" && !options.rowNumbers;
  const seconds: SourceColumn | undefined = table.columns.find(
    ({ name, type }) =>
      asSaved &&
      type.kind === "number" &&
      name === LONG_COLUMNS.time &&
      name === (options.timeColumn ?? name),
  );
  const times: RowTimes = seconds
    ? { time: seconds.read().values, timescale: "s", sources: [seconds] }
    : readTimes(assembly);
  if (asSaved && !seconds) assembly.problems.addNamed("changed-times", times.sources[0].name);
  const used: unknown[] = [...Object.values(columns), ...times.sources];
  for (const { name } of table.columns.filter((c) => !used.includes(c) && !countsRows(c))) {
    assembly.problems.addNamed("skipped-column", name, "no part of a long table");
  }
  const found: Candidate[] = groupChannels(assembly, columns);
  const keys: string[] = found.map(({ key }) => key);
  const channels = new SavedChannels(assembly, keys);
  const listed: Candidate[] = withSaved(found, channels);
  const names: string[] = claimNames(
    listed.map(({ name }, k) => ({ name, tag: k + 1 })),
    assembly.problems,
  );
  const candidates: Candidate[] = listed.map((entry, k) => ({ ...entry, name: names[k] }));
  const described: ChannelInfo[] = candidates.map(({ name, id, unit, saved }) => {
    return { name, id, unit: saved?.unit ?? unit, label: saved?.label };
  });
  const chosen = new Set(chooseChannels(described, options.channels).map(({ name }) => name));
  const cells: Cells = columns.value.read();
  const texts: string[] = [...cells.codes.keys()];
  if (cells.remainders) assembly.problems.addNamed("rounded-integer", columns.value.name);
  const residuals: Float64Array | undefined = seconds && columns.residual?.read().values;
  const repaired: Float64Array = assembly.repair(times, () => channelRows(found, table.rowCount));

  const axisOf = (group: Group, saved: StoredChannel | undefined, name: string): TimeAxis => {
    const time: Float64Array = group.take(repaired);
    if (!saved || !seconds) return { time, timescale: times.timescale, origin: times.origin };
    const missed: Float64Array | undefined = residuals && group.take(residuals);
    const own: Float64Array =
      missed?.map((residual) => residual || 0) ?? new Float64Array(time.length);
    new Seconds(saved).writeTimes(time, own, own);
    if (channels.hasSavedTimes(saved, own, name)) return { ...savedClock(saved), time: own };
    return { time, timescale: "s" };
  };

  return candidates.flatMap((candidate) => {
    const { group, saved, name, key, id, unit } = candidate;
    if (!chosen.has(name)) return [];
    if (!group) return saved ? emptyChannel(saved) : [];
    const raw: Float64Array = group.take(cells.values);
    const match: StoredChannel | undefined = channels.identify(key, raw);
    const { values = raw, ...decoded } =
      columns.value.type.kind === "text" ? decodeTexts(raw, texts) : {};
    const { time, timescale, origin } = axisOf(group, match ?? saved, name);
    const arrange = assembly.arrange(time, group.rowOf);
    const isUnnamed: boolean = !!saved && saved.name === undefined && candidates.length === 1;
    return buildSeries({
      ...(match ? savedInfo(match) : { id, unit }),
      ...decoded,
      name: isUnnamed ? undefined : name,
      time: arrange(time),
      values: arrange(values),
      timescale: options.timescale && seconds ? options.timescale : timescale,
      origin,
    });
  });
}
