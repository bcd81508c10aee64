import type { Point3 } from '../../../geometry/math/space.ts';
import { length } from '../../../geometry/math/trig.ts';
import type { Hierarchy } from '../../../geometry/mesh/hierarchy.ts';
import { Contact } from './contact.ts';
import { undersideAt, type Part } from './cutter.ts';

/** Triangles that a part of the tool must stay above. */
export interface Obstacle {
  readonly part: Part;
  readonly hierarchy: Hierarchy;
}

/** A tool that rests on a level face may be this far into it by rounding. In mm. */
const GRAZE = 1e-6;
const DEEPEST = 64;

/** Lowers a tool onto triangles. Which way they face, and whether they are closed, makes no difference. */
export class Dropper {
  readonly #obstacles: readonly Obstacle[];
  readonly #contact: Contact;
  /** For each obstacle, the triangle that last held the tool up. It is likely to do so again. */
  readonly #recent: Uint32Array;
  #blocker = 0;
  readonly #waiting = new Uint32Array(DEEPEST);
  readonly #bounds = new Float64Array(DEEPEST);
  /** The move's length and direction, seen from above. */
  #run = NaN;
  #headingX = NaN;
  #headingY = NaN;

  constructor(obstacles: readonly Obstacle[]) {
    this.#obstacles = obstacles;
    this.#contact = new Contact(obstacles[0].part);
    this.#recent = new Uint32Array(obstacles.length);
  }

  /** The lowest that the tip can be here, or `floor` if that is higher. */
  heightAt(x: number, y: number, floor: number): number {
    this.#place(x, y, 0, floor);
    this.#searchAll(false, false);
    return this.#contact.rise;
  }

  /** Whether the tool would be in the model. Quicker than finding its height. */
  isBlocked(x: number, y: number, z: number): boolean {
    this.#place(x, y, z, GRAZE);
    this.#searchAll(false, true);
    return this.#contact.rise > GRAZE;
  }

  /** The same, but only for the triangle that last blocked the tool, which takes no search. */
  isBlockedAgain(x: number, y: number, z: number): boolean {
    const { part, hierarchy } = this.#obstacles[this.#blocker];
    this.#place(x, y, z, GRAZE);
    this.#contact.part = part;
    this.#contact.meet(hierarchy.points, 9 * this.#recent[this.#blocker]);
    return this.#contact.rise > GRAZE;
  }

  /** For a straight move whose ends are clear: the share of it at which the tool is deepest in the model, if ever. */
  worstAlong(from: Point3, to: Point3): number | undefined {
    const contact = this.#contact;
    this.#place(from[0], from[1], from[2], GRAZE);
    contact.dx = to[0] - from[0];
    contact.dy = to[1] - from[1];
    contact.dz = to[2] - from[2];
    this.#run = length(contact.dx, contact.dy);
    if (this.#run === 0) return undefined;
    this.#headingX = contact.dx / this.#run;
    this.#headingY = contact.dy / this.#run;
    this.#searchAll(true, false);
    return contact.rise > GRAZE ? contact.share : undefined;
  }

  #place(x: number, y: number, z: number, rise: number): void {
    const contact = this.#contact;
    contact.x = x;
    contact.y = y;
    contact.z = z;
    contact.rise = rise;
  }

  #searchAll(isMoving: boolean, anyWillDo: boolean): void {
    for (let index = 0; index < this.#obstacles.length; index++) {
      if (this.#obstacles[index].hierarchy.links.length > 0) this.#search(index, isMoving, anyWillDo);
      if (!anyWillDo || this.#contact.rise <= GRAZE) continue;
      this.#blocker = index;
      return;
    }
  }

  /** Opens the more promising of two boxes first, and none that cannot beat what has been found. */
  #search(index: number, isMoving: boolean, anyWillDo: boolean): void {
    const { part, hierarchy } = this.#obstacles[index];
    const { boxes, links, points } = hierarchy;
    const contact = this.#contact;
    const waiting = this.#waiting;
    const bounds = this.#bounds;
    contact.part = part;
    waiting[0] = 0;
    this.#bound(boxes, 0, 0, isMoving);
    if (!isMoving && bounds[0] > contact.rise) contact.meet(points, 9 * this.#recent[index]);
    for (let top = 1; top > 0 && !(anyWillDo && contact.rise > GRAZE);) {
      if (bounds[--top] <= contact.rise) continue;
      const first = links[2 * waiting[top]];
      const count = links[2 * waiting[top] + 1];
      for (let place = first; place < first + count; place++) {
        const before = contact.rise;
        if (isMoving) contact.meetMoving(points, 9 * place);
        else contact.meet(points, 9 * place);
        if (contact.rise > before) this.#recent[index] = place;
      }
      if (count > 0) continue;
      this.#bound(boxes, first, top, isMoving);
      this.#bound(boxes, first + 1, top + 1, isMoving);
      const one = bounds[top];
      const other = bounds[top + 1];
      const better = other > one ? 1 : 0;
      waiting[top] = first + 1 - better;
      bounds[top++] = better ? one : other;
      waiting[top] = first + better;
      bounds[top++] = better ? other : one;
    }
  }

  /** Notes, in a slot of the stack, the most that anything in a box could make the tool rise. */
  #bound(boxes: Float64Array, box: number, slot: number, isMoving: boolean): void {
    const { part, x, y, z, dz } = this.#contact;
    const at = 6 * box;
    const halfX = (boxes[at + 3] - boxes[at]) / 2;
    const halfY = (boxes[at + 4] - boxes[at + 1]) / 2;
    const middleX = boxes[at] + halfX - x;
    const middleY = boxes[at + 1] + halfY - y;
    let gap = Math.abs(middleX) - halfX;
    let otherGap = Math.abs(middleY) - halfY;
    let lowest = z;
    if (isMoving) {
      // The box is measured along the move and across it.
      const cos = this.#headingX;
      const sin = this.#headingY;
      const run = this.#run;
      const along = middleX * cos + middleY * sin;
      const halfAlong = halfX * Math.abs(cos) + halfY * Math.abs(sin);
      gap = Math.abs(along - run / 2) - halfAlong - run / 2;
      otherGap = Math.abs(middleY * cos - middleX * sin) - halfX * Math.abs(sin) - halfY * Math.abs(cos);
      const downhill = along + (dz < 0 ? 1 : -1) * (halfAlong + part.radius);
      lowest += dz * Math.min(1, Math.max(0, downhill / run));
    }
    const square = (gap > 0 ? gap * gap : 0) + (otherGap > 0 ? otherGap * otherGap : 0);
    const isNear = square <= part.radius * part.radius;
    this.#bounds[slot] = isNear ? boxes[at + 5] - lowest - undersideAt(part, square) : -Infinity;
  }
}
