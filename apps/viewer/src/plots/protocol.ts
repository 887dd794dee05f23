import type { RangeFigures } from "@kymo/integrate";
import type { Range } from "../chart/value-range";
import type { Line } from "../shell/protocol";

export interface FittedLine extends Line {
  /** The least and greatest value, without spikes that would squash the rest. */
  readonly fit: Range;
}

/** One value axis of a saved picture. */
export interface PictureAxis {
  readonly names: readonly string[];
  readonly range: Range;
  readonly isCoded: boolean;
}

/** A channel's figures over a selection, with the integral in a readable unit. */
export interface Figures extends RangeFigures {
  /** The seconds of the selection in which the channel, or one that it reads, has an outage. */
  readonly outage: number;
}

export interface Sample {
  readonly time: number;
  readonly value: number;
}

/** `"plain"` is a CSV file for other programs. The others keep everything for kymo. */
export type ExportFormat = "plain" | "csv" | "arrow";
