// Numbers as the explorer writes them, in English whatever the browser's language.

export const grouped = (value: number): string => value.toLocaleString('en');

export const decimal = (value: number, maximumFractionDigits = 2): string =>
  value.toLocaleString('en', { maximumFractionDigits }).replace('-', '−');

export const significant = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: 4 }).replace('-', '−');

export const counted = (count: number, noun: string): string =>
  `${decimal(count)} ${noun}${count === 1 ? '' : 's'}`;
