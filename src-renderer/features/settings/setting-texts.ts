import { InputError } from '#shared/errors.ts';
import { readAmount, writeNumber } from '#renderer/ui/number-text.ts';

// Twelve digits, or 7% would show as 7.000000000000001.
const tidy = (value: number) => Number(value.toPrecision(12));

export const readPercent = (text: string) => tidy(readAmount(text.replace('%', '')) / 100);
export const writePercent = (share: number) => writeNumber(tidy(share * 100));

export function readCurrency(text: string): string {
  if (Intl.supportedValuesOf('currency').includes(text.toUpperCase())) return text.toUpperCase();
  if (text.length > 4 || /\d/.test(text)) throw new InputError(`"${text}" is not a currency. Write it like EUR or €.`);
  return text;
}
