// Which facts are worth keeping.
import { Facts, NAMELESS } from './facts.ts';

/** Facts that this run did not use are kept up to this share of the used ones, for other commands and branches. */
const SPARE_SHARE = 0.5;
const LEAST_SPARE = 20_000;

/** Those that were used and the newest others, up to `leastSpare` or a share; and all that their proofs list. */
export function factsToKeep(facts: Facts, leastSpare: number = LEAST_SPARE): number[] {
  const kept = new Set<number>();
  const keep = (fact: number): void => {
    if (kept.has(fact)) return;
    kept.add(fact);
    const proof = facts.bestProof(fact);
    if (proof) facts.readsOf(proof).forEach(keep);
  };
  const named: number[] = [];
  for (let fact = facts.count - 1; fact > 0; fact--) if (facts.nameOf(fact) !== NAMELESS) named.push(fact);
  for (const fact of named) if (facts.isUsed(fact)) keep(fact);
  const most = kept.size + Math.max(leastSpare, kept.size * SPARE_SHARE);
  for (const fact of named) if (kept.size < most) keep(fact);
  return [...kept].sort((a, b) => a - b);
}

/** A copy without what has not been used since the last one, for a program that keeps running and saves nothing. */
export function pruned(facts: Facts): Facts {
  const copy = new Facts();
  const kept = factsToKeep(facts, 0);
  const numbers = new Int32Array(facts.count);
  for (const fact of kept) numbers[fact] = copy.add(facts.nameOf(fact), facts.keyOf(fact) ?? '', facts.valueOf(fact));
  for (const fact of kept) {
    const proof = facts.bestProof(fact);
    if (proof)
      copy.addProof(
        numbers[fact] as number,
        facts.readsOf(proof).map((read) => numbers[read] as number),
      );
  }
  return copy;
}
