import { InvalidArgumentError, Option } from 'commander';

export const modelHelp = 'a LUIS, .lu, CLU, Rasa or .jsonl model file';

export function fraction(text: string): number {
  const value = text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text);
  if (/\d/.test(text) && value >= 0 && value <= 1) return Number(value.toFixed(12));
  throw new InvalidArgumentError('Give a number from 0 to 1, or a percentage such as 90%.');
}

export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };

export const thresholdOption = (): Option =>
  new Option('--threshold <score>', 'a best intent scored below this becomes None').argParser(fraction);
