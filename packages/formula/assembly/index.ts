// AssemblyScript, compiled into src/simd/binary.ts by `pnpm simd`. Pointers are byte offsets into a
// memory that the caller lays out: nothing here allocates.
// Each kernel works on blocks of `bytes` bytes, a multiple of 32. `out` may be one of the inputs.

function sumAt(x: usize, y: usize, factor: v128, offset: v128): v128 {
  return f64x2.add(v128.load(x), f64x2.add(f64x2.mul(factor, v128.load(y)), offset));
}

/** out = x + (factor × y + offset) */
export function sum(x: usize, y: usize, out: usize, bytes: usize, factor: f64, offset: f64): void {
  const factors: v128 = f64x2.splat(factor);
  // Adding -0 changes nothing, whereas adding 0 would turn -0 into 0.
  const offsets: v128 = f64x2.splat(offset === 0 ? -0.0 : offset);
  for (let i: usize = 0; i < bytes; i += 32) {
    v128.store(out + i, inline.always(sumAt(x + i, y + i, factors, offsets)));
    v128.store(out + i, inline.always(sumAt(x + i + 16, y + i + 16, factors, offsets)), 16);
  }
}

/** out = x × y × factor */
export function product(x: usize, y: usize, out: usize, bytes: usize, factor: f64): void {
  const factors: v128 = f64x2.splat(factor);
  for (let i: usize = 0; i < bytes; i += 32) {
    const first: v128 = f64x2.mul(v128.load(x + i), v128.load(y + i));
    const second: v128 = f64x2.mul(v128.load(x + i, 16), v128.load(y + i, 16));
    v128.store(out + i, f64x2.mul(first, factors));
    v128.store(out + i, f64x2.mul(second, factors), 16);
  }
}

/** out = x / y × factor */
export function quotient(x: usize, y: usize, out: usize, bytes: usize, factor: f64): void {
  const factors: v128 = f64x2.splat(factor);
  for (let i: usize = 0; i < bytes; i += 16) {
    v128.store(out + i, f64x2.mul(f64x2.div(v128.load(x + i), v128.load(y + i)), factors));
  }
}

/** out = √x */
export function root(x: usize, out: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) v128.store(out + i, f64x2.sqrt(v128.load(x + i)));
}

/** out = |x| */
export function absolute(x: usize, out: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) v128.store(out + i, f64x2.abs(v128.load(x + i)));
}
