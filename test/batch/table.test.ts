import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GraphError } from '../../runtime/errors.ts';
import { file, number, text } from '../../runtime/ports.ts';
import { readCsv, writeCsv } from '../../src/batch/csv.ts';
import { tableSource } from '../../src/batch/table.ts';
import { parseQuantity } from '../../src/formats/quantity.ts';

const PORTS = {
  model: file(''),
  layerHeight: number('', { unit: 'mm' }),
  infill: number('', { unit: '%' }),
  label: text(''),
};

const read = (content) => tableSource(Buffer.from(content), PORTS, { name: 't.csv', folder: '/jobs' });
const heights = (content) =>
  read(content).rows.map((row) => row.problem ?? parseQuantity(row.settings.layerHeight, 'mm'));

const PLAIN = 'model,layerHeight,label\nparts/käfig.stl,0.2,"a, b"\nlid.stl,0.3,"two\nlines"\n';
const GERMAN = 'model;layerHeight;label\nparts/käfig.stl;0,2;a, b\nlid.stl;0,3;"two\nlines"\n';

describe('a table is read the same when it is saved with', () => {
  test.each(
    Object.entries({
      commas: PLAIN,
      'a Markdown fence': `\`\`\`csv\n${PLAIN}\`\`\`\n`,
      'a byte-order mark, semicolons and CRLF': `\ufeff${GERMAN.replaceAll('\n', '\r\n')}`,
      'CR alone and no last line end': PLAIN.trim().replaceAll('\n', '\r'),
      'tabs in UTF-16': Buffer.from(`\ufeff${GERMAN.replaceAll(';', '\t')}`, 'utf16le'),
      'Windows-1252': Buffer.from(GERMAN, 'latin1'),
      'a sep= line': `sep=~\n${GERMAN.replaceAll(';', '~')}`,
      'blank rows': `\n;;\n${GERMAN.replace('\nlid', '\n;;\n \nlid')};;\n\n`,
      'title rows': `Orders, week 3, by model;;\nModel\n\n${GERMAN}`,
      'headings as people write them': PLAIN.replace(/.*/, ' MODEL ,Layer Height (mm),"Label"'),
      'spaces after commas': PLAIN.replace(/,(?! )/g, ', '),
      'quoted decimal commas': PLAIN.replace(/0\.(\d)/g, '"0,$1"'),
      'empty columns at the edges':
        ';model;layerHeight;label;;\n;parts/käfig.stl;0,2;a, b;;\n;lid.stl;0,3;"two\nlines";;',
      'backslashes, a repeated header and a DOS end mark': `${PLAIN.replace('/', '\\')}model,layerHeight,label\n\x1a`,
    }),
  )('%s', (_, content) => {
    const { rows, warnings } = read(content);
    expect(warnings).toEqual([]);
    expect(heights(content)).toEqual([0.2, 0.3]);
    expect(rows.map(({ settings }) => [settings.model, settings.label])).toEqual([
      ['/jobs/parts/käfig.stl', 'a, b'],
      ['/jobs/lid.stl', 'two\nlines'],
    ]);
  });
});

test('rows know their lines, past titles, blank rows and line breaks in cells', () => {
  const { rows } = read('sep=,\r\nTitle\r\nlabel,infill\r\n"a\r\nb",1\r\n\r\nc,2\r\n');
  expect(rows.map(({ line }) => line)).toEqual([4, 7]);
});

test('a number that could be two is settled by the others, or fails its row', () => {
  expect(heights('layerHeight\n0,2\n1,125')).toEqual([0.2, 1.125]);
  expect(heights('layerHeight\n0.2\n1.125')).toEqual([0.2, 1.125]);
  expect(heights('layerHeight\n0,2\n1.125')).toEqual([0.2, expect.stringContaining('1,125 or 1125')]);
  expect(() => heights('layerHeight\n1,125')).toThrow('1.125 or 1125');
  expect(() => heights('layerHeight\n0.2\n0,3\n1,125')).toThrow('1.125 or 1125');
});

test("a heading's unit holds for cells that have none", () => {
  expect(heights('Layer height [in]\n0.01\n0.2 mm')).toEqual([0.254, 0.2]);
});

test('blank cells keep the default, but a blank model or a cell too many fails the row', () => {
  const { rows } = read('model,layerHeight,infill\na.stl,,5\n,0.2,5\na.stl,0,2,5\n');
  expect(rows[0].settings).toEqual({ model: '/jobs/a.stl', infill: '5' });
  expect(rows.map(({ problem }) => problem)).toEqual([
    undefined,
    'The cell for "model" is blank.',
    expect.stringContaining('more cells than the header'),
  ]);
});

test('a total is passed over, and a line without values is pointed out', () => {
  const { rows, warnings } = read('name,infill\nlid,5\nplain,\nTotal,5');
  expect(rows.map(({ name }) => name)).toEqual(['lid', 'plain']);
  expect(warnings).toEqual([
    expect.stringContaining('Line 3 sets no input'),
    expect.stringContaining('Line 4'),
  ]);
  expect(read('label\nSum').rows).toHaveLength(1);
});

test('other columns are notes, and one of them can name the row', () => {
  const { rows, warnings } = read('Name,infill,notes,Customer,# infil,__proto__\nlid,5,soon,Acme,9,x\n,6,,,');
  expect(rows.map(({ name }) => name)).toEqual(['lid', 'infill-6']);
  expect(Object.values(rows[0].notes)).toEqual(['lid', 'soon', 'Acme', '9', 'x']);
  expect(warnings).toEqual([expect.stringContaining('"Customer"'), expect.stringContaining('"__proto__"')]);
});

test.each([
  ['Title\nmodel,infil\na,1', 'On line 2, column "infil" is no input. Did you mean "infill"?'],
  ['infill,Infill\n1,2', 'column "Infill" comes twice'],
  ['layerHeight (kg)\n1', 'Give it in mm'],
  ['a.stl,0.2\nb.stl,0.3', 'names inputs of the graph: model, layerHeight'],
  ['label\nok\n"open\nmore', 'line 3 is never closed'],
  ['model,infill\n,\n', 'no rows'],
  ['\n', 'empty'],
  ['PK\x03\x04\x14\0\x06\0', 'Save the sheet as CSV'],
])('%j is refused', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('a table past the limits is refused', () => {
  expect(() => read(`infill${'\n1'.repeat(1_100_000)}`)).toThrow('limit of 1100000');
  expect(() => read(`infill${',x'.repeat(1000)}\n1`)).toThrow('limit of 1000');
});

const awkward = fc.string({ unit: fc.constantFrom(...'=+-@\t\r\n ",;\'a1é'), maxLength: 8 });

test('what is written is read back (seed 1)', () => {
  const word = awkward.filter((cell) => !/[=+\-@\r]/.test(cell) && cell === cell.trim());
  const rows = fc.array(fc.tuple(fc.nat(), word), { minLength: 1 });
  const property = fc.property(rows, fc.constantFrom(',', ';'), (records, separator) => {
    const csv = readCsv(Buffer.from(writeCsv([['x', 'y'], ...records], separator)), (cell) =>
      /^[xy]$/.test(cell),
    );
    expect(csv.records.map(({ cells }) => cells)).toEqual(records.map((cells) => cells.map(String)));
  });
  fc.assert(property, { seed: 1 });
});

test('no cell becomes a formula, whichever separator the reader expects (seed 2)', () => {
  const property = fc.property(fc.array(awkward), fc.constantFrom(',', ';'), (texts, separator) => {
    const written = writeCsv([texts], separator);
    const others = [',', ';', '\t'].filter((other) => other !== separator);
    const cells = [
      ...parse(written, { delimiter: separator, bom: true }).flat(),
      ...others
        .flatMap((other) => written.split(new RegExp(`[${other}\r\n]`)))
        .map((cell) => cell.replace(/^"+/, '')),
    ];
    expect(cells.filter((cell) => /^ *[=+\-@]/.test(cell) && !/^-\d/.test(cell))).toEqual([]);
    expect(cells.slice(0, texts.length).filter((cell) => /^[\t\r]/.test(cell))).toEqual([]);
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

test('negative numbers stay numbers, and sums do not', () => {
  expect(writeCsv([[-1.5, '-2', '-2+3', '=A1', NaN]], ',')).toBe("-1.5,-2,'-2+3,'=A1,\r\n");
  expect(writeCsv([[-1.5, 'é']], ';')).toBe('\ufeff-1,5;é\r\n');
});

test('a mutated table gives rows or a message of ours (seed 3)', () => {
  const junk = fc.oneof(fc.constantFrom(...Buffer.from('",;\t\r\n\0([=\\')), fc.nat(255));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.array(junk, { maxLength: 4 })), { maxLength: 6 });
  const ours = /^t\.csv: (It (is|has|needs) |On line \d+, column |A quotation mark on line \d+)/;
  const property = fc.property(
    fc.constantFrom(PLAIN, GERMAN, `sep=;\n${GERMAN}`),
    edits,
    (sample, changes) => {
      const bytes = [...Buffer.from(sample)];
      for (const [at, cut, added] of changes) bytes.splice(at % bytes.length, cut, ...added);
      const outcome = attempt(() => read(bytes));
      if (outcome instanceof Error)
        expect([outcome instanceof GraphError, outcome.message]).toEqual([true, expect.stringMatching(ours)]);
      else expect(outcome.rows.length).toBeGreaterThan(0);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 600 });
});

function attempt(work) {
  try {
    return work();
  } catch (error) {
    return error;
  }
}
