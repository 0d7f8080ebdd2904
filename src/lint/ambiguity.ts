import { MOST_CANDIDATES } from '../names/ids.ts';
import type { Finding } from './problem.ts';

export function ambiguity(id: string, addresses: readonly string[]): Pick<Finding, 'rule' | 'message'> {
  return {
    rule: 'ambiguous-id',
    message: `"${id}" may mean ${addresses.join(', ')}${addresses.length < MOST_CANDIDATES ? '' : ', …'}: declare that ID on one, or link to it by its path`,
  };
}
