import { length } from '../../../geometry/math/trig.ts';
import { slopeOf, steepestAngleOf, type Head } from '../../machine/head.ts';

export interface Skin {
  readonly count: number;
  readonly layerHeight: number;
  readonly lineWidth: number;
}

/** The share of its own slope that a nozzle is trusted to follow. */
const NOZZLE_SHARE = 0.8;
const BEADS_ACROSS_A_BAND = 4;

/** What a head leaves room for, when it lays a skin of curved layers among flat ones. */
export class Room {
  /** The steepest slope that can be curved at all. */
  readonly steepest: number;
  readonly #head: Head;
  readonly #coneSlope: number;
  readonly #nozzleSlope: number;
  /** How far the deepest curved layer runs below the flat ones around it, whose steps stand out by half a layer. */
  readonly #dip: number;
  /** How far the surface may rise under the flat of the block. */
  readonly #underBlock: number;
  /** The steepest slope that may go on rising: on it, the edge of that flat just passes. */
  readonly #endless: number;

  constructor(head: Head, skin: Skin) {
    this.#head = head;
    this.#coneSlope = slopeOf(head.angle);
    this.#nozzleSlope = slopeOf(steepestAngleOf(head));
    this.#dip = ((skin.count - 1) * length(1, skin.layerHeight / skin.lineWidth) + 0.5) * skin.layerHeight;
    this.#underBlock = Math.max(0, head.nozzleLength - this.#dip);
    const followed = NOZZLE_SHARE * this.#nozzleSlope;
    this.#endless = Math.min(followed, (this.#coneSlope * this.#underBlock) / (head.nozzleLength || 1));
    const banded = Math.min(followed, this.#underBlock / (BEADS_ACROSS_A_BAND * skin.lineWidth));
    this.steepest = Math.max(this.#endless, banded);
  }

  /** How tall a patch of this slope may be. */
  tallest(slope: number): number {
    return slope <= this.#endless
      ? Math.max(this.#underBlock, this.#head.height - this.#dip)
      : this.#underBlock;
  }

  /** In the order of the Room in src/wasm/head/crowding.ts. */
  get numbers(): number[] {
    const { radius, height } = this.#head;
    return [
      radius,
      height - this.#dip,
      this.#underBlock,
      this.#dip,
      this.#coneSlope,
      NOZZLE_SHARE * this.#nozzleSlope,
    ];
  }
}
