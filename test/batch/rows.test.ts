import fc from 'fast-check';
import { expect, test } from 'vitest';
import { number, text, vector } from '../../runtime/ports.ts';
import { Turns } from '../../src/batch/queue/turns.ts';
import { Uploads } from '../../src/batch/queue/uploads.ts';
import { combine } from '../../src/batch/rows.ts';
import { sweepSource } from '../../src/batch/sweep.ts';

const LENGTH = number('', { unit: 'mm' });
const sweep = (values, port = LENGTH) =>
  sweepSource('a', port, values).rows.map(({ settings }) => settings.a);

test.each([
  ['10,20,40', '10 20 40'],
  ['10, 20, 40,', '10 20 40'],
  ['0,1;0,2', '0,1 0,2'],
  ['1..4', '1 2 3 4'],
  ['0.1..0.3:0.05', '0.1 0.15 0.2 0.25 0.3'],
  ['0,3..-0,1:0,1', '0.3 0.2 0.1 0 -0.1'],
  ['10..25:10', '10 20'],
  ['1cm..2cm:5', '10 15 20'],
  ['3..3', '3'],
])('the sweep %s gives %s', (values, expected) => {
  expect(sweep(values)).toEqual(expected.split(' '));
});

test('text and vectors are lists', () => {
  expect(sweep('a..b,c', text(''))).toEqual(['a..b', 'c']);
  expect(sweep('1,2,3;4,5,6', vector(''))).toEqual(['1,2,3', '4,5,6']);
});

test.each([
  ['0,1,0,2', 'semicolons'],
  ['0,1, 1,2', 'semicolons'],
  ['0,05', 'semicolons'],
  ['0.1..0.3', 'needs a step'],
  ['1,2..5', 'needs a step'],
  ['1..5:0', 'cannot be 0'],
  ['1...5', 'FROM..TO:STEP'],
  ['1..2..3', 'FROM..TO:STEP'],
  ['1..1e9', 'limit of 100000'],
  ['', 'no values'],
])('the sweep "%s" is refused', (values, message) => {
  expect(() => sweep(values)).toThrow(message);
});

test('sources multiply, the last changing fastest, up to a limit', () => {
  const [a, b] = ['a', 'b'].map((name) => sweepSource(name, LENGTH, '1,2'));
  expect(combine([a, b]).map(({ name }) => name)).toEqual(['a-1_b-1', 'a-1_b-2', 'a-2_b-1', 'a-2_b-2']);
  expect(() => combine([a, a])).toThrow('"a" is given twice');
  expect(() => combine(['a', 'b'].map((name) => sweepSource(name, LENGTH, '1..1000')))).toThrow(
    '1000000 rows',
  );
});

test('names are distinct in any letter case, short, and stay in the folder (seed 1)', () => {
  const unit = fc.constantFrom('a', 'A', '-2', '/', '..', '\n', 'é', 'e\u0301', 'ü'.repeat(90));
  const property = fc.property(fc.array(fc.string({ unit, maxLength: 3 }), { size: 'medium' }), (wanted) => {
    const rows = wanted.map((name) => ({ name, settings: {} }));
    const names = combine([{ flag: '', inputs: [], rows }]).map(({ name }) => name);
    expect(new Set(names.map((name) => name.normalize().toLowerCase())).size).toBe(wanted.length);
    expect(names.filter((name) => !/^[^./\n][^/\n]*$/.test(name) || Buffer.byteLength(name) > 160)).toEqual(
      [],
    );
  });
  fc.assert(property, { seed: 1 });
});

test('a task that asks to run alone does, and the others run together', async () => {
  const turns = new Turns();
  let running = 0;
  const task = async () => {
    running++;
    await new Promise(setImmediate);
    const seen = running;
    await new Promise(setImmediate);
    running--;
    return seen;
  };
  const seen = [false, false, true, true, false, false].map((isAlone) => turns.take(isAlone, task));
  expect(await Promise.all(seen)).toEqual([2, 2, 1, 1, 2, 2]);
});

test('a file is sent once, and makes room only when no row holds it', async () => {
  const log = [];
  const uploads = new Uploads({
    putFile: async (name) => log.push(`put ${name}`),
    dropFile: async (name) => log.push(`drop ${name}`),
  });
  const [a, b] = ['a', 'b'].map((name) => new Map([[name, { length: 200 * 2 ** 20 }]]));
  await uploads.hold(a);
  await uploads.release(a);
  await Promise.all([a, b, b].map((files) => uploads.hold(files)));
  await uploads.release(b);
  expect(log).toEqual(['put a', 'put b']);
  await uploads.release(b);
  expect(log).toEqual(['put a', 'put b', 'drop b']);
});
