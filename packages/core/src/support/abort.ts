import { wrongType } from "./arguments.ts";

/** Each signal has one listener for all our waits, since Node.js warns of more than ten. */
const waits = new WeakMap<AbortSignal, { callbacks: Set<() => void>; listener: () => void }>();

/** Accepts a signal or nothing, and throws the reason of one that has aborted. */
export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal === undefined) return;
  if (typeof signal?.throwIfAborted !== "function") {
    throw wrongType("signal", "an AbortSignal", signal);
  }
  signal.throwIfAborted();
}

/** Calls `callback` when the signal aborts, or now if it has. Returns a function that cancels that. */
export function onAbort(signal: AbortSignal, callback: () => void): () => void {
  if (signal.aborted) {
    callback();
    return () => {};
  }
  let wait = waits.get(signal);
  if (wait === undefined) {
    const callbacks = new Set<() => void>();
    const listener = (): void => {
      for (const each of callbacks) each();
    };
    wait = { callbacks, listener };
    waits.set(signal, wait);
  }
  const { callbacks, listener } = wait;
  if (callbacks.add(callback).size === 1) signal.addEventListener("abort", listener);
  return () => {
    callbacks.delete(callback);
    if (callbacks.size === 0) signal.removeEventListener("abort", listener);
  };
}

/** The outcome of `work`, or the signal's reason if that aborts first. The work itself goes on. */
export function unlessAborted<T>(
  work: Promise<T>,
  signal: AbortSignal | undefined,
  onLeave?: () => void,
): Promise<T> {
  if (signal === undefined) return work;
  return new Promise((resolve, reject) => {
    const cancel = onAbort(signal, () => {
      reject(signal.reason);
      onLeave?.();
    });
    work.finally(cancel).then(resolve, reject);
  });
}
