import { NumberList } from '../math/lists.ts';
import { sinCos } from '../math/trig.ts';
import type { Work } from '../work.ts';
import type { Curves } from './curves.ts';
import { readAxiom, readRules, type Rules } from './l-rules.ts';

export interface LSystem {
  readonly axiom: string;
  readonly rules: string;
  readonly iterations: number;
  /** Of each turn: + to the left, - to the right. */
  readonly angle: number;
  readonly stepF: number;
  readonly stepG: number;
}

const MOST_SYMBOLS = 2_000_000;

/** Rewrites the axiom, and draws the word with a turtle that starts at the origin and faces along X. */
export function drawLSystem(system: LSystem, work: Pick<Work, 'warn' | 'progress'>): Curves {
  const [axiom, rules] = [readAxiom(system.axiom), readRules(system.rules)];
  const unused = unusedRules(axiom, rules);
  if (unused) work.warn(unused);
  const word = grow(axiom, rules, system.iterations, work);
  if (/[FG]/.test(word)) return walk(word, system);
  const hint = unused ?? (/[fg]/.test(word) ? 'Small f and g move without drawing.' : '');
  throw new Error(
    `Nothing is drawn: after ${system.iterations} iterations there is no capital F or G. ${hint}`.trim(),
  );
}

function unusedRules(axiom: string, rules: Rules): string | undefined {
  const met = new Set(axiom);
  for (const symbol of met) for (const next of rules.get(symbol) ?? '') met.add(next);
  const letter = [...rules.keys()].find((letter) => !met.has(letter));
  if (letter === undefined) return undefined;
  const twin = [letter.toLowerCase(), letter.toUpperCase()].find((other) => met.has(other));
  const cause = twin ? `${twin} and ${letter} are different letters` : 'the axiom never leads to it';
  return `The rule for ${letter} is never used: ${cause}.`;
}

function grow(axiom: string, rules: Rules, iterations: number, work: Pick<Work, 'progress'>): string {
  let word = axiom;
  for (let done = 0; done < iterations; done++) {
    work.progress(done / iterations);
    let size = 0;
    for (const symbol of word) size += rules.get(symbol)?.length ?? 1;
    if (size > MOST_SYMBOLS)
      throw new Error(
        `Iteration ${done + 1} would make ${size} symbols; the limit is ${MOST_SYMBOLS}. Use ${done} or fewer.`,
      );
    word = word.replace(/\w/g, (symbol) => rules.get(symbol) ?? symbol);
  }
  return word;
}

function walk(word: string, { angle, stepF, stepG }: LSystem): Curves {
  const points = new NumberList(Float64Array);
  const curveStarts: number[] = [];
  // Turns are counted, not summed, so that the heading gathers no error.
  let turtle = { x: 0, y: 0, turns: 0, facing: 1 };
  const saved: (typeof turtle)[] = [];
  let isDrawing = false;
  for (const symbol of word) {
    if (symbol === '+') turtle.turns++;
    else if (symbol === '-') turtle.turns--;
    else if (symbol === '|') turtle.facing *= -1;
    else if (symbol === '[') saved.push({ ...turtle });
    else if (symbol === ']') {
      const { x, y } = turtle;
      turtle = saved.pop()!;
      isDrawing &&= turtle.x === x && turtle.y === y;
    } else if ('FGfg'.includes(symbol)) {
      const draws = symbol === 'F' || symbol === 'G';
      if (draws && !isDrawing) {
        curveStarts.push(points.length / 3);
        points.push3(turtle.x, turtle.y, 0);
      }
      const step = turtle.facing * (symbol === 'F' || symbol === 'f' ? stepF : stepG);
      const [sin, cos] = sinCos(turtle.turns * angle);
      turtle.x += step * cos;
      turtle.y += step * sin;
      if (draws) points.push3(turtle.x, turtle.y, 0);
      isDrawing = draws;
    }
  }
  curveStarts.push(points.length / 3);
  return closeLoops({ kind: 'curves', points: points.toArray(), curveStarts: new Uint32Array(curveStarts) });
}

/** A curve that comes back to within rounding of its start is made to repeat it, and so counts as closed. */
function closeLoops(curves: Curves): Curves {
  const { points, curveStarts } = curves;
  for (let curve = 1; curve < curveStarts.length; curve++) {
    const [first, last] = [3 * curveStarts[curve - 1], 3 * curveStarts[curve] - 3];
    const miss = Math.abs(points[last] - points[first]) + Math.abs(points[last + 1] - points[first + 1]);
    if (miss < 1e-7) points.copyWithin(last, first, first + 3);
  }
  return curves;
}
