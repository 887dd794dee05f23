import { type ArenaArrays, type ArenaPlan, allocate, plannedBytes } from "./arena";

/** A module's kernels, and arrays in their memory. The memory never grows, so the arrays stay valid. */
export interface Arena<Kernels, Plan extends ArenaPlan> {
  readonly kernels: Kernels;
  readonly arrays: ArenaArrays<Plan>;
}

interface Instance<Kernels> {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
}

/** An instance for `borrow`, with the arena of the plan that it was last lent for. */
interface Loan<Kernels> {
  readonly instance: Instance<Kernels>;
  readonly plan: ArenaPlan;
  readonly arena: Arena<Kernels, ArenaPlan>;
}

const PAGE_BYTES: number = 2 ** 16;

/** Memory up to this size is kept for the next `borrow`. Larger memory is freed after use. */
const KEPT_BYTES: number = 2 ** 22;

/** The engine collects garbage before it refuses memory, which is slow, so we wait before asking again. */
const REQUESTS_TO_SKIP = 100;

/** How many calls of `withoutSimd` are running. */
let plainCalls = 0;

/**
 * For tests: every kernel on this thread takes its plain path until `work` returns, or until its
 * promise settles. Arenas that are already open keep working.
 */
export function withoutSimd<Result>(work: () => Result): Result {
  const finish = (): void => {
    plainCalls--;
  };
  let result: Result | undefined;
  plainCalls++;
  try {
    result = work();
    return result instanceof Promise ? (result.finally(finish) as Result) : result;
  } finally {
    if (!(result instanceof Promise)) finish();
  }
}

/**
 * A WebAssembly module from `pnpm simd`, compiled on first use. Where WebAssembly or SIMD is missing,
 * forbidden or out of memory, its methods give undefined and the caller takes its plain path.
 */
export class SimdModule<Kernels> {
  readonly #base64: string;
  /** Undefined before the first use, and null if the engine refused to compile it. */
  #compiled: WebAssembly.Module | null | undefined;
  /** The memory that `borrow` lends. It is undefined while it is lent. */
  #spare: Loan<Kernels> | undefined;
  #refusedBytes = 0;
  #requestsToSkip = 0;

  constructor(base64: string) {
    this.#base64 = base64;
  }

  /**
   * An arena with zeroed memory of its own, for a caller that keeps data between calls, such as a
   * planned FFT or a file being read. The memory is freed when the caller drops the arena.
   */
  open<Plan extends ArenaPlan>(plan: Plan): Arena<Kernels, Plan> | undefined {
    if (plainCalls > 0) return undefined;
    const instance: Instance<Kernels> | undefined = this.#instantiate(plannedBytes(plan));
    return instance && { kernels: instance.kernels, arrays: allocate(instance.buffer, plan) };
  }

  /**
   * Lends an arena to `work`, which is much cheaper than `open`. The memory is reused: its arrays
   * start with old contents, and `work` must be synchronous and must not keep or return them.
   * Passing the same plan object as last time also reuses the arrays, which helps very short calls.
   */
  borrow<Plan extends ArenaPlan, Result>(
    plan: Plan,
    work: (arena: Arena<Kernels, Plan>) => Result,
  ): Result | undefined {
    if (plainCalls > 0) return undefined;
    const spare: Loan<Kernels> | undefined = this.#spare;
    const loan: Loan<Kernels> | undefined = spare?.plan === plan ? spare : this.#prepareLoan(plan);
    if (!loan) return undefined;
    this.#spare = undefined;
    try {
      return work(loan.arena as Arena<Kernels, Plan>);
    } finally {
      this.#spare = loan === spare || loan.instance.buffer.byteLength <= KEPT_BYTES ? loan : spare;
    }
  }

  #prepareLoan(plan: ArenaPlan): Loan<Kernels> | undefined {
    const bytes: number = plannedBytes(plan);
    const kept: Instance<Kernels> | undefined = this.#spare?.instance;
    const instance: Instance<Kernels> | undefined =
      kept && kept.buffer.byteLength >= bytes ? kept : this.#instantiate(bytes);
    if (!instance) return undefined;
    const { kernels, buffer } = instance;
    return { instance, plan, arena: { kernels, arrays: allocate(buffer, plan) } };
  }

  #instantiate(bytes: number): Instance<Kernels> | undefined {
    if (this.#compiled === undefined) this.#compiled = compile(this.#base64);
    if (this.#compiled === null) return undefined;
    if (this.#requestsToSkip > 0 && bytes >= this.#refusedBytes) {
      this.#requestsToSkip--;
      return undefined;
    }
    try {
      const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
      const { exports } = new WebAssembly.Instance(this.#compiled, { env: { memory } });
      return { kernels: exports as Kernels, buffer: memory.buffer };
    } catch {
      this.#refusedBytes = bytes;
      this.#requestsToSkip = REQUESTS_TO_SKIP;
      return undefined;
    }
  }
}

function compile(base64: string): WebAssembly.Module | null {
  try {
    const text: string = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    return new WebAssembly.Module(bytes);
  } catch {
    return null;
  }
}
