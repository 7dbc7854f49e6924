import { getHeapSpaceStatistics, getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { UserError } from "../user-error.ts";

const MIB = 1024 * 1024;

/** The most that V8 sets aside for new objects. It counts in its limit, but holds no index. */
const YOUNG_MIB = Number.parseInt(process.versions.node, 10) < 23 ? 48 : 192;

/** Half of the longest string that V8 can hold. */
const LARGEST_FILE_MIB = 256;

/** Decoding and parsing hold several copies of a file at once, at up to two bytes a character. */
const HEAP_PER_FILE_BYTE = 16;

/** The share of the heap that documents may fill. The rest is for searches and their caches. */
const FULL = 0.7;

/** Garbage is collected only past this share, so that a nearly full heap is not collected nonstop. */
const COLLECT_AT = 0.8;

const flagged = [
  ...`${process.env.NODE_OPTIONS} ${process.execArgv.join(" ")}`.matchAll(
    /--max[-_]old[-_]space[-_]size=([1-9]\d*)/g,
  ),
].at(-1)?.[1];
const wholeMib = Math.floor(getHeapStatistics().heap_size_limit / MIB);
const HEAP_MIB = flagged ? Number(flagged) : Math.max(wholeMib - YOUNG_MIB, wholeMib >> 1);

/** The largest document file that this process reads. */
export const MAX_FILE_MIB = Math.min(LARGEST_FILE_MIB, Math.floor(HEAP_MIB / HEAP_PER_FILE_BYTE));

/** Why a file of this size is refused, and what to do about it. */
export function tooLarge(bytes: number): string {
  if (bytes > LARGEST_FILE_MIB * MIB) return `it is larger than ${LARGEST_FILE_MIB} MiB; split it`;
  const advice = howToRaise(Math.ceil(bytes / MIB) * HEAP_PER_FILE_BYTE);
  return `it is larger than ${MAX_FILE_MIB} MiB, the limit with a ${HEAP_MIB} MiB heap; ${advice}`;
}

function howToRaise(mib: number): string {
  return `raise it with NODE_OPTIONS=--max-old-space-size=${2 ** Math.ceil(Math.log2(mib))}`;
}

/** The heap has no room for a file's documents. The message does not name the file. */
export class HeapFull extends UserError {
  constructor() {
    super(`it does not fit the limit of a ${HEAP_MIB} MiB heap; ${howToRaise(HEAP_MIB * 2)}`);
  }
}

/** The bytes that documents may still take. Garbage counts as taken. */
export function room(share = FULL): number {
  const used = getHeapSpaceStatistics()
    .filter(({ space_name }) => space_name !== "new_space")
    .reduce((sum, { space_used_size }) => sum + space_used_size, 0);
  return HEAP_MIB * MIB * share - used;
}

/** Throws `HeapFull` unless there is room for `bytes` more. V8 itself would end the process. */
export function needRoom(bytes = 0): void {
  if (room(COLLECT_AT) > bytes) return;
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  if (room() < bytes) throw new HeapFull();
}

/** Asking V8 takes microseconds, which is too long to spend on every record. */
const STEPS_PER_CHECK = 1024;
let steps = 0;

/** `needRoom` for a loop whose every step keeps a little memory. */
export function watchRoom(): void {
  if (++steps % STEPS_PER_CHECK === 0) needRoom();
}
