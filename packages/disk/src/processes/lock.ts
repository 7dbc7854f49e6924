import { performance } from "node:perf_hooks";
import { setTimeout } from "node:timers/promises";
import { codedError } from "@cache/core/errors";
import { discardFile } from "../files.ts";
import { Claim, LEASE, listOwned } from "./owned-file.ts";

/** Milliseconds: long enough to outlast a holder that can be found dead only by its lease. */
const PATIENCE = 2 * LEASE;
/** Longest pause between attempts, in milliseconds. */
const MAX_BACKOFF = 50;

/**
 * Takes a folder's lock across processes, or returns undefined if another wants it. Each contender
 * makes its own file and then looks for others: of two that overlap, at least one sees the other.
 */
export function tryLock(folder: string): Claim | undefined {
  const claim = new Claim(folder, "lock");
  let contested = true;
  try {
    const others = listOwned(folder, "lock").filter(({ path }) => path !== claim.path);
    for (const { path, owner } of others) if (owner === "dead") discardFile(path);
    contested = others.some(({ owner }) => owner !== "dead");
  } finally {
    if (contested) claim.release();
  }
  return contested ? undefined : claim;
}

/** Waits for the lock. Rejects with the code `CACHE_LOCKED` after a minute. */
export async function lock(folder: string): Promise<Claim> {
  const giveUp = performance.now() + PATIENCE;
  for (let attempt = 1; performance.now() < giveUp; attempt++) {
    const claim = tryLock(folder);
    if (claim) return claim;
    await setTimeout(Math.random() * Math.min(MAX_BACKOFF, 2 ** attempt));
  }
  throw codedError("CACHE_LOCKED", `another process has held the lock in ${folder} for a minute`);
}
