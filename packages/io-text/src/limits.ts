import { KymoError } from "@kymo/core";

export const MAX_LINE_BYTES: number = 16 * 2 ** 20;
export const MAX_HEADER_LINES: number = 1000;
/** Rows refer to their channel by a 16-bit number. */
export const MAX_CHANNELS: number = 65_535;

export function checkChannelCount(count: number): void {
  if (count <= MAX_CHANNELS) return;
  throw new KymoError("limit-exceeded", `the file has more than ${MAX_CHANNELS} channels`);
}
