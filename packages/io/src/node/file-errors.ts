import { getSystemErrorMap } from "node:util";
import { KymoError } from "@kymo/core";

/** Runs an action on a file, and turns a failure of the system into a `KymoError` that names it. */
export async function withFileErrors<T>(
  verb: string,
  path: string | URL,
  action: () => Promise<T>,
): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const { syscall, errno = 0, message } = (error ?? {}) as NodeJS.ErrnoException;
    if (!syscall) throw error;
    const reason: string = getSystemErrorMap().get(errno)?.[1] ?? message;
    throw new KymoError("file-access", `cannot ${verb} ${path}: ${reason}`, { cause: error });
  }
}
