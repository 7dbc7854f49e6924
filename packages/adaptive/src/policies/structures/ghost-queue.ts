/** Up to this capacity a queue spends memory on spare cells. */
const ROOMY_CAPACITY = 1 << 17;

/** The queue starts afresh at this ticket, so that tickets stay 32-bit integers. */
const LAST_TICKET = 2 ** 31 - 1;

const NONE = new Int32Array(2);

/**
 * The hashes of evicted keys, oldest first. It allocates at the first `add`, when the cache is full,
 * and without a pause: the system hands out zeroed pages as they are first touched.
 *
 * Each hash gets the next ticket, and the ticket's low bits are its cell in a ring. `buckets` holds
 * the newest ticket of each chain, `ring[2 * cell]` the hash, and `ring[2 * cell + 1]` the next older
 * ticket of its chain, inverted once the hash has been taken. Nothing is ever unlinked: a chain ends
 * at the first ticket below `tail`, so forgetting the oldest hash only moves `tail`.
 */
export class GhostQueue {
  size = 0;
  /** The length of the ring. Cells are numbered from 0. */
  readonly cells: number;
  private readonly capacity: number;
  private ring = NONE;
  private buckets = NONE;
  private shift = 31;
  /** Random, so that nobody can choose keys for one chain. It never affects a result. */
  private readonly factor = (Math.random() * 2 ** 32) | 1;
  private head = 1;
  private tail = 1;

  constructor(capacity: number) {
    this.capacity = Math.min(Math.max(Math.floor(capacity), 1), 2 ** 28) | 0;
    // A taken hash keeps its cell. When those fill the spare cells, the oldest hashes go early.
    const wanted = this.capacity > ROOMY_CAPACITY ? this.capacity : 2 * this.capacity;
    this.cells = 1 << (32 - Math.clz32(wanted - 1));
  }

  /** The cell of a hash, or -1. */
  find(hash: number): number {
    const { ring, tail } = this;
    let ticket = this.buckets[Math.imul(hash, this.factor) >>> this.shift]!;
    while (ticket >= tail) {
      const cell = ticket & (this.cells - 1);
      const link = ring[(cell << 1) | 1]!;
      if (ring[cell << 1] === hash) return link < 0 ? -1 : cell;
      ticket = link ^ (link >> 31);
    }
    return -1;
  }

  /** Forgets a hash, and returns the cell it had, or -1. */
  take(hash: number): number {
    const cell = this.find(hash);
    if (cell >= 0) {
      this.ring[(cell << 1) | 1]! ^= -1;
      this.size--;
    }
    return cell;
  }

  /** A `Recall` of these ghosts, each as a key that was used so many times. It keeps nothing else alive. */
  recall(uses = 1): (hash: number) => number {
    return (hash) => (this.take(hash) < 0 ? 0 : uses);
  }

  /** Remembers a hash that it may have already, and returns its cell. */
  renew(hash: number): number {
    this.take(hash);
    return this.add(hash);
  }

  /** Remembers a hash, forgetting the oldest when full, and returns its cell. */
  add(hash: number): number {
    if (this.ring === NONE || this.head === LAST_TICKET) this.allocate();
    if (this.size === this.capacity) this.dropOldest();
    const { ring, buckets, head } = this;
    const cell = head & (this.cells - 1);
    if (head - this.tail === this.cells) {
      if (ring[(cell << 1) | 1]! >= 0) this.size--;
      this.tail++;
    }
    const bucket = Math.imul(hash, this.factor) >>> this.shift;
    ring[cell << 1] = hash;
    ring[(cell << 1) | 1] = buckets[bucket]!;
    buckets[bucket] = head;
    this.head = head + 1;
    this.size++;
    return cell;
  }

  /** Forgets the oldest hash, if there is one. */
  dropOldest(): void {
    if (this.size === 0) return;
    const ring = this.ring;
    const mask = this.cells - 1;
    let tail = this.tail;
    while (ring[((tail & mask) << 1) | 1]! < 0) tail++;
    this.tail = tail + 1;
    this.size--;
  }

  private allocate(): void {
    this.ring = new Int32Array(2 * this.cells);
    this.buckets = new Int32Array(this.cells);
    this.shift = Math.clz32(this.cells - 1);
    this.head = 1;
    this.tail = 1;
    this.size = 0;
  }
}
