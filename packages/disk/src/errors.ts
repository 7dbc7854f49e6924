import { codedError, codeOf } from "@cache/core/errors";

/** The error for bytes that are not what was written. */
export function corrupt(reason: string, cause?: unknown): Error {
  return codedError("CACHE_CORRUPT", `the data is damaged: ${reason}`, cause);
}

/** Whether a file operation failed because its path leads nowhere. */
export function isMissing(error: unknown): boolean {
  const code = codeOf(error);
  return code === "ENOENT" || code === "ENOTDIR";
}

/** Whether a write failed because the disk, or the user's share of it, is full. */
export function isFull(error: unknown): boolean {
  const code = codeOf(error);
  return code === "ENOSPC" || code === "EDQUOT";
}

/** Whether a write failed because this user may not write there. */
export function isDenied(error: unknown): boolean {
  const code = codeOf(error);
  return code === "EACCES" || code === "EROFS" || code === "EPERM";
}

/** The error of a call that would change a cache which was opened with `readOnly`. */
export function readOnlyError(): Error {
  return codedError("CACHE_READ_ONLY", "the cache was opened with readOnly");
}

/** The result of a file operation, or undefined if its path leads nowhere. */
export function unlessMissing<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** One error for many. It takes the `code` of the first, which they usually share. */
export function aggregate(errors: unknown[], message: string): AggregateError {
  const [cause] = errors;
  const first = cause instanceof Error ? cause.message : String(cause);
  const error = new AggregateError(errors, `${message}: ${first}`, { cause });
  return Object.assign(error, { code: codeOf(cause) ?? "CACHE_FAILED" });
}
