import { length } from '../../../geometry/math/trig.ts';
import { widthToFill } from '../../toolpath/bead.ts';
import { ToolpathBuilder } from '../../toolpath/builder.ts';
import type { Role, Toolpath } from '../../toolpath/toolpath.ts';
import { onGrid } from '../machine.ts';

/** All that is the same along a path. A change in any of it starts a new one. */
export interface Manner {
  readonly role: Role;
  readonly setup: number;
  readonly fan: number;
  readonly tool: number;
}

export interface Step {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly speed: number;
  readonly line: number;
  readonly manner: Manner;
}

/** A very short move can hold a lot of filament by rounding alone. It keeps its section, but is not drawn so wide. */
const WIDEST_IN_HEIGHTS = 12;

/** Gathers moves into paths, on G-code's micrometre grid. */
export class Recorder {
  readonly #builder = new ToolpathBuilder(4096);
  #x = 0;
  #y = 0;
  #z = 0;
  #manner: Manner | undefined;
  #layer = 0;
  /** mm³ from moves too short for the grid, which the next one takes over. */
  #owed = 0;

  /** Goes somewhere without a path. */
  skipTo([x, y, z]: readonly number[]): void {
    [this.#x, this.#y, this.#z] = [onGrid(x), onGrid(y), onGrid(z)];
    this.#manner = undefined;
  }

  travel(step: Step, layer: number): void {
    if (this.#distanceTo(step) > 0) this.#add(step, layer, 0, 0);
  }

  cut(step: Step, width: number): void {
    if (this.#distanceTo(step) > 0) this.#add(step, 0, width, width);
  }

  lay(step: Step, layer: number, volume: number, height: number): void {
    const distance = this.#distanceTo(step);
    this.#owed += volume;
    if (distance === 0) return;
    const section = this.#owed / distance;
    this.#owed = 0;
    this.#add(
      step,
      layer,
      Math.min(widthToFill(section / height, height), WIDEST_IN_HEIGHTS * height),
      height,
    );
    this.#builder.setSection(section);
  }

  finish(name: string): Toolpath {
    return this.#builder.finish(name);
  }

  #distanceTo({ x, y, z }: Step): number {
    return length(onGrid(x) - this.#x, onGrid(y) - this.#y, onGrid(z) - this.#z);
  }

  #add({ x, y, z, speed, line, manner }: Step, layer: number, width: number, height: number): void {
    const builder = this.#builder;
    if (!this.#manner || layer !== this.#layer || !isAlike(manner, this.#manner)) {
      [this.#manner, this.#layer] = [manner, layer];
      builder.startPath(manner.role, layer, manner.tool);
      builder.setSetup(manner.setup);
      builder.setFan(manner.fan);
      builder.point(this.#x, this.#y, this.#z, width, height, speed);
      builder.setLineNumber(line);
    }
    this.#x = onGrid(x);
    this.#y = onGrid(y);
    this.#z = onGrid(z);
    builder.point(this.#x, this.#y, this.#z, width, height, speed);
    builder.setLineNumber(line);
  }
}

function isAlike(a: Manner, b: Manner): boolean {
  return a.role === b.role && a.setup === b.setup && a.fan === b.fan && a.tool === b.tool;
}
