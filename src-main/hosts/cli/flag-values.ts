import { InvalidArgumentError } from 'commander';

/** Stricter than `Number`, which takes "", "0x10" and "Infinity". */
export function isNumber(text: string): boolean {
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
}

function numberThat(fits: (value: number) => boolean, expected: string) {
  return (text: string): number => {
    if (isNumber(text) && fits(Number(text))) return Number(text);
    throw new InvalidArgumentError(`Give ${expected}.`);
  };
}

export const wholeNumber = (least: number, most: number) =>
  numberThat(
    (value) => Number.isInteger(value) && value >= least && value <= most,
    `a whole number from ${least} to ${most}`,
  );

export const seedNumber = numberThat(Number.isSafeInteger, 'a whole number');
export const threadCount = wholeNumber(1, 256);
export const positiveNumber = numberThat((value) => value > 0, 'a number above 0, such as 2.5');
export const weight = numberThat((value) => value >= 0, 'a number from 0 up');
export const probability = numberThat((value) => value >= 0 && value <= 1, 'a number from 0 to 1');
