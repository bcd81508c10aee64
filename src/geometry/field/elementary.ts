import { clamp } from '../math/clamp.ts';
import { directionOf } from '../math/trig.ts';

// Elementary functions from plain arithmetic, good to a few units in the last place. `simd/operations.ts` does the
// same arithmetic in the same order, so every evaluator and every JavaScript engine gives the same bits.

/** Adding this rounds to a whole number, which then sits in the low bits of the sum. */
export const ROUNDER = 1.5 * 2 ** 52;
/** Each in two parts, the first so short that its whole multiples are exact. */
export const PI_PARTS = [3.1415926534682512, 1.2154201013012384e-10] as const;
export const LN2_PARTS = [0.6931471803691238, 1.9082149292705877e-10] as const;
/** Arguments are clamped to these, so no result is infinite and `exp` is never 0. */
export const WIDEST_ANGLE = 1e15;
export const WIDEST_EXPONENT = 708;
export const LN_DOMAIN = [2.3e-308, 1.7e308] as const;

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);
const series = (length: number, term: (n: number) => number) =>
  Array.from({ length }, (_, index) => term(length - 1 - index));

/** Highest power first: of sin(r)/r in r², of exp(r) in r, and of ln((1+s)/(1−s))/s in s². */
export const SINE_SERIES = series(11, (n) => (n % 2 ? -1 : 1) / factorial(2 * n + 1));
export const EXP_SERIES = series(13, (n) => 1 / factorial(n));
export const LN_SERIES = series(10, (n) => 2 / (2 * n + 1));

const bits = new DataView(new ArrayBuffer(8));

function polynomial(terms: readonly number[], x: number): number {
  let sum = terms[0];
  for (let n = 1; n < terms.length; n++) sum = sum * x + terms[n];
  return sum;
}

/** sin(x + π·phase). */
export function wave(angle: number, phase: 0 | 0.5): number {
  const x = clamp(angle, -WIDEST_ANGLE, WIDEST_ANGLE);
  const halfTurns = x * (1 / Math.PI) + phase + ROUNDER - ROUNDER;
  const r = x - (halfTurns - phase) * PI_PARTS[0] - (halfTurns - phase) * PI_PARTS[1];
  const sine = clamp(r * polynomial(SINE_SERIES, r * r), -1, 1);
  return halfTurns & 1 ? -sine : sine;
}

export function exp(exponent: number): number {
  const x = clamp(exponent, -WIDEST_EXPONENT, WIDEST_EXPONENT);
  const doublings = x * Math.LOG2E + ROUNDER - ROUNDER;
  const r = x - doublings * LN2_PARTS[0] - doublings * LN2_PARTS[1];
  bits.setUint32(0, (doublings + 1023) << 20);
  bits.setUint32(4, 0);
  return polynomial(EXP_SERIES, r) * bits.getFloat64(0);
}

export function ln(value: number): number {
  if (!(value >= 0)) return NaN;
  const x = clamp(value, LN_DOMAIN[0], LN_DOMAIN[1]);
  // x = m·2^k, with m between √½ and √2.
  bits.setFloat64(0, x * Math.SQRT1_2);
  const k = (bits.getUint32(0) >>> 20) - 1022;
  bits.setFloat64(0, x);
  bits.setUint32(0, bits.getUint32(0) - (k << 20));
  const m = bits.getFloat64(0);
  const s = (m - 1) / (m + 1);
  return k * Math.LN2 + s * polynomial(LN_SERIES, s * s);
}

export function atan2(y: number, x: number): number {
  const longer = Math.max(Math.abs(x), Math.abs(y));
  return longer === 0 ? 0 : directionOf(x / longer, y / longer) * (Math.PI / 180);
}

export function asin(value: number): number {
  const x = clamp(value, -1, 1);
  return atan2(x, Math.sqrt((1 - x) * (1 + x)));
}

export function isSmallWhole(exponent: number): boolean {
  return Number.isInteger(exponent) && Math.abs(exponent) <= 1024;
}

/** A negative base has only whole powers. */
export function power(base: number, exponent: number): number {
  if (!isSmallWhole(exponent)) return base === 0 && exponent > 0 ? 0 : exp(exponent * ln(base));
  let product = 1;
  for (let rest = Math.abs(exponent), square = base; rest > 0; rest >>= 1, square *= square) {
    if (rest & 1) product *= square;
  }
  return exponent < 0 ? 1 / product : product;
}
