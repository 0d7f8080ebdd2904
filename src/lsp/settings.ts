// The client's settings, and what the features make of the server's capabilities.
import type { ServerCapabilities } from 'vscode-languageserver';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** From `{ features: { hover: false } }`, which may be under the key `litdoc`. Undefined if it names no features. */
export function switchesIn(settings: unknown): Record<string, unknown> | undefined {
  const own = isRecord(settings) && isRecord(settings.litdoc) ? settings.litdoc : settings;
  return isRecord(own) && isRecord(own.features) ? own.features : undefined;
}

function merged(one: unknown, other: unknown): unknown {
  if (Array.isArray(one) && Array.isArray(other)) return [...new Set([...one, ...other])];
  if (!isRecord(one) || !isRecord(other)) return other ?? one;
  return Object.fromEntries(Object.keys({ ...one, ...other }).map((key) => [key, merged(one[key], other[key])]));
}

export function mergeCapabilities(parts: readonly ServerCapabilities[]): ServerCapabilities {
  return parts.reduce<unknown>(merged, {}) as ServerCapabilities;
}
