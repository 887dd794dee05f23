// AssemblyScript, compiled into src/simd/binary.ts by `pnpm simd`. Pointers are byte offsets into a
// memory that the caller lays out: nothing here allocates.
export { drawLines } from "./lines";
export { hasRepeat, locate } from "./locate";
