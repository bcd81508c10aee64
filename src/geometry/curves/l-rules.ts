// The text of an L-system, as people type it or paste it from a book.

/** What each letter becomes in the next generation. */
export type Rules = ReadonlyMap<string, string>;

const RULE = /^(.*?)(?:(?<!-)-+>|(?<!=)=+>|:{0,2}=|[:→⟶⇒↦])(.*)$/u;
const LETTER = /^[A-Za-z\d]$/;

/** Rules stand on lines of their own, or between commas or semicolons. */
export function readRules(text: string): Rules {
  const rules = new Map<string, string>();
  linesOf(text).forEach((line, index) => {
    const place = `Line ${index + 1} of the rules`;
    for (const rule of line.split(/[,;]/).filter(Boolean)) {
      const [, letter, word] = RULE.exec(rule.replace(/^\((.*)\)$/, '$1')) ?? [];
      if (letter === undefined) throw new Error(`${place} has no arrow. Write a rule as "F -> F+F".`);
      if (!LETTER.test(letter))
        throw new Error(`${place} must have one letter before its arrow, not "${letter.slice(0, 20)}".`);
      if (rules.has(letter)) throw new Error(`${place} gives ${letter} a second rule.`);
      if (RULE.test(word)) throw new Error(`${place} has two arrows. Put each rule on a line of its own.`);
      rules.set(letter, checked(word, place));
    }
  });
  return rules;
}

export function readAxiom(text: string): string {
  const axiom = checked(linesOf(text).join(''), 'The axiom');
  if (axiom === '') throw new Error('The axiom is empty. It is the word to start from, such as F.');
  return axiom;
}

/** Without comments, spaces and quotes, and with a plain minus for each dash. */
function linesOf(text: string): string[] {
  return text
    .normalize('NFKC')
    .split(/\r\n|[\n\r\u0085\u2028\u2029]/)
    .map((line) => line.replace(/(#|\/\/).*|[\s\p{Cf}"'“”‘’]/gu, '').replace(/[\p{Pd}−]/gu, '-'));
}

function checked(word: string, place: string): string {
  const [stranger] = /[^A-Za-z\d+\-|[\]]/u.exec(word) ?? [];
  if (stranger)
    throw new Error(`${place} has "${stranger}". The symbols are letters, digits, + - | [ and ].`);
  let depth = 0;
  for (const symbol of word) {
    depth += symbol === '[' ? 1 : symbol === ']' ? -1 : 0;
    if (depth < 0) throw new Error(`${place} has a ] with no [ before it.`);
  }
  if (depth > 0) throw new Error(`${place} has a [ that is never closed.`);
  return word;
}
