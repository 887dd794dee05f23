import { KymoError } from "@kymo/core";

/** The result of `action`, or its error if the data is too little for it. */
export function attempt<T>(action: () => T): T | KymoError {
  try {
    return action();
  } catch (error) {
    if (error instanceof KymoError && error.code === "too-few-samples") return error;
    throw error;
  }
}
