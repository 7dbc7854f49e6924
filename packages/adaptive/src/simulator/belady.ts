/** For each request, the place of the next request for its key, or 0 when there is none. */
export function nextUses(trace: Int32Array): Int32Array {
  const next = new Int32Array(trace.length);
  const upcoming = new Int32Array(trace.reduce((a, b) => Math.max(a, b), 0) + 1);
  for (let at = trace.length - 1; at >= 0; at--) {
    next[at] = upcoming[trace[at]!]!;
    upcoming[trace[at]!] = at;
  }
  return next;
}

/**
 * The hits of Belady's optimum (1966), for a cache that admits every key: it evicts the entry that
 * is needed last. An entry is known by the place of its next request.
 */
export function beladyHits(next: Int32Array, capacity: number): number {
  const held = new Uint8Array(next.length);
  let heap: number[] = [];
  let size = 0;
  let unneeded = 0;
  let hits = 0;
  for (let at = 0; at < next.length; at++) {
    if (held[at] === 1) hits++;
    else if (size < capacity) size++;
    else if (unneeded > 0) unneeded--;
    else held[popHighest(heap)] = 0;

    const due = next[at]!;
    if (due === 0) {
      unneeded++;
      continue;
    }
    held[due] = 1;
    push(heap, due);
    // Places that have passed sink to the bottom, and only take up room.
    if (heap.length > 2 * size) heap = upcomingOf(heap, at);
  }
  return hits;
}

function upcomingOf(heap: number[], at: number): number[] {
  const upcoming: number[] = [];
  for (const place of heap) if (place > at) push(upcoming, place);
  return upcoming;
}

function push(heap: number[], place: number): void {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1]! < place; at = (at - 1) >> 1)
    heap[at] = heap[(at - 1) >> 1]!;
  heap[at] = place;
}

function popHighest(heap: number[]): number {
  const highest = heap[0]!;
  const last = heap.pop()!;
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1]! > heap[child]!) child++;
    if (heap[child]! <= last) break;
    heap[at] = heap[child]!;
    at = child;
  }
  if (at < heap.length) heap[at] = last;
  return highest;
}
