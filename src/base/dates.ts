import { LitdocError } from './errors.ts';

const DAY = 86_400_000;
const UNITS: Record<string, number> = {
  minute: 60_000,
  hour: 3_600_000,
  day: DAY,
  week: 7 * DAY,
  month: 30 * DAY,
  year: 365 * DAY,
};

/** Milliseconds. A plain date means its first moment here, where git would take the present time of day. */
export function parseDate(text: string, flag: string, now: number = Date.now()): number {
  const [, amount, unit = ''] = /^(\d+)[ .]*([a-z]+?)s?(?:[ .]ago)?$/.exec(text.replace('yesterday', '1 day')) ?? [];
  if (Object.hasOwn(UNITS, unit)) return now - Number(amount) * (UNITS[unit] as number);
  const [, day, time = '00:00'] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d.*))?$/.exec(text) ?? [];
  const moment = Date.parse(`${day}T${time.replace(' ', '')}`);
  // JavaScript reads 30 February as a day in March.
  if (!Number.isNaN(moment) && new Date(day as string).toISOString().startsWith(day as string)) return moment;
  throw new LitdocError(`${flag} cannot be "${text}"`, 'Give a date such as 2026-07-01 or "3 weeks ago".');
}

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
