/** Numbers and money in the planner's locale. Times are in time-format.ts. */

const numberFormats = new Map<string, Intl.NumberFormat>();

/** Making a format costs far more than using one, and a grid uses thousands. */
export function formatWith(value: number, options: Intl.NumberFormatOptions): string {
  const key = JSON.stringify(options);
  const format = numberFormats.get(key) ?? new Intl.NumberFormat(navigator.language, options);
  numberFormats.set(key, format);
  return format.format(value);
}

export function formatNumber(value: number, mostDecimals = 2): string {
  return formatWith(value, { maximumFractionDigits: mostDecimals, signDisplay: 'negative' });
}

/** `0.006` is `0.6%`. */
export function formatPercent(share: number, mostDecimals = 1): string {
  return formatWith(share, { style: 'percent', maximumFractionDigits: mostDecimals, signDisplay: 'negative' });
}

/** `1 order`, `1,200 orders`. */
export function formatCount(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

export interface MoneyStyle {
  /** A change, with its plus or minus. */
  signed?: boolean;
  /** For an axis: `€180K`. */
  compact?: boolean;
  /** A larger amount that is shown with it. */
  beside?: number;
}

/** `currency` is an ISO code or a sign. Cents show only on small amounts that have them, and not beside large ones. */
export function formatMoney(
  value: number,
  currency?: string,
  { signed, compact, beside = 0 }: MoneyStyle = {},
): string {
  const decimals = Math.abs(value) < (beside < 1000 ? 1000 : 10) && Math.round(value * 100) % 100 !== 0 ? 2 : 0;
  const options: Intl.NumberFormatOptions = {
    signDisplay: signed ? 'exceptZero' : 'negative',
    ...(compact
      ? { notation: 'compact', maximumSignificantDigits: 4 }
      : { minimumFractionDigits: decimals, maximumFractionDigits: decimals }),
  };
  if (!currency) return formatWith(value, options);
  if (/^[A-Z]{3}$/.test(currency)) return formatWith(value, { ...options, style: 'currency', currency });
  // Intl knows no bare signs, so the sign takes the place that the locale gives the euro's.
  return formatWith(value, { ...options, style: 'currency', currency: 'EUR', currencyDisplay: 'narrowSymbol' }).replace(
    '€',
    () => currency,
  );
}

/** A lowest price is rounded up, so that the figure shown is never too low. */
export function formatPriceFloor(price: number, currency?: string): string {
  const steps = price < 1000 ? 100 : 1;
  return formatMoney(Math.max(0, Math.ceil(price * steps - 1e-6) / steps), currency);
}

export function formatBytes(bytes: number): string {
  const [unit, size] = bytes < 1e6 ? (['kilobyte', 1e3] as const) : (['megabyte', 1e6] as const);
  return formatWith(bytes / size, { style: 'unit', unit, maximumSignificantDigits: 3 });
}

/** When something happened on this computer, such as a run or a backup: in its zone, not the plant's. */
export function formatTimestamp(when: number | string): string {
  return new Date(when).toLocaleString(navigator.language, { dateStyle: 'medium', timeStyle: 'short' });
}
