import { performance } from "node:perf_hooks";
import { setTimeout } from "node:timers/promises";
import { discardFile } from "../files/files.ts";
import { Claim, listOwned } from "./owned-file.ts";

/*
 * The lock only spares processes from doing the same work twice: what it guards stays correct when
 * two of them overlap. So nobody waits long for a holder, who may be stopped, or gone in a way that
 * cannot be seen from here.
 */

/** Milliseconds of waiting for one holder, after which its lock no longer counts. */
const HOLDER_PATIENCE = 1500;
/** Milliseconds of waiting in all, while holders follow one another. */
const PATIENCE = 2500;
/** Longest pause between attempts, in milliseconds. */
const MAX_BACKOFF = 50;

/** Locks that no longer count. A holder that still runs makes its file again when it renews it. */
const overdue = new Set<string>();

/**
 * The lock, or the files of the others who want it. Each contender makes its own file and then looks
 * for others: of two that overlap, at least one sees the other.
 */
function contend(folder: string): Claim | string[] {
  const claim = new Claim(folder, "lock");
  const rivals: string[] = [];
  try {
    for (const { path, owner } of listOwned(folder, "lock")) {
      if (path === claim.path) continue;
      if (owner === "dead" || overdue.has(path)) discardFile(path);
      else rivals.push(path);
    }
  } catch (error) {
    claim.release();
    throw error;
  }
  if (rivals.length === 0) return claim;
  claim.release();
  return rivals;
}

/** Takes a folder's lock across processes, or returns undefined if another wants it. */
export function tryLock(folder: string): Claim | undefined {
  const outcome = contend(folder);
  return outcome instanceof Claim ? outcome : undefined;
}

/** Waits for the lock. Resolves to undefined if that takes too long: the caller goes on without it. */
export async function lock(folder: string): Promise<Claim | undefined> {
  const giveUp = performance.now() + PATIENCE;
  const firstSeen = new Map<string, number>();
  for (let attempt = 1; ; attempt++) {
    const outcome = contend(folder);
    if (outcome instanceof Claim) return outcome;
    const now = performance.now();
    for (const path of outcome) {
      const since = firstSeen.get(path) ?? now;
      firstSeen.set(path, since);
      if (now - since <= HOLDER_PATIENCE) continue;
      overdue.add(path);
      discardFile(path);
    }
    if (now > giveUp) return undefined;
    await setTimeout(Math.random() * Math.min(MAX_BACKOFF, 2 ** attempt));
  }
}
