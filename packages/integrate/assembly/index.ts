// AssemblyScript, compiled into src/simd/binary.ts by `pnpm simd`. Pointers are byte offsets into a
// memory that the caller lays out: nothing here allocates.

/**
 * The loop of `sumTrapezoids` in src/trapezoids.ts, for the `count` rows after the first, if the sum
 * stays finite. Otherwise it returns false and leaves `state`, the sum and its rounding error, as it was.
 */
export function sumFinite(
  time: usize,
  values: usize,
  ends: usize,
  count: usize,
  scale: f64,
  state: usize,
  out: usize,
): bool {
  const bytes: usize = 8 * count;
  for (let i: usize = 0; i < bytes; i += 16) {
    const widths: v128 = f64x2.sub(v128.load(time + i, 8), v128.load(time + i));
    v128.store(
      out + i,
      f64x2.mul(widths, f64x2.add(v128.load(values + i), v128.load(ends + i, 8))),
    );
  }
  let sum: f64 = load<f64>(state);
  let lost: f64 = load<f64>(state, 8);
  for (let at: usize = out, end: usize = out + bytes; at < end; at += 8) {
    const term: f64 = load<f64>(at);
    const total: f64 = sum + term;
    lost += term - (total - sum);
    sum = total;
    store<f64>(at, (sum + lost) * scale);
  }
  if (!Number.isFinite(sum)) return false;
  store<f64>(state, sum);
  store<f64>(state, lost, 8);
  return true;
}
