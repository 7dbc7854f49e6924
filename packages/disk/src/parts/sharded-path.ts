import { join } from "node:path";
import { checkString, outOfRange } from "@cache/core/arguments";
import { listFolder } from "../files/files.ts";

const HASH = /^[\w-]{1,200}$/;
const EXTENSION = /^[\w.-]{0,50}$/;
const SHORT_SHARD = "_";

/** Whether a value can name a sharded file. */
export function isHash(value: unknown): value is string {
  return typeof value === "string" && HASH.test(value);
}

/** Accepts what can name a sharded file. */
export function checkHash(hash: string): string {
  if (isHash(checkString("hash", hash))) return hash;
  throw outOfRange("hash", "1 to 200 letters, digits, - or _", hash);
}

/** Accepts what can end a sharded file's name. */
export function checkExtension(ext: string): string {
  if (EXTENSION.test(checkString("ext", ext))) return ext;
  throw outOfRange("ext", "up to 50 letters, digits, dots, - or _", ext);
}

/**
 * `{root}/{hash[0:2]}/{hash[2:]}{ext}`, or `{root}/_/{hash}{ext}` for a hash of one or two
 * characters. A hash has only letters, digits, `-` and `_`, and `ext` may also have dots; anything
 * else is a RangeError, so the result is always inside `root`.
 */
export function shardedPath(root: string, hash: string, ext = ""): string {
  if (checkString("root", root) === "") throw outOfRange("root", "the path of a folder", root);
  checkHash(hash);
  checkExtension(ext);
  return hash.length < 3
    ? join(root, SHORT_SHARD, hash + ext)
    : join(root, hash.slice(0, 2), hash.slice(2) + ext);
}

/** The name of the folder that holds a hash's file. */
export function shardOf(hash: string): string {
  return hash.length < 3 ? SHORT_SHARD : hash.slice(0, 2);
}

/** The names of the folders under `root` that can hold files. */
export function shardsIn(root: string): string[] {
  return listFolder(root).filter(
    (shard) => shard === SHORT_SHARD || (shard.length === 2 && isHash(shard)),
  );
}

/** The hashes of the files in one such folder. Other names are passed over. */
export function hashesIn(root: string, shard: string, ext: string): string[] {
  const short = shard === SHORT_SHARD;
  const hashes: string[] = [];
  for (const name of listFolder(join(root, shard))) {
    if (!name.endsWith(ext)) continue;
    const hash = (short ? "" : shard) + name.slice(0, name.length - ext.length);
    if (isHash(hash) && (short ? hash.length < 3 : hash.length >= 3)) hashes.push(hash);
  }
  return hashes;
}
