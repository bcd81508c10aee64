// Bytes are handled as Latin-1 text, so that one set of edits serves text and binary files.

const NUMBERS = [
  ...[
    '0',
    '-0',
    '1',
    '-1',
    '2',
    '3',
    '0.5',
    '255',
    '256',
    '65536',
    '999999',
    '4294967295',
    '9007199254740993',
  ],
  ...['1e9', '-1e15', '1e38', '1e155', '1e308', '-1e308', '1e999', '1e-9', '1e-160', '5e-324', '0.000001'],
  ...[
    '9'.repeat(30),
    '9'.repeat(400),
    `0.${'0'.repeat(300)}1`,
    'NaN',
    'Infinity',
    '0x10',
    '1,5',
    '.',
    '-',
    '',
  ],
];
const WORDS = [
  '__proto__',
  'constructor',
  'toString',
  'valueOf',
  'length',
  'null',
  'true',
  '[]',
  '{}',
  '""',
  '',
];
const SIGNS = [
  ...'\0\t\n\r "#%&\'()*,-./:;<=>[\\]{}\x1b\xff',
  '\r\n',
  '\xe2\x80\xa8',
  '\xf0\x9f\x98\x80',
  '&#0;',
];
const JSON_VALUES = [null, true, 0, -1, 1e308, '', 'a.b', [], [[]], [null], {}, { toString: 1 }, [1, 2, 3]];
const BINARY = [
  '\0',
  '\x01',
  '\x7f',
  '\x80',
  '\xff',
  '\0\0\0\0',
  '\xff\xff\xff\xff',
  '\xff\xff\x7f\x7f',
  '\0\0\x80\x7f',
];

/**
 * One to four edits. `longestRun` is how often a piece may be repeated, which is what shows deep recursion and
 * patterns that backtrack.
 */
export function mutate(bytes, random, longestRun) {
  let text = Buffer.from(bytes).toString('latin1');
  const dice = { longestRun, below: (count) => Math.floor(random() * count) };
  dice.pick = (list) => list[dice.below(list.length)];
  // Headers steer the rest, so the start of a file gets more than its share.
  dice.place = () => dice.below(dice.below(3) === 0 ? Math.min(text.length, 200) : text.length + 1);
  const edits = /\0/.test(text) ? BINARY_EDITS : text.startsWith('{') ? JSON_EDITS : TEXT_EDITS;
  for (let left = dice.pick([1, 1, 1, 2, 2, 3, 4]); left > 0; left--) text = dice.pick(edits)(text, dice);
  return new Uint8Array(Buffer.from(text, 'latin1'));
}

const splice = (text, at, cut, piece) => text.slice(0, at) + piece + text.slice(at + cut);

/** Makes an edit that changes one match of a pattern. It is given that match, and another. */
const changing = (pattern, change) => (text, dice) => {
  const matches = [...text.slice(0, 20_000).matchAll(pattern)];
  if (matches.length === 0) return text;
  const { index, 0: match } = dice.pick(matches);
  return splice(text, index, match.length, change(dice, match, dice.pick(matches)[0]));
};

const [NUMBER, WORD, LINE] = [/-?\d+(\.\d+)?/g, /[a-z][\w-]*/gi, /.*\n|<[^<]*/g];
const oddNumber = changing(NUMBER, ({ pick }) => pick(NUMBERS));
const setByte = (text, { place, below }) => splice(text, place(), 1, String.fromCharCode(below(256)));
const cutShort = (text, { place }) => text.slice(0, place());
const cutOut = (text, { place, below }) => splice(text, place(), 1 + below(12), '');

function overwrite(text, { place, pick }) {
  const piece = pick(BINARY);
  return splice(text, place(), piece.length, piece);
}

function repeatPiece(text, { place, pick, below, longestRun }) {
  const at = place();
  const piece = below(3) === 0 ? pick(SIGNS) : text.slice(at, at + pick([1, 1, 1, 2, 3, 5, 12]));
  return text.length > 100_000 ? text : splice(text, at, 0, piece.repeat(pick([2, 100, longestRun])));
}

/** Puts another value, or a key that objects inherit, somewhere in the tree. */
function changeJson(text, { pick, below }) {
  const places = [];
  try {
    const root = JSON.parse(text, function (key, value) {
      if (key !== '') places.push([this, key]);
      return value;
    });
    const [[holder, key], [other, otherKey]] = [pick(places), pick(places)];
    const value = structuredClone(below(2) ? pick(JSON_VALUES) : other[otherKey]);
    Object.defineProperty(holder, below(4) ? key : pick(WORDS), { value, enumerable: true });
    return JSON.stringify(root);
  } catch {
    return text;
  }
}

const TEXT_EDITS = [
  ...[oddNumber, oddNumber, oddNumber, setByte, cutShort, cutOut, repeatPiece],
  changing(NUMBER, (_, __, other) => other),
  changing(WORD, (_, __, other) => other),
  changing(WORD, ({ pick }) => pick(WORDS)),
  changing(LINE, ({ pick }, line, other) => pick(['', line + other, other])),
  (text, { place, pick, below }) => splice(text, place(), below(2), pick(SIGNS)),
];
const JSON_EDITS = [...TEXT_EDITS, ...new Array(10).fill(changeJson)];
const BINARY_EDITS = [
  setByte,
  setByte,
  setByte,
  overwrite,
  overwrite,
  overwrite,
  oddNumber,
  cutShort,
  cutOut,
];
