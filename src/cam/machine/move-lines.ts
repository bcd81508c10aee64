import { concat } from '../../geometry/math/lists.ts';
import { bytesAt, fieldOf, indicesAt, type Code, type Writer } from '../../geometry/wasm.ts';
import { putMoves } from '../toolpath/in-wasm.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import type { Controls } from './controls.ts';
import { DIALECTS } from './dialects.ts';
import { beadArcs, longestArc, type ArcRules } from './fit-arcs.ts';
import type { GcodeText } from './gcode-text.ts';
import type { Job } from './moves.ts';

/** Adds the G1, G2 and G3 lines of paths to a text. It lasts as long as the job for the WebAssembly that it is made in. */
export class MoveLines {
  readonly #code: Code;
  readonly #writer: Writer;
  readonly #moves: Toolpath;
  readonly #text: GcodeText;
  readonly #controls: Controls;
  readonly #arcRules: ArcRules | undefined;

  constructor(code: Code, moves: Toolpath, { machine, arcs }: Job, text: GcodeText, controls: Controls) {
    const { longestPush, longestStillPush } = DIALECTS[machine.dialect];
    this.#code = code;
    this.#writer = code.newWriter(
      putMoves(code, moves),
      longestPush,
      longestStillPush,
      moves.origin !== undefined,
    );
    this.#moves = moves;
    this.#text = text;
    this.#controls = controls;
    this.#arcRules = arcs ? beadArcs(moves, machine.reach) : undefined;
  }

  /** `perVolume` is mm of filament for each mm³ of bead, or 0 for travel. */
  write(path: number, perVolume: number): void {
    const code = this.#code;
    const writer = this.#writer;
    const first = this.#moves.pathStarts[path];
    const last = this.#moves.pathStarts[path + 1] - 1;
    code.startWriting(writer, first, this.#controls.feed, this.#text.lines);
    if (this.#arcRules && perVolume > 0) this.#writeWithArcs(first, last, perVolume, this.#arcRules);
    else code.writeLines(writer, first, last, perVolume);
    const written = fieldOf(writer, 0);
    if (fieldOf(written, 2) > 0) {
      const word = String.fromCharCode(fieldOf(written, 2));
      throw new Error(`G-code cannot hold the ${word} of a move on layer ${this.#moves.layers[path] + 1}.`);
    }
    this.#text.addLines(bytesAt(fieldOf(written, 0), fieldOf(written, 1)), code.linesAfter(writer));
    this.#controls.feed = code.feedAfter(writer);
  }

  /** For each point, the line of the file that moves to it, counted from 1. */
  numbers(): Uint32Array {
    return concat(Uint32Array, [indicesAt(fieldOf(this.#writer, 1))]);
  }

  #writeWithArcs(first: number, last: number, perVolume: number, rules: ArcRules): void {
    const code = this.#code;
    for (let point = first; point < last;) {
      const arc = longestArc(this.#moves.positions, point, last, rules);
      const isArc =
        arc && code.writeArc(this.#writer, point, arc.last, arc.i, arc.j, arc.isClockwise, perVolume);
      if (!isArc) code.writeLines(this.#writer, point, point + 1, perVolume);
      point = isArc ? arc.last : point + 1;
    }
  }
}
