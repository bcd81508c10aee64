import { ToolpathBuilder } from '../toolpath/builder.ts';
import type { Role, Toolpath } from '../toolpath/toolpath.ts';

/** Writes a laser's moves, all at Z 0. Between paths the beam is off. */
export class Burns {
  /** How wide previews draw what follows. */
  width: number;
  count = 0;
  readonly #builder = new ToolpathBuilder();

  constructor(width: number) {
    this.width = width;
  }

  start(role: Role, x: number, y: number, speed: number, layer = 0): void {
    this.#builder.startPath(role, layer);
    this.to(x, y, speed, 0);
  }

  /** The power is in percent. */
  to(x: number, y: number, speed: number, power: number): void {
    this.#builder.point(x, y, 0, this.width, this.width, speed);
    this.#builder.setPower(power);
    this.count++;
  }

  /** Even an empty toolpath has powers, which say what it is for. */
  finish(name: string): Toolpath {
    const toolpath = this.#builder.finish(name);
    return { ...toolpath, powers: toolpath.powers ?? new Float32Array(0) };
  }
}
