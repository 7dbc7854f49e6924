import timersModule from "node:timers";

/*
 * A connection outlives a test that fakes the global timers, and would wait for ever on a timer that
 * the test then threw away. So this package schedules only through these, which are taken at load,
 * or as soon as the real ones are back if they were faked even then.
 */
let timers = { ...timersModule };
let areReal = isReal(timers.setTimeout);

export function setTimeout(callback: () => void, milliseconds: number): NodeJS.Timeout {
  return bestTimers().setTimeout(callback, milliseconds);
}

export function setInterval(callback: () => void, milliseconds: number): NodeJS.Timeout {
  return bestTimers().setInterval(callback, milliseconds);
}

export function setImmediate(callback: () => void): void {
  bestTimers().setImmediate(callback);
}

export function clearTimeout(timer: NodeJS.Timeout | undefined): void {
  bestTimers().clearTimeout(timer);
}

export function clearInterval(timer: NodeJS.Timeout | undefined): void {
  bestTimers().clearInterval(timer);
}

/** Jest can fake `process.nextTick` before anything is loaded. Its fakes have a `clock`. */
export const nextTick: (callback: () => void) => void =
  "clock" in process.nextTick ? setImmediate : process.nextTick;

/** Resolves after a pause, which keeps the process alive only if `holds`. */
export function pause(milliseconds: number, holds = false): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds);
    if (!holds) timer.unref();
  });
}

/** Milliseconds between ticks, and the gap between two from which the program counts as busy. */
const TICK = 5;
const STALL = 15;
/**
 * The most milliseconds that one stall counts for. The first counts for a tick, and each further
 * one in a row for a tick more, so that a program that is always busy still notices a dead server.
 */
const MOST_PER_STALL = 50;

/** Hears each tick, and returns whether it wants the next. */
type Listener = (time: number) => boolean;

const listeners = new Set<Listener>();
let ticker: NodeJS.Timeout | undefined;
let holders = 0;
let stalls = 0;
/** This clock and the real one, at the last tick. */
let time = 0;
let tickedAt = 0;

/** Real milliseconds, from the one clock that no library of fake timers replaces. */
export function realTime(): number {
  return process.uptime() * 1000;
}

/**
 * Milliseconds on the clock of all deadlines. It nearly stands still while the program blocks the
 * event loop, when no request is sent and no reply is read: that time is not the server's.
 */
export function now(): number {
  bestTimers();
  if (ticker === undefined) start();
  return time + Math.min(realTime() - tickedAt, TICK);
}

/** Calls `listener` at each tick, until it returns false. */
export function onTick(listener: Listener): void {
  listeners.add(listener);
  if (ticker === undefined) start();
}

/** Counts one more or one fewer reason for the ticks to keep the process alive. */
export function holdProcess(change: 1 | -1): void {
  holders += change;
  if (holders === 0) ticker?.unref();
  else ticker?.ref();
}

/** The fakes of Jest, Vitest and Sinon have a `clock`, and those of node:test another name. */
function isReal(set: typeof timersModule.setTimeout): boolean {
  return set.name === "setTimeout" && !("clock" in set);
}

function bestTimers(): typeof timers {
  if (areReal || timers.setTimeout === timersModule.setTimeout) return timers;
  timers.clearInterval(ticker);
  timers = { ...timersModule };
  areReal = isReal(timers.setTimeout);
  if (ticker !== undefined) start();
  return timers;
}

function start(): void {
  const real = realTime();
  time += real - tickedAt;
  tickedAt = real;
  stalls = 0;
  ticker = setInterval(tick, TICK);
  if (holders === 0) ticker.unref();
}

function tick(): void {
  const real = realTime();
  const gap = real - tickedAt;
  stalls = gap > STALL ? stalls + 1 : 0;
  time += stalls === 0 ? gap : Math.min(gap, stalls * TICK, MOST_PER_STALL);
  tickedAt = real;
  for (const listener of listeners) if (!listener(time)) listeners.delete(listener);
  if (listeners.size > 0) return;
  clearInterval(ticker);
  ticker = undefined;
}
