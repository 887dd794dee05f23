import {
  type CutOptions,
  cut,
  type Frame,
  type JsonObject,
  KymoError,
  Log,
  mapColumns,
  type Series,
  type TimeAxis,
  type Timescale,
  unitFactor,
  type Warning,
} from "@kymo/core";
import { parseOptions, resolveTime } from "@kymo/core/internal";
import * as z from "zod";
import {
  type ArrayOptions,
  type Fit,
  partsFromArrays,
  type Times,
  type Uncertainties,
  uncertaintiesSchema,
} from "./arrays";
import { type Epoch, epochSchema, resolveEpoch, yearWarnings } from "./decimal-year";
import type { Description } from "./description";
import * as edit from "./edit";
import { cellMap, pairIndex } from "./layout";
import { type ColumnArrays, type Parts, rebuild, toColumns, valuesOf } from "./parts";
import { findRow, reliabilityOf } from "./rows";
import { type FrameRoles, packFrame, unpackFrame } from "./stored";
import { summarize } from "./summary";

const text = z.string().optional();
const names = z.array(z.string());
const infoSchema = z.strictObject({ source: text, unit: text });
const rolesSchema = infoSchema.extend({
  components: names.optional(),
  variances: names.optional(),
  covariances: names.optional(),
});
const copySchema = z.strictObject({ onlyData: z.boolean().default(false), source: text });
const boundsSchema = z.looseObject({ start: epochSchema.optional(), end: epochSchema.optional() });
const convertSchema = z.strictObject({ unit: z.string(), factor: z.number().optional() });

/** Makes a series from parts that are known to be valid. */
export let fromParts: (parts: Parts, description?: Description) => GnssSeries;

/**
 * Components in one unit on calendar time, with optional variances and covariances. It is immutable,
 * and its arrays are shared, so do not change them. NaN is a missing value or an unknown uncertainty.
 */
export class GnssSeries implements TimeAxis {
  readonly kind: "gnss" = "gnss";
  /** @internal A plain field, because the ESM and CommonJS copies do not share private ones. */
  readonly parts: Parts;
  readonly #description: Description | undefined;

  private constructor(parts: Parts, description?: Description) {
    this.parts = parts;
    this.#description = description;
    Object.freeze(this);
  }

  /** A series from an array for each component. Times must increase strictly. */
  static fromArrays(time: Times, data: ColumnArrays, options: ArrayOptions): GnssSeries {
    return new GnssSeries(partsFromArrays(time, data, options));
  }

  /** A series of a model's values, with the source `"fitted"`. */
  static fromFit(fit: Fit, options: Pick<ArrayOptions, "components" | "unit">): GnssSeries {
    const { time, variances, covariances } = fit;
    const all: ArrayOptions = { ...options, variances, covariances, source: "fitted" };
    return GnssSeries.fromArrays(time, fit.fit, all);
  }

  /**
   * The series in a frame or log with dated times. Columns get their roles from the options, the
   * metadata or their names (`east_var`, `east_north_cov`), in that order. If only some variances or
   * covariances are there, the others are NaN. Columns in differing units are converted or refused.
   */
  static fromFrame(data: Frame | Log, options?: FrameRoles): GnssSeries {
    const roles = parseOptions("fromFrame", rolesSchema, options);
    const log: Log = Log.from(data);
    return new GnssSeries({ ...unpackFrame(log.toFrame(), roles), warnings: log.warnings });
  }

  get source(): string {
    return this.parts.source;
  }

  get unit(): string {
    return this.parts.unit;
  }

  get time(): Float64Array {
    return this.parts.frame.time;
  }

  get timescale(): Timescale {
    return this.parts.frame.timescale;
  }

  get origin(): bigint {
    return this.parts.frame.origin as bigint;
  }

  get components(): readonly string[] {
    return this.parts.layout.components;
  }

  get varianceNames(): readonly string[] | undefined {
    return this.parts.layout.variances;
  }

  get covarianceNames(): readonly string[] | undefined {
    return this.parts.layout.covariances;
  }

  /** The number of observations. */
  get length(): number {
    return this.time.length;
  }

  /** The numbers of observations and of components. */
  get shape(): [number, number] {
    return [this.length, this.components.length];
  }

  /** From the first observation to the last, in `timescale`; NaN if there is none. */
  get duration(): number {
    return this.time[this.length - 1] - this.time[0];
  }

  /**
   * The number of rows, divided by the number expected at the median step, and at most 1. NaN rows
   * count too. It is NaN for fewer than two rows.
   */
  get reliability(): number {
    return reliabilityOf(this.time);
  }

  /** What `removeInitialOffset` subtracted from each component, in `unit`. */
  get offset(): readonly number[] | undefined {
    return this.parts.offset;
  }

  /** What was skipped, repaired or assumed when the file was read. */
  get warnings(): readonly Warning[] {
    return this.parts.warnings ?? [];
  }

  /** The station's name, as a tenv3 file gives it. Arrow and Parquet keep it. */
  get station(): string | undefined {
    return text.safeParse(this.parts.frame.metadata.station).data || undefined;
  }

  /** The dates within the series at which a tenv3 file changes its reference meridian. */
  get meridianSteps(): string[] {
    const { meridianSteps } = this.parts.frame.metadata;
    return (names.safeParse(meridianSteps).data ?? []).filter((date) => {
      const at: number = resolveTime(this, date);
      return at > this.time[0] && at <= this.time[this.length - 1];
    });
  }

  /** The components alone. */
  get data(): Frame {
    return this.get(this.components);
  }

  /** The variances. Throws if there are none, as do `sigmas`, `covariances` and `varCov`. */
  get variances(): Frame {
    return this.get(this.#named("variances"));
  }

  get covariances(): Frame {
    return this.get(this.#named("covariances"));
  }

  /** The variances and then the covariances. */
  get varCov(): Frame {
    return this.get([...this.#named("variances"), ...this.#named("covariances")]);
  }

  /** The standard deviations in `unit`, as columns `east_sigma`… */
  get sigmas(): Frame {
    const { variances, components, unit } = this;
    return mapColumns(variances, ({ values }) => values.map(Math.sqrt), {
      info: (column) => ({
        name: `${components[variances.columns.indexOf(column)]}_sigma`,
        unit: unit || undefined,
      }),
    });
  }

  /** `indexMap[i][j]` is the covariance column of the components `i < j`, and otherwise NaN. */
  get indexMap(): number[][] {
    return this.components.map((_, i, all) =>
      all.map((_, j) => (i < j ? pairIndex(all.length, i, j) : Number.NaN)),
    );
  }

  /** For each cell of the covariance matrix, row by row, its column in `varCov`. */
  get varCovMap(): number[] {
    return cellMap(this.components.length);
  }

  /** Any column by its name, or a frame of several. */
  get(name: string): Series;
  get(names: readonly string[]): Frame;
  get(key: string | readonly string[]): Series | Frame {
    return typeof key === "string" ? this.parts.frame.get(key) : this.parts.frame.select(key);
  }

  /**
   * The covariance matrix at an index (from the end if negative) or at exactly this date, in `unit`
   * squared. It is diagonal if there are only variances. Throws if all of them are NaN there.
   */
  covarianceAt(at: number | string | Date): number[][] {
    const count: number = this.#named("variances").length;
    const row: number = findRow(this, at);
    const { variances = [], covariances = [] } = valuesOf(this.parts);
    const cells: number[] = [...variances, ...covariances].map((column) => column[row]);
    if (cells.slice(0, count).every(Number.isNaN)) {
      throw new KymoError("invalid-data", `every variance in row ${row} is NaN`);
    }
    const flat: number[] = this.varCovMap.map((place) => cells[place] ?? 0);
    return variances.map((_, i) => flat.slice(i * count, (i + 1) * count));
  }

  /** These components, in this order, with their uncertainties. */
  select(components: readonly string[]): GnssSeries {
    const chosen: string[] = parseOptions("select", names, components);
    return new GnssSeries(edit.selectComponents(this.parts, chosen));
  }

  /** Columns renamed, given as `{ old: "new" }`. `east_var` and the like follow their component. */
  rename(renamed: Readonly<Record<string, string>>): GnssSeries {
    return new GnssSeries(edit.renameColumns(this.parts, renamed));
  }

  /** The series with a new source or a new name for its unit. No value is converted. */
  withInfo(info: Pick<FrameRoles, "source" | "unit">): GnssSeries {
    const { source = this.source, unit = this.unit } = parseOptions("withInfo", infoSchema, info);
    return new GnssSeries(rebuild(this.parts, { source, unit }, valuesOf(this.parts)));
  }

  /**
   * The series with new values, given as an array for each component, and the same uncertainties.
   */
  withData(data: ColumnArrays): GnssSeries {
    const components: Float64Array[] = toColumns("data", data, this.shape);
    return new GnssSeries(rebuild(this.parts, {}, { ...valuesOf(this.parts), components }));
  }

  /**
   * Adds or replaces uncertainties, from arrays or from a series in the same unit that has every time
   * of this one. Its components are matched by name if they all can be, and otherwise by position.
   */
  withUncertainties(from: GnssSeries | Uncertainties): GnssSeries {
    if (isGnss(from)) return new GnssSeries(edit.withDonor(this.parts, from.parts));
    const given: Uncertainties = parseOptions("withUncertainties", uncertaintiesSchema, from);
    return new GnssSeries(edit.withArrays(this.parts, given));
  }

  /**
   * Multiplies the values and `offset` by `factor`, and the variances and covariances by its
   * square. Between known units, `factor` can be left out.
   */
  convertUnit(unit: string, options?: { readonly factor?: number | undefined }): GnssSeries {
    const { factor } = parseOptions("convertUnit", convertSchema, { ...options, unit });
    return new GnssSeries(edit.scale(this.parts, factor ?? unitFactor(this.unit, unit), unit));
  }

  /** Subtracts each component's first finite value from it, and adds that value to `offset`. */
  removeInitialOffset(): GnssSeries {
    return new GnssSeries(edit.startAtZero(this.parts));
  }

  /** Sets a component, its variance and its covariances to NaN. */
  maskOut(component: string): GnssSeries {
    return new GnssSeries(edit.maskComponent(this.parts, component));
  }

  /** The rows inside or outside a range of dates, decimal years or indices. Bounds count as inside. */
  cut(
    options: Omit<CutOptions, "start" | "end"> & {
      readonly start?: Epoch | undefined;
      readonly end?: Epoch | undefined;
    },
  ): GnssSeries {
    const bounds = parseOptions("cut", boundsSchema, options);
    const [start, end] = [bounds.start, bounds.end].map((bound) =>
      typeof bound === "object" && "year" in bound ? resolveEpoch(this, bound) : bound,
    );
    const frame: Frame = cut(this.parts.frame, { ...options, start, end });
    const warnings: Warning[] = [
      ...this.warnings,
      ...yearWarnings(this, [bounds.start, bounds.end]),
    ];
    return new GnssSeries({ ...this.parts, frame, warnings });
  }

  /** A series with copies of the arrays. With `onlyData`, it holds only the components. */
  copy(options?: { readonly onlyData?: boolean; readonly source?: string }): GnssSeries {
    const { onlyData, source = this.source } = parseOptions("copy", copySchema, options);
    return new GnssSeries({ ...edit.duplicate(this.parts, onlyData), source });
  }

  /** Every column, sharing its array, with the metadata that `fromFrame` reads. */
  toFrame(): Frame {
    return packFrame(this.parts);
  }

  /** JSON for `loadSeries`; `{}` unless the series is just as it was read, with a `path`. */
  describe(): Description | Record<string, never> {
    return structuredClone(this.#description ?? {});
  }

  /** The JSON of `toFrame()`. Read it back with `GnssSeries.fromFrame(Frame.fromJSON(json))`. */
  toJSON(): JsonObject {
    return this.toFrame().toJSON();
  }

  toString(): string {
    return summarize(this.parts);
  }

  #named(key: "variances" | "covariances"): readonly string[] {
    const found: readonly string[] | undefined = this.parts.layout[key];
    if (found) return found;
    throw new KymoError(
      "invalid-data",
      `the series has no ${key}; add them with withUncertainties`,
    );
  }

  static {
    fromParts = (parts, description) => new GnssSeries(parts, description);
    Object.defineProperty(GnssSeries.prototype, Symbol.for("nodejs.util.inspect.custom"), {
      value: GnssSeries.prototype.toString,
    });
  }
}

export function isGnss(value: unknown): value is GnssSeries {
  return (value as GnssSeries | undefined)?.kind === "gnss";
}

export function checkGnss(value: unknown): void {
  if (isGnss(value)) return;
  throw new KymoError("invalid-data", "expected a GnssSeries; make one with GnssSeries.fromFrame");
}
