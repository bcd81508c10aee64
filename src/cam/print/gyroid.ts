import { directionOf, sinCos } from '../../geometry/math/trig.ts';
import type { BentLines } from '../../geometry/region/hatch.ts';

/** The mean length of section per unit of area is this many times the inverse of the period, found by integration. */
const LENGTH_PER_PERIOD = 2.46;
const SAMPLES = 32;

/**
 * The section at one height of sin x cos y + sin y cos z + sin z cos x = 0. It is two waves per period, which
 * run along X where |cos z| is the greater, and along Y otherwise.
 */
export class GyroidWaves implements BentLines {
  /** The distance between a wave's corners. */
  readonly step: number;
  readonly angle: number;
  readonly #period: number;
  readonly #runsAlongY: boolean;
  /** Where the even and the odd wave lie across their direction, in periods, at each sample of one period. */
  readonly #waves: [number[], number[]] = [[], []];

  /** `spacing` is that of straight lines which would lay as much. */
  constructor(spacing: number, z: number) {
    this.#period = LENGTH_PER_PERIOD * spacing;
    this.step = this.#period / SAMPLES;
    const [sinZ, cosZ] = sinCos((360 * z) / this.#period);
    this.#runsAlongY = Math.abs(sinZ) > Math.abs(cosZ);
    this.angle = this.#runsAlongY ? 90 : 0;
    for (let sample = 0; sample <= SAMPLES; sample++) {
      const [sin, cos] = sinCos((360 * sample) / SAMPLES);
      // With v for the coordinate across: a·sin v + b·cos v + c = 0. One of a and b keeps its sign, so the phase is steady.
      const [a, b, c] = this.#runsAlongY ? [cos, sinZ, sin * cosZ] : [cosZ, sin, sinZ * cos];
      const phase = this.#runsAlongY
        ? directionOf(b * sinZ, a * sinZ) + (sinZ < 0 ? 180 : 0)
        : 90 - directionOf(a * cosZ, b * cosZ) + (cosZ < 0 ? 180 : 0);
      // Now r·cos(v − phase) = −c, with r² = a² + b².
      const half = directionOf(-c, Math.sqrt(Math.max(1e-12, a * a + b * b - c * c)));
      this.#waves[0].push((phase - half) / 360);
      this.#waves[1].push((phase + half) / 360);
    }
  }

  across(x: number, y: number): number {
    const along = (this.#runsAlongY ? y : x) / this.step;
    const even = this.#waveAt(0, along);
    const gap = this.#waveAt(1, along) - even;
    const periods = (this.#runsAlongY ? x : y) / this.#period - even;
    const within = periods - Math.floor(periods);
    return 2 * Math.floor(periods) + (within < gap ? within / gap : 1 + (within - gap) / (1 - gap));
  }

  addCorners(points: number[], line: number, from: number, to: number): void {
    const step = to > from ? 1 : -1;
    const first = step > 0 ? Math.floor(from / this.step) + 1 : Math.ceil(from / this.step) - 1;
    for (let sample = first; (to - sample * this.step) * step > 0; sample += step) {
      const across = this.#period * (Math.floor(line / 2) + this.#waveAt(line & 1, sample));
      if (this.#runsAlongY) points.push(across, sample * this.step);
      else points.push(sample * this.step, across);
    }
  }

  #waveAt(wave: number, sample: number): number {
    const whole = Math.floor(sample);
    const at = ((whole % SAMPLES) + SAMPLES) % SAMPLES;
    const values = this.#waves[wave];
    return values[at] + (sample - whole) * (values[at + 1] - values[at]);
  }
}
