import { say } from "@kymo/core/internal";
import { type PlaceUnit, Problems } from "@kymo/core/reading";

const DESCRIPTIONS = {
  "assumed-id-kind": "the log and the DBC differ on whether an id is extended, and it was decoded",
  "bad-time": "frames without a valid time were skipped",
  "conflicting-dbc": "several DBC files define an id, and the one that best fits its bus was taken",
  "long-frame": "frames longer than their message were decoded without the extra bytes",
  "rounded-integer": "whole numbers beyond 2^53 lost their last digits",
  "several-buses": say`a message is on several buses, whose frames were merged (to read one, set {bus})`,
  "several-sources":
    "a J1939 message has several senders, and the channels of the others end in # and their address",
  "short-frame": "frames shorter than their message were decoded as far as they go",
} as const;

export type DecodeProblems = Problems<keyof typeof DESCRIPTIONS>;

export function decodeProblems(unit: PlaceUnit): DecodeProblems {
  return new Problems(unit, DESCRIPTIONS);
}
