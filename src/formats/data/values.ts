// From settings as they are written to what they say: aliases and merge keys are followed.
import { LIMITS } from '../../base/limits.ts';
import { type Entry, literalNode, type Node, scalarNode, textNode, UNKNOWN } from './node.ts';
import type { Part } from './parts.ts';

export function valuesOf(root: Part, text: string, path: string): Node {
  const known = new Map<Part, { node: Node; size: number }>();
  let size = 0;
  const mapOf = ({ members }: Part): Node => {
    const [merged, own]: [Entry[], Entry[]] = [[], []];
    for (const { key, name, value } of members) {
      const [label, node] = [name && convert(name), convert(value)];
      if (key !== '<<') own.push([label?.type === 'text' ? label : textNode(key ?? String(name?.scalar ?? '')), node]);
      else
        for (const map of node.type === 'list' ? node.items.toReversed() : [node])
          for (const entry of map.type === 'map' ? map.entries : []) merged.push(entry);
    }
    return { type: 'map', entries: [...merged, ...own] };
  };
  const converted = (part: Part): Node => {
    const { kind, value, inner, tag, members, scalar } = part;
    if (value !== undefined) return literalNode(value, path, text, part);
    if (inner) return tag ? { type: 'call', name: tag, args: [convert(inner)] } : convert(inner);
    if (kind === 'list' || part.isArray) return { type: 'list', items: members.map((item) => convert(item.value)) };
    return kind === 'map' || members.length > 0 ? mapOf(part) : scalarNode(scalar, text.slice(part.start, part.end));
  };
  const convert = (part: Part): Node => {
    const [seen, before] = [known.get(part), size];
    size += seen?.size ?? 1;
    if (seen) return size <= LIMITS.settingValues ? seen.node : UNKNOWN;
    const node = converted(part);
    known.set(part, { node, size: size - before });
    return node;
  };
  return convert(root);
}
