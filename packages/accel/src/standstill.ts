import type { Track } from "./track";
import { isJump } from "./wheel";

/** A launch whose trigger comes later than this after moving off, in seconds, was already rolling. */
const LONGEST_LAUNCH: number = 1.5;

/** How long, in seconds, the car must be at rest: one low sample may be noise or a spike. */
const REST_TIME: number = 0.05;

/** The longest that the car takes, in seconds, from first motion to the rest speed. */
const RAMP_TIME: number = 0.2;

function isStill({ time, speed }: Track, row: number, restSpeed: number): boolean {
  for (let i = row; i >= 0 && time[row] - time[i] <= REST_TIME; i--) {
    if (speed[i] > restSpeed) return false;
  }
  return true;
}

/**
 * The last row at which the car stood still before the trigger, or undefined for a rolling start:
 * one in which it had long been moving and was already past the start line.
 */
export function findStandstill(
  track: Track,
  trigger: number,
  { restSpeed, startOffset }: { restSpeed: number; startOffset: number },
): number | undefined {
  const { time, speed, distance } = track;
  let row: number = trigger;
  while (!isStill(track, row, restSpeed)) {
    const isPastLine: boolean = distance[trigger] - distance[row] > startOffset;
    if (row === 0 || (isPastLine && time[trigger] - time[row] > LONGEST_LAUNCH)) return undefined;
    if (isJump(track.series, --row)) return undefined;
  }
  // The car is already moving at the rest speed. Follow the ramp down to where it meets the noise.
  const earliest: number = time[row] - RAMP_TIME;
  while (row > 0 && speed[row] > 0 && speed[row - 1] < speed[row] && time[row] > earliest) row--;
  return row;
}
