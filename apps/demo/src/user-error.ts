import { getSystemErrorMap } from "node:util";

/** A fault in what the user gave. Its message is shown as it is, with no stack trace. */
export class UserError extends Error {
  /** The HTTP status, when it answers a request. */
  readonly statusCode: number;

  constructor(message: string, statusCode = 400) {
    super(message);
    this.statusCode = statusCode;
  }
}

/** Why a call failed, in the system's words ("no such file or directory") where it has any. */
export function causeOf(error: unknown): string {
  const { errno, message } = (error ?? {}) as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message ?? String(error);
}

const LONGEST_QUOTE = 60;

/** A user's value for a message: quoted, on one line and short. */
export function quote(value: string): string {
  return JSON.stringify(
    value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}...` : value,
  );
}
