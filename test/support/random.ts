/** A small seeded generator, so that a failure can be repeated. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
  const pick = (list) => list[below(list.length)];
  const times = (most, make) => Array.from({ length: 1 + below(most) }, (_, i) => make(i));
  return { below, pick, times };
}

/** FUZZ=100 runs a hundred times as many rounds. */
export const rounds = (quick) => quick * Number(process.env.FUZZ ?? 1);
