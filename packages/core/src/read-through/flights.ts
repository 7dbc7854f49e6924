import { unlessAborted } from "../support/abort.ts";
import { show, undefinedValue } from "../support/arguments.ts";
import { deadline, isTimeout } from "../support/deadline.ts";
import { codedError } from "../support/errors.ts";
import { backgroundTimer, Countdown, holdProcess, type Timer } from "../support/timers.ts";
import { doubled } from "./backoff.ts";

/** Milliseconds from a flight's first attempt to its second, at the least. Each further wait doubles. */
const FIRST_WAIT = 50;
const LONGEST_WAIT = 10_000;

/** Marks the signal of a flight's later attempt. It is registered, because each package bundles this module. */
const RETRY: unique symbol = Symbol.for("@cache/retry");

/** Whether a signal is that of a load which is being tried again, because an earlier attempt hangs. */
export function isRetrySignal(signal: AbortSignal | undefined): boolean {
  return signal !== undefined && RETRY in signal;
}

/**
 * One call that needs a value. If it starts a flight, or a new attempt of one, its functions do the
 * work. `S` is what the cache notes about a flight, such as the watermarks that it began under.
 */
export interface Caller<V, S> {
  /** What an error calls the key. Default: the key itself. */
  label?: string | undefined;
  /** Ends this caller's wait. */
  signal?: AbortSignal | undefined;
  /** Milliseconds for `load`. With one, an attempt goes on when every caller has left. A caller who joins a load that has longer waits only this long. */
  timeout?: number | undefined;
  /** Nobody waits for this call, so it does not keep the process alive. */
  background?: boolean;
  /** The call is made by a retry, so the flight may be what hangs. Default: whether `signal` says so. */
  isRetry?: boolean | undefined;
  /** The state of a flight that this caller starts. */
  begin(): S;
  /** Whether a running flight's result would do for this caller. If not, a new flight replaces it. */
  mayJoin(state: S): boolean;
  /** Runs before `load` and outside its timeout. A value from it answers the flight instead. */
  prepare?(state: S, signal: AbortSignal, isRetry: boolean): Promise<V | undefined> | undefined;
  load(state: S, signal: AbortSignal): V | PromiseLike<V>;
  /** Gets the loaded value if the flight has not been disowned. The callers wait for its promise. */
  keep?(state: S, value: V): unknown;
  /** Called on the caller who started the flight, when its oldest attempt times out and others go on. */
  onOverdue?(error: unknown): void;
  /** Called once, on the caller who started the flight, with the error if it failed. */
  end?(state: S, failure?: { error: unknown }): void;
}

interface Member<V, S> {
  caller: Caller<V, S>;
  hasLeft: boolean;
}

interface Outcome<V> {
  promise: Promise<V>;
  resolve(value: V | Promise<V>): void;
  reject(error: unknown): void;
}

function outcome<V>(): Outcome<V> {
  let resolve!: Outcome<V>["resolve"];
  let reject!: Outcome<V>["reject"];
  const promise = new Promise<V>((onValue, onError) => {
    resolve = onValue;
    reject = onError;
  });
  return { promise, resolve, reject };
}

interface Attempt<V, S> {
  starter: Member<V, S>;
  controller: AbortController;
  countdown: Countdown | undefined;
  /** False once it has ended or been aborted. What it gives after that is dropped. */
  isRunning: boolean;
}

/**
 * The loads in flight, by key: one for any number of callers.
 *
 * A load may hang while new callers keep arriving, so that somebody is always waiting for it. Hence,
 * once the caller who started an attempt has left, a later caller starts another beside it. The
 * first value answers everyone. So does the newest attempt's error, but not a timeout while another
 * attempt runs. Such a flight may go on for ever, so each caller's wait has a limit of its own.
 */
export class Flights<K, V, S> {
  readonly #byKey = new Map<K, Flight<V, S>>();
  /** Those that have lost their key, and are still running. */
  readonly #disowned = new Set<Flight<V, S>>();

  /** Joins the key's flight, or starts one. The load begins in this call unless `prepare` waits. */
  run(key: K, caller: Caller<V, S>): Promise<V> {
    const running = this.#byKey.get(key);
    if (running && caller.mayJoin(running.state)) return running.join(caller);
    if (running) this.#disowned.add(running);
    const flight: Flight<V, S> = new Flight(key, caller, () => {
      if (this.#byKey.get(key) === flight) return this.#byKey.delete(key);
      this.#disowned.delete(flight);
      return false;
    });
    this.#byKey.set(key, flight);
    return flight.join(caller);
  }

  /** The state of the key's flight, if it has one. */
  stateOf(key: K): S | undefined {
    return this.#byKey.get(key)?.state;
  }

  /** The key's flight still answers the callers that it has, but is neither kept nor joined. */
  disown(key: K): void {
    const flight = this.#byKey.get(key);
    if (flight === undefined) return;
    this.#byKey.delete(key);
    this.#disowned.add(flight);
  }

  /** Disowns the flights whose keys match, or all of them. */
  disownAll(matches?: (key: K) => boolean): void {
    for (const key of this.#byKey.keys()) if (matches?.(key) ?? true) this.disown(key);
  }

  /** Rejects every waiting caller, and aborts every load. */
  abortAll(reason: unknown): void {
    for (const flight of [...this.#byKey.values(), ...this.#disowned]) flight.fail(reason);
  }
}

class Flight<V, S> {
  readonly state: S;
  readonly #key: unknown;
  readonly #founder: Caller<V, S>;
  /** Takes the flight out of its table, and says whether it still had its key. */
  readonly #land: () => boolean;
  /** For the callers who came while the first attempt was the only one in sight. They share its limit. */
  readonly #early = outcome<V>();
  readonly #earlyMembers = new Set<Member<V, S>>();
  /** For the others. */
  #late: Outcome<V> | undefined;
  /** Those still running, oldest first. */
  #attempts: Attempt<V, S>[] = [];
  #started = 0;
  /** Callers who are still there, background ones aside. */
  #waiting = 0;
  /** Those who came after the newest attempt's starter had left. The latest starts the next one. */
  #successors: Set<Member<V, S>> | undefined;
  /** Runs during the wait between two attempts. */
  #wait: Timer | undefined;
  /** Whether the oldest attempt has timed out while others went on. */
  #isOverdue = false;
  #isOver = false;

  constructor(key: unknown, founder: Caller<V, S>, land: () => boolean) {
    this.state = founder.begin();
    this.#key = founder.label ?? key;
    this.#founder = founder;
    this.#land = land;
  }

  join(caller: Caller<V, S>): Promise<V> {
    const member = { caller, hasLeft: false };
    if (!caller.background) this.#waiting++;
    const newest = this.#attempts.at(-1)?.starter;
    const { signal, timeout, isRetry = isRetrySignal(signal) } = caller;
    // Past a timeout, the retries of a load that asks for its own key must stop starting each other.
    const isSuccessor = newest !== undefined && (isRetry ? !this.#isOverdue : newest.hasLeft);
    const isLate = isSuccessor || this.#started > 1;
    if (isLate) this.#late ??= outcome();
    else this.#earlyMembers.add(member);
    const { promise } = (isLate && this.#late) || this.#early;
    if (newest === undefined) this.#start(member);
    else if (isSuccessor && !signal?.aborted) {
      this.#successors ??= new Set();
      this.#successors.add(member);
      this.#retry();
    }
    this.#holdProcess();
    const result = unlessAborted(promise, signal, () => this.#leave(member, signal?.reason));
    if (timeout === undefined || newest === undefined) return result;
    if (!isLate && timeout >= (newest.caller.timeout ?? Number.POSITIVE_INFINITY)) return result;
    return deadline(result, timeout, "the wait")
      .wait()
      .catch((error: unknown) => {
        if (!isTimeout(error) || this.#isOver) throw error;
        const own = this.#timeoutError(timeout);
        this.#leave(member, own);
        throw own;
      });
  }

  fail(error: unknown): void {
    if (this.#isOver) return;
    this.#finish();
    this.#reject(error);
    this.#founder.end?.(this.state, { error });
    this.#abort(this.#attempts, error);
  }

  #start(starter: Member<V, S>): void {
    const attempt = {
      starter,
      controller: new AbortController(),
      countdown: undefined,
      isRunning: true,
    };
    const { signal, isRetry = isRetrySignal(signal) } = starter.caller;
    if (this.#started > 0 || isRetry) Object.assign(attempt.controller.signal, { [RETRY]: true });
    this.#attempts.push(attempt);
    this.#successors = undefined;
    if (signal !== undefined || this.#started > 0) {
      const onWaited = (): void => {
        this.#wait = undefined;
        this.#retry();
      };
      this.#wait = backgroundTimer(onWaited, doubled(FIRST_WAIT, this.#started, LONGEST_WAIT));
    }
    void this.#run(attempt, this.#started++ > 0);
  }

  #retry(): void {
    if (this.#wait !== undefined) return;
    const successor = [...(this.#successors ?? [])].at(-1);
    if (successor) this.#start(successor);
  }

  async #run(attempt: Attempt<V, S>, isRetry: boolean): Promise<void> {
    const { caller } = attempt.starter;
    const { signal } = attempt.controller;
    try {
      const preparing = caller.prepare?.(this.state, signal, isRetry);
      if (preparing) {
        // What `prepare` waits for has limits of its own, on timers that let the process exit.
        if (caller.timeout !== undefined) this.#limit(attempt, Number.POSITIVE_INFINITY);
        const found = await preparing;
        if (!attempt.isRunning) return;
        if (found !== undefined) return this.#succeed(attempt, found, false);
      }
      if (caller.timeout !== undefined) this.#limit(attempt, caller.timeout);
      const value = await caller.load(this.state, signal);
      if (value === undefined) throw undefinedValue("load's result");
      if (attempt.isRunning) this.#succeed(attempt, value, true);
    } catch (error) {
      if (attempt.isRunning) this.#drop(attempt, error);
    }
  }

  #limit(attempt: Attempt<V, S>, milliseconds: number): void {
    attempt.countdown?.cancel();
    attempt.countdown = new Countdown(milliseconds, () => {
      const error = this.#timeoutError(milliseconds);
      if (this.#attempts.length > 1) this.#outlive(attempt, error);
      else this.#drop(attempt, error);
      attempt.controller.abort(error);
    });
    attempt.countdown.hold(this.#waiting > 0);
  }

  #timeoutError(milliseconds: number): Error {
    return codedError(
      "CACHE_TIMEOUT",
      `the load of ${show(this.#key)} took more than ${milliseconds} ms: its origin may be ` +
        "slow, or it may be waiting for its own key through a nested call",
    );
  }

  #succeed(winner: Attempt<V, S>, value: V, isLoaded: boolean): void {
    this.#remove(winner);
    const ownsKey = this.#finish();
    try {
      const kept = isLoaded && ownsKey && winner.starter.caller.keep?.(this.state, value);
      this.#resolve(kept instanceof Promise ? kept.then(() => value) : value);
    } catch (error) {
      this.#reject(error);
    }
    this.#founder.end?.(this.state);
    this.#abort(this.#attempts, undefined);
  }

  #drop(attempt: Attempt<V, S>, error: unknown): void {
    const isNewest = attempt === this.#attempts.at(-1);
    this.#remove(attempt);
    if (isNewest) this.fail(error);
  }

  /** Goes on without an attempt that has timed out. */
  #outlive(attempt: Attempt<V, S>, error: Error): void {
    const isOldest = attempt === this.#attempts[0];
    this.#remove(attempt);
    if (!isOldest) return;
    this.#isOverdue = true;
    this.#early.reject(error);
    for (const member of this.#earlyMembers) this.#leave(member, error);
    if (!this.#isOver) this.#founder.onOverdue?.(error);
  }

  #resolve(value: V | Promise<V>): void {
    this.#early.resolve(value);
    this.#late?.resolve(value);
  }

  #reject(error: unknown): void {
    this.#early.reject(error);
    this.#late?.reject(error);
  }

  #leave(member: Member<V, S>, reason: unknown): void {
    if (this.#isOver || member.hasLeft) return;
    member.hasLeft = true;
    // A refresh has no caller of its own who could give up, so the first to join it stands in.
    for (const { starter } of this.#attempts)
      starter.hasLeft ||= starter.caller.background === true;
    this.#successors?.delete(member);
    this.#earlyMembers.delete(member);
    this.#waiting--;
    this.#holdProcess();
    if (this.#waiting > 0) return;
    const unlimited = this.#attempts.filter(({ starter }) => starter.caller.timeout === undefined);
    if (unlimited.length === this.#attempts.length) this.fail(reason);
    else this.#abort(unlimited, reason);
  }

  /** Returns whether the flight still had its key. */
  #finish(): boolean {
    this.#isOver = true;
    this.#successors = undefined;
    clearTimeout(this.#wait);
    return this.#land();
  }

  #remove(attempt: Attempt<V, S>): void {
    attempt.isRunning = false;
    attempt.countdown?.cancel();
    this.#attempts = this.#attempts.filter((other) => other.isRunning);
  }

  #abort(attempts: Attempt<V, S>[], reason: unknown): void {
    for (const attempt of attempts) this.#remove(attempt);
    for (const attempt of attempts) attempt.controller.abort(reason);
  }

  /** A process with nothing else to do must not exit on a caller who is waiting. */
  #holdProcess(): void {
    for (const { countdown } of this.#attempts) countdown?.hold(this.#waiting > 0);
    holdProcess(this.#wait, Boolean(this.#successors?.size));
  }
}
