import { fchownSync, lchownSync, statSync } from "node:fs";
import { dirname } from "node:path";

/**
 * When root has just made a file or a folder in another user's folder, gives it to that user.
 * Otherwise one run under sudo, or in a container, would lock the user out of their own cache.
 *
 * @param fd The file, if it is open. Unlike its path, that cannot be swapped for another meanwhile.
 */
export function inheritOwner(path: string, fd?: number): void {
  if (process.geteuid?.() !== 0) return;
  try {
    const { uid, gid } = statSync(dirname(path));
    if (uid === 0) return;
    if (fd === undefined) lchownSync(path, uid, gid);
    else fchownSync(fd, uid, gid);
  } catch {
    // Some mounts and containers let root change no owner. The cache still works for root.
  }
}
