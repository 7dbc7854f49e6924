import { freemem } from "node:os";
import { copiedInto } from "@cache/core/grow";

/** The most distinct keys and requests that are replayed, however much memory there is. */
const MAX_KEYS = 16_000_000;
const MAX_REQUESTS = 2 ** 30;

/** Memory for each request: its key, twice over while the array grows, and what Belady's optimum keeps. */
const REQUEST_BYTES = 16;
/** Memory for each distinct key: here while the tables grow, and in a cache that holds half of them. */
const KEY_BYTES = 120;

/** The room allocated first. */
const FIRST_ROOM = 1 << 16;

/** A trace is past a limit. */
export class LimitError extends Error {
  constructor(amount: string, limit: number, unit: string) {
    const stated = limit.toLocaleString("en-US");
    super(`it has ${amount} the limit of ${stated} ${unit}; --first 10m replays only its start`);
  }
}

/**
 * Numbers a trace's keys in order of first use. A key is known by a 64-bit hash, so its text is never
 * kept. Among the most keys allowed, two share a hash in one trace of 100,000.
 *
 * Layout: `cells[3 * n]` is a key's number plus 1, or 0, and the two words after it are its hash.
 */
export class TraceBuilder {
  requests = new Int32Array(FIRST_ROOM);
  count = 0;
  /** Keys numbered so far, those that were only written included. */
  keys = 0;
  /** By key: the largest size that the log gives, or 0. */
  sizes = new Float64Array(FIRST_ROOM);
  hasSizes = false;
  /** Lower than the fixed limits where less memory is free. */
  readonly maxRequests: number;
  readonly maxKeys: number;
  private cells = new Int32Array(3 * 2 * FIRST_ROOM);
  private readonly first: number;

  /** @param first Later requests are left out. */
  constructor(
    first: number = Number.POSITIVE_INFINITY,
    memory: number = process.availableMemory?.() ?? freemem(),
  ) {
    this.first = first;
    this.maxRequests = Math.min(Math.floor(memory / 2 / REQUEST_BYTES), MAX_REQUESTS);
    this.maxKeys = Math.min(Math.floor(memory / 2 / KEY_BYTES), MAX_KEYS);
  }

  /** Whether it has all the requests that were asked for. */
  get isFull(): boolean {
    return this.count >= this.first;
  }

  /** Adds a request. A size that is not above zero is unknown. */
  read(key: string, size = 0): void {
    if (!this.isFull) this.add(this.numberOf(key), size);
  }

  /** The same for a key that is a 64-bit number. */
  readNumber(low: number, high: number, size: number): void {
    if (!this.isFull) this.add(this.find(low, high), size);
  }

  /** Notes the size that a write gives a key. The replay makes its own writes. */
  write(key: string, size: number): void {
    this.weigh(this.numberOf(key), size);
  }

  private add(key: number, size: number): void {
    if (this.count === this.maxRequests)
      throw new LimitError("more than", this.maxRequests, "requests");
    if (this.count === this.requests.length) {
      const room = Math.min(2 * this.count, this.maxRequests);
      this.requests = copiedInto(new Int32Array(room), this.requests);
    }
    this.requests[this.count++] = key;
    this.weigh(key, size);
  }

  private weigh(key: number, size: number): void {
    if (!(size > this.sizes[key]! && size <= Number.MAX_SAFE_INTEGER)) return;
    this.sizes[key] = Math.ceil(size);
    this.hasSizes = true;
  }

  private numberOf(key: string): number {
    let low = key.length;
    let high = 0x2545f491;
    for (let at = 0; at < key.length; at++) {
      // Each step can be undone, so keys that differ in one character never share a hash.
      low = Math.imul(low ^ key.charCodeAt(at), 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high + low, 0x85ebca6b);
      high ^= high >>> 13;
      low = (low + high) | 0;
    }
    return this.find(low, high);
  }

  private find(low: number, high: number): number {
    const at = cellOf(this.cells, low, high);
    if (this.cells[at] !== 0) return this.cells[at]! - 1;
    if (this.keys === this.maxKeys)
      throw new LimitError("more than", this.maxKeys, "distinct keys");
    this.cells[at] = ++this.keys;
    this.cells[at + 1] = low;
    this.cells[at + 2] = high;
    if (this.keys === this.sizes.length) this.grow();
    return this.keys - 1;
  }

  private grow(): void {
    const old = this.cells;
    const cells = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 3) {
      if (old[from] === 0) continue;
      const to = cellOf(cells, old[from + 1]!, old[from + 2]!);
      for (let word = 0; word < 3; word++) cells[to + word] = old[from + word]!;
    }
    this.cells = cells;
    this.sizes = copiedInto(new Float64Array(2 * this.keys), this.sizes);
  }
}

/** Where a hash is, or would go. The table is at most half full. */
function cellOf(cells: Int32Array, low: number, high: number): number {
  const mask = cells.length / 3 - 1;
  const mixed = Math.imul(low ^ (low >>> 16) ^ Math.imul(high, 0xc2b2ae35), 0x9e3779b1);
  for (let cell = mixed >>> Math.clz32(mask); ; cell = (cell + 1) & mask) {
    const at = 3 * cell;
    if (cells[at] === 0 || (cells[at + 1] === low && cells[at + 2] === high)) return at;
  }
}
