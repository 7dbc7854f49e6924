import { checkMethods, checkString, outOfRange, wrongType } from "@cache/core/arguments";
import { isTimeout } from "@cache/core/deadline";
import type { SearchRequest } from "./query-hash.ts";

/** A source of responses. */
export interface Engine<R = unknown, Q extends SearchRequest = SearchRequest> {
  /** Picks the TTL, and is part of the key. */
  name: string;
  /** Any result but `undefined` is cached. `signal` aborts at the timeout and on `close`. */
  search(request: Q, signal: AbortSignal): R | PromiseLike<R>;
}

/** One engine's response, and whether it was fresh, stale, or fetched for this search. */
export interface EngineResponse<R = unknown> {
  engine: string;
  response: R;
  status: "hit" | "stale" | "miss";
}

/** An engine that did not answer. `reason` is `"timeout"`, or its error's message. */
export interface Unresponsive {
  engine: string;
  reason: string;
}

/** Both lists are in the order the engines were given. */
export interface SearchOutcome<R = unknown> {
  responses: EngineResponse<R>[];
  unresponsive: Unresponsive[];
  /**
   * The last moment at which every response is fresh, in epoch milliseconds, and so the longest
   * that anything made from them may be cached. `-Infinity` when one is stale or never stored, or
   * an engine was unresponsive.
   */
  freshUntil: number;
}

/** Accepts a string that is not empty. */
export function checkName(name: string, value: string): string {
  if (checkString(name, value) === "") throw outOfRange(name, "a name", value);
  return value;
}

/** Accepts a list of engines. */
export function checkEngines(engines: readonly Engine<unknown, never>[]): void {
  if (!Array.isArray(engines)) throw wrongType("engines", "a list", engines);
  for (const engine of engines) {
    checkMethods("engine", engine, ["search"]);
    checkName("engine.name", engine.name);
  }
}

/** The `reason` for whatever an engine threw. */
export function reasonOf(error: unknown): string {
  if (isTimeout(error)) return "timeout";
  const message =
    typeof error === "string" ? error : (error as Partial<Error> | null | undefined)?.message;
  return typeof message === "string" && message !== "" ? message : "unknown error";
}
