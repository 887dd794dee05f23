/**
 * The inner loop of `runPair` in src/butterworth/zero-phase.ts, in place on `count` values. It starts
 * at `at` and moves on by `stride` bytes. Afterwards, a section whose state is `negligible` is at rest.
 */
export function runSections(
  at: usize,
  count: usize,
  stride: usize,
  pair: usize,
  offset: f64,
  level: f64,
  negligible: f64,
): void {
  let s1: f64 = load<f64>(pair, 80);
  let s2: f64 = load<f64>(pair, 88);
  let t1: f64 = load<f64>(pair, 96);
  let t2: f64 = load<f64>(pair, 104);
  // The ten coefficients stay in memory, which leaves the registers to the state.
  for (; count > 0; count--, at += stride) {
    const x: f64 = load<f64>(at) - offset;
    const y: f64 = load<f64>(pair) * x + s1;
    s1 = load<f64>(pair, 8) * x + s2 - load<f64>(pair, 24) * y;
    s2 = load<f64>(pair, 16) * x - load<f64>(pair, 32) * y;
    const z: f64 = load<f64>(pair, 40) * y + t1;
    t1 = load<f64>(pair, 48) * y + t2 - load<f64>(pair, 64) * z;
    t2 = load<f64>(pair, 56) * y - load<f64>(pair, 72) * z;
    store<f64>(at, z + level);
  }
  if (abs(s1) + abs(s2) < negligible) s1 = s2 = 0;
  if (abs(t1) + abs(t2) < negligible) t1 = t2 = 0;
  store<f64>(pair, s1, 80);
  store<f64>(pair, s2, 88);
  store<f64>(pair, t1, 96);
  store<f64>(pair, t2, 104);
}
