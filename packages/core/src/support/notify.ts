/**
 * Calls `callback` once with each list of arguments. A throw does not cost the later calls their
 * turn: the first error is rethrown at the end.
 */
export function notifyAll<A extends unknown[]>(
  callback: (...args: A) => void,
  calls: Iterable<A>,
): void {
  let failure: { error: unknown } | undefined;
  for (const args of calls) {
    try {
      callback(...args);
    } catch (error) {
      failure ??= { error };
    }
  }
  if (failure) throw failure.error;
}
