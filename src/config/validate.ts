import { didYouMean } from '../base/words.ts';
import type { Schema } from './schema.ts';

export interface Violation {
  message: string;
  hint?: string;
}

function hasType(value: unknown, type: string): boolean {
  if (type === 'integer') return Number.isInteger(value);
  return type === (Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value);
}

function checkKeys(value: object, schema: Schema, where: string): Violation | undefined {
  const known = schema.properties ?? {};
  for (const [key, child] of Object.entries(value)) {
    const path = where ? `${where}.${key}` : key;
    const childSchema = Object.hasOwn(known, key) ? known[key] : schema.additionalProperties;
    if (!childSchema) {
      const names = Object.keys(known).filter((name) => name !== '$schema');
      return { message: `unknown key "${path}"`, hint: didYouMean(key, names) ?? `Known keys: ${names.join(', ')}.` };
    }
    if (schema.propertyNames && !new RegExp(schema.propertyNames.pattern).test(key)) {
      return { message: `the key "${key}" in "${where}" must be ${schema.propertyNames.description}` };
    }
    const violation = firstViolation(child, childSchema, path);
    if (violation) return violation;
  }
  const lacking = schema.required?.find((key) => !Object.hasOwn(value, key));
  return lacking === undefined ? undefined : { message: `"${where}" needs a "${lacking}"` };
}

/** Checks the few schema keywords that the config uses; a full validator would slow every hook. */
export function firstViolation(value: unknown, schema: Schema, where = ''): Violation | undefined {
  const wrong = (wanted: string, hint?: string): Violation => ({
    message: `${where ? `"${where}"` : 'the config'} must be ${wanted}, not ${JSON.stringify(value)}`,
    hint,
  });
  if (schema.enum) {
    if (schema.enum.includes(value as string)) return undefined;
    return wrong(`one of ${schema.enum.join(', ')}`, didYouMean(String(value), schema.enum));
  }
  const types = [schema.type ?? []].flat();
  if (!types.some((type) => hasType(value, type))) {
    return wrong(types.map((type) => `${/^[aio]/.test(type) ? 'an' : 'a'} ${type}`).join(' or '));
  }
  if (typeof value === 'number' && value < (schema.minimum ?? value)) return wrong(`at least ${schema.minimum}`);
  if (value === '' && schema.minLength) return wrong('some text');
  if (Array.isArray(value)) {
    return value.map((item, i) => firstViolation(item, schema.items ?? {}, `${where}[${i}]`)).find(Boolean);
  }
  return typeof value === 'object' ? checkKeys(value as object, schema, where) : undefined;
}
