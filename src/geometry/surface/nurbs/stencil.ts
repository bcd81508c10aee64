import { clamp } from '../../math/clamp.ts';
import type { Basis } from './basis.ts';
import { basesOf, type NurbsSurface } from './nurbs.ts';

/** How near is near enough, in mm, and how many of Newton's steps may be taken to get there. */
const [NEAR, MOST_STEPS] = [1e-9, 40];
/** The shortest share of a step that is tried. */
const LEAST_STRIDE = 1e-6;

/**
 * One place on a surface that has one height over each point of a rectangle: which control points count there, and
 * by how much. Any values at the control points can be blended by it, so all layers of a stack share it.
 */
export class Stencil {
  readonly controls: Int32Array;
  readonly shares: Float64Array;
  readonly byU: Float64Array;
  readonly byV: Float64Array;
  u = 0;
  v = 0;
  x = 0;
  y = 0;
  #xu = 0;
  #xv = 0;
  #yu = 0;
  #yv = 0;
  readonly #nurbs: NurbsSurface;
  readonly #alongU: Basis;
  readonly #alongV: Basis;

  constructor(nurbs: NurbsSurface) {
    const size = (nurbs.degrees[0] + 1) * (nurbs.degrees[1] + 1);
    this.#nurbs = nurbs;
    [this.#alongU, this.#alongV] = basesOf(nurbs);
    this.controls = new Int32Array(size);
    [this.shares, this.byU, this.byV] = [0, 1, 2].map(() => new Float64Array(size));
  }

  moveTo(u: number, v: number): void {
    this.u = u;
    this.v = v;
    this.#alongU.moveTo(u, 1);
    this.#alongV.moveTo(v, 1);
    this.#weigh();
    const { controls, shares, byU, byV } = this;
    const { points } = this.#nurbs;
    this.x = this.y = this.#xu = this.#xv = this.#yu = this.#yv = 0;
    for (let at = 0; at < controls.length; at++) {
      const x = points[3 * controls[at]];
      const y = points[3 * controls[at] + 1];
      this.x += shares[at] * x;
      this.y += shares[at] * y;
      this.#xu += byU[at] * x;
      this.#yu += byU[at] * y;
      this.#xv += byV[at] * x;
      this.#yv += byV[at] * y;
    }
  }

  /** Moves over a point, or over the nearest one of the rectangle. False where the surface is folded. */
  moveOver(pointX: number, pointY: number): boolean {
    const { points } = this.#nurbs;
    const width = points[points.length - 3] - points[0];
    const depth = points[points.length - 2] - points[1];
    this.moveTo(clamp((pointX - points[0]) / width, 0, 1), clamp((pointY - points[1]) / depth, 0, 1));
    const x = points[0] + this.u * width;
    const y = points[1] + this.v * depth;
    for (let step = 0; step < MOST_STEPS && this.#spread > 0; step++) {
      if (this.#missOf(x, y) < NEAR) return true;
      if (!this.#stepTowards(x, y)) break;
    }
    return false;
  }

  /** Blends a value from each control point; with `byU` or `byV`, gives its derivative. */
  blend(values: Float64Array, by = this.shares): number {
    let sum = 0;
    for (let at = 0; at < by.length; at++) sum += by[at] * values[this.controls[at]];
    return sum;
  }

  /** The derivative by X, from those by u and v. */
  slopeX(byU: number, byV: number): number {
    return (byU * this.#yv - byV * this.#yu) / this.#spread;
  }

  slopeY(byU: number, byV: number): number {
    return (byV * this.#xu - byU * this.#xv) / this.#spread;
  }

  /** The area of the bed for each unit of area of the parameters. */
  get #spread(): number {
    return this.#xu * this.#yv - this.#xv * this.#yu;
  }

  #missOf(x: number, y: number): number {
    return Math.abs(x - this.x) + Math.abs(y - this.y);
  }

  /** Newton's step, halved until it truly gains: where weights are uneven, whole steps leap to and fro for ever. */
  #stepTowards(x: number, y: number): boolean {
    const { u, v } = this;
    const miss = this.#missOf(x, y);
    const du = ((x - this.x) * this.#yv - (y - this.y) * this.#xv) / this.#spread;
    const dv = ((y - this.y) * this.#xu - (x - this.x) * this.#yu) / this.#spread;
    for (let stride = 1; stride > LEAST_STRIDE; stride /= 2) {
      this.moveTo(clamp(u + stride * du, 0, 1), clamp(v + stride * dv, 0, 1));
      if (this.#missOf(x, y) <= (1 - stride / 4) * miss) return true;
    }
    this.moveTo(u, v);
    return false;
  }

  #weigh(): void {
    const { controls, shares, byU, byV } = this;
    const { counts, weights } = this.#nurbs;
    const us = this.#alongU.orders;
    const vs = this.#alongV.orders;
    let whole = 0;
    let wholeByU = 0;
    let wholeByV = 0;
    for (let j = 0, at = 0; j < vs[0].length; j++) {
      for (let i = 0; i < us[0].length; i++, at++) {
        controls[at] = (this.#alongV.first + j) * counts[0] + this.#alongU.first + i;
        const weight = weights[controls[at]];
        whole += shares[at] = weight * us[0][i] * vs[0][j];
        wholeByU += byU[at] = weight * us[1][i] * vs[0][j];
        wholeByV += byV[at] = weight * us[0][i] * vs[1][j];
      }
    }
    const scale = 1 / whole;
    for (let at = 0; at < shares.length; at++) {
      shares[at] *= scale;
      byU[at] = (byU[at] - shares[at] * wholeByU) * scale;
      byV[at] = (byV[at] - shares[at] * wholeByV) * scale;
    }
  }
}
