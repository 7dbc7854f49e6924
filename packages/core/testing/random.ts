/** A repeatable source of integers from 0 to just under a bound: the Park-Miller generator. */
export function seededRandom(seed: number) {
  let state = seed * 7919 + 1;
  return (bound: number) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * bound);
  };
}
