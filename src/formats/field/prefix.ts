import type { Expression, Term } from '../../geometry/field/expression.ts';
import * as op from '../../geometry/field/operations.ts';
import { quoted } from '../names.ts';
import { errorAt } from '../place.ts';

// The math strings of Matthew Keeter, "Hierarchical Volumetric Object Representations for Digital Fabrication
// Workflows", 2013: prefix notation, with one character for each operation and nothing between them.

// prettier-ignore
export const PREFIX_CODES = new Map(Object.entries({
  s: op.SIN, c: op.COS, t: op.TAN, S: op.ASIN, C: op.ACOS, T: op.ATAN, b: op.ABS, q: op.SQUARE, r: op.SQRT, n: op.NEG,
  '+': op.ADD, '-': op.SUB, '*': op.MUL, '/': op.DIV, i: op.MIN, a: op.MAX, p: op.POW,
}));

const DEEPEST_PREFIX = 400_000;

/** Three new coordinates, of which a space keeps the old one, and then the expression that uses them. */
const MAP = -1;
const CONSTANT = /f[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y;

/** An operation that still lacks operands, with the coordinates that hold around it. */
interface Open {
  readonly code: number;
  readonly operands: Term[];
  readonly coordinates: readonly Term[];
}

export function readPrefix(text: string, graph: Expression): Term {
  const end = text.trimEnd().length;
  const open: Open[] = [];
  const fault = (at: number, what: string) =>
    errorAt(text, at, (where) => `${quoted(text[at])} ${where} ${what}.`);
  for (let at = text.length - text.trimStart().length; at < end; at++) {
    const [letter, parent] = [text[at], open.at(-1)];
    if (letter === '\r' || letter === '\n') continue;
    const isBody = parent?.code === MAP && parent.operands.length === 3;
    const coordinates = isBody ? parent.operands : (parent?.coordinates ?? graph.coordinates);
    const code = letter === 'm' ? MAP : PREFIX_CODES.get(letter);
    if (code !== undefined) {
      if (open.push({ code, operands: [], coordinates }) > DEEPEST_PREFIX)
        throw fault(at, `is nested deeper than the limit of ${DEEPEST_PREFIX}`);
      continue;
    }
    let term = coordinates['XYZ'.indexOf(letter)];
    if (letter === ' ' && parent?.code === MAP && !isBody) term = coordinates[parent.operands.length];
    if (letter === 'f') {
      CONSTANT.lastIndex = at;
      const digits = CONSTANT.exec(text)?.[0].slice(1);
      if (!Number.isFinite(Number(digits))) throw fault(at, 'is not followed by a number that can be held');
      term = graph.term(Number(digits));
      at += digits!.length;
    }
    if (!term)
      throw fault(
        at,
        letter === ' ' ? 'may only stand for a coordinate of a map' : 'has no meaning in a math string',
      );
    const result = handUp(term, open);
    if (result && at + 1 < end) throw fault(at + 1, 'comes after the end of the math string');
    if (result) return result;
  }
  throw errorAt(text, end, (where) => `The math string ends where a value should follow, ${where}.`);
}

/** Closes the operations that the term completes. Gives the result if none is left open. */
function handUp(term: Term, open: Open[]): Term | undefined {
  for (; open.length > 0; open.pop()) {
    const { code, operands } = open.at(-1)!;
    if (code === MAP && operands.length === 3) continue;
    operands.push(term);
    if (code === MAP || operands.length < op.OPERATIONS[code].arity) return undefined;
    term = term.graph.apply(code, ...operands);
  }
  return term;
}
