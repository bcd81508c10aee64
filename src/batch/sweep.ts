import { GraphError, messageOf } from '../../runtime/errors.ts';
import type { Port } from '../../runtime/ports.ts';
import { parseQuantity } from '../formats/quantity.ts';
import { labelOf, refuseTooMany, type Source } from './rows.ts';

/** A row for each value of a list, such as `10,20,40` or `0,1;0,2`, or of a range, such as `0.1..0.3:0.05`. */
export function sweepSource(input: string, port: Port, text: string): Source {
  const [type] = port.types;
  try {
    const values = type === 'number' && text.includes('..') ? rangeOf(text, port) : listOf(text, type);
    const rows = values.map((value) => ({
      name: labelOf(input, value, type === 'file'),
      settings: { [input]: value },
    }));
    return { flag: '--sweep', inputs: [input], rows };
  } catch (error) {
    throw new GraphError(`--sweep ${input}=${text}: ${messageOf(error)}`);
  }
}

function listOf(text: string, type: string): string[] {
  const hasSemicolons = text.includes(';');
  const values = text
    .split(hasSemicolons ? ';' : ',')
    .map((value) => value.trim())
    .filter(Boolean);
  if (values.length === 0) throw new Error('There are no values.');
  if (hasSemicolons || (type !== 'number' && type !== 'vector')) return values;
  // 0,1,0,2 repeats a value, "0,1, 0,2" has two kinds of comma, and no one counts 0,05 as two numbers.
  const isDoubtful =
    new Set(values).size < values.length || (/,\s/.test(text) && /\d,\d/.test(text)) || /,0\d/.test(text);
  if (!isDoubtful) return values;
  throw new Error(
    'Some of these commas may belong to the values. Put semicolons between values, as in "0,1;0,2".',
  );
}

function rangeOf(text: string, { unit }: Port): string[] {
  const parts = /^([^:;]+)\.\.([^:;]+)(?::([^:;]+))?$/.exec(text)?.slice(1);
  if (!parts || text.indexOf('..') !== text.lastIndexOf('..'))
    throw new Error('A range is FROM..TO:STEP, as in 10..50:5.');
  const [from, to, step] = parts.map((part = '1') => parseQuantity(part, unit));
  if (parts[2] === undefined && !(Number.isInteger(from) && Number.isInteger(to))) {
    throw new Error('A range of fractions needs a step, as in 0.1..0.3:0.05.');
  }
  if (step === 0) throw new Error('The step cannot be 0.');
  // The margin keeps the last value, which rounding may put a hair beyond the end.
  const count = Math.floor(Math.abs((to - from) / step) + 1e-9) + 1;
  refuseTooMany(count);
  const stride = Math.abs(step) * Math.sign(to - from);
  return Array.from({ length: count }, (_, index) => {
    const value = from + index * stride;
    return String(Math.abs(value) < 1e-9 * Math.abs(step) ? 0 : Number(value.toPrecision(12)));
  });
}
