import { viewOf } from "@kymo/core/internal";
import type { CanFrames } from "../frame-table";
import { PADDING, type Payloads } from "./bits";
import { countFrames, type Stream, type Streams } from "./streams";

/** The frames of a group of streams, in file order. */
export interface FrameGroup extends Payloads {
  /** Each frame's row in the whole log. */
  readonly source: Uint32Array;
  readonly time: Float64Array;
  readonly lengths: Uint8Array;
}

function emptyGroup(streams: readonly Stream[]): FrameGroup {
  const count: number = countFrames(streams);
  const stride: number = streams.reduce((most, { length }) => Math.max(most, length), 0);
  return {
    source: new Uint32Array(count),
    time: new Float64Array(count),
    lengths: new Uint8Array(count),
    view: new DataView(new ArrayBuffer(count * stride + PADDING)),
    stride,
  };
}

/** Deals the frames out to groups of streams. One pass for all groups reads memory in order. */
export function splitFrames(
  { time, offsets, payload }: CanFrames,
  { list, ofFrame }: Streams,
  members: ReadonlyArray<readonly Stream[]>,
): FrameGroup[] {
  const numbers = new Map(members.flatMap((streams, k) => streams.map((stream) => [stream, k])));
  const groupOf = Int32Array.from(list, (stream) => numbers.get(stream) ?? -1);
  const groups: FrameGroup[] = members.map(emptyGroup);
  const filled = new Int32Array(groups.length);
  const bytes: DataView = viewOf(payload);
  for (let row = 0; row < ofFrame.length; row++) {
    const index: number = ofFrame[row] < 0 ? -1 : groupOf[ofFrame[row]];
    if (index < 0) continue;
    const group: FrameGroup = groups[index];
    const i: number = filled[index]++;
    const from: number = offsets[row];
    const length: number = offsets[row + 1] - from;
    const to: number = i * group.stride;
    group.source[i] = row;
    group.time[i] = time[row];
    group.lengths[i] = length;
    let k = 0;
    for (; k + 4 <= length; k += 4)
      group.view.setInt32(to + k, bytes.getInt32(from + k, true), true);
    for (; k < length; k++) group.view.setUint8(to + k, payload[from + k]);
  }
  return groups;
}
