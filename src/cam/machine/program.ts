import { inWasm } from '../../geometry/wasm.ts';
import type { Work } from '../../geometry/work.ts';
import { setupOf } from '../toolpath/origin.ts';
import { isTravel, pathCount, pointsOf, roleOf, type Role, type Toolpath } from '../toolpath/toolpath.ts';
import { Controls } from './controls.ts';
import { DIALECTS } from './dialects.ts';
import { fixed, toAscii, type GcodeText } from './gcode-text.ts';
import { MoveLines } from './move-lines.ts';
import { filamentPerVolume, type Job } from './moves.ts';
import { writePause, type Objects } from './objects.ts';
import type { Tally } from './tally.ts';

/** The names that PrusaSlicer's viewer knows. */
const TYPE_TAGS: Partial<Record<Role, string>> = {
  'outer-wall': 'External perimeter',
  'inner-wall': 'Perimeter',
  'thin-wall': 'External perimeter',
  'gap-fill': 'Gap fill',
  'top-skin': 'Top solid infill',
  'solid-skin': 'Solid infill',
  infill: 'Internal infill',
  skirt: 'Skirt/Brim',
  brim: 'Skirt/Brim',
  'overhang-wall': 'Overhang perimeter',
  bridge: 'Bridge infill',
  support: 'Support material',
  'support-interface': 'Support material interface',
  other: 'Perimeter',
};

/** Enough to clear the priming line on the way to the part. */
const APPROACH_LIFT = 0.6;

/** Writes the moves between the start code and the end code; of a program that was read, those two as well. */
export class ProgramWriter {
  readonly #text: GcodeText;
  readonly #moves: Toolpath;
  readonly #job: Job;
  readonly #tally: Tally;
  readonly #controls: Controls;
  /** Of the layer being printed, counted from the bed. */
  #rank = -1;
  #stage = 0;
  #tag = '';
  #percent = -1;

  constructor(text: GcodeText, moves: Toolpath, job: Job, tally: Tally) {
    this.#text = text;
    this.#moves = moves;
    this.#job = job;
    this.#tally = tally;
    this.#controls = new Controls(text, job, moves.origin, tally);
  }

  /** Gives, for each point, the line of the file that moves to it, counted from 1. */
  write(work: Work, objects?: Objects): Uint32Array {
    const { origin } = this.#moves;
    if (origin) this.#controls.replay(origin.start);
    if (objects) writePause(this.#text, this.#controls, this.#job, objects);
    const lineNumbers = inWasm((code) => {
      const lines = new MoveLines(code, this.#moves, this.#job, this.#text, this.#controls);
      this.#writePaths(lines, work, objects !== undefined);
      return lines.numbers();
    });
    this.#reportProgress(this.#tally.times.at(-1)!);
    if (origin) this.#controls.replay(origin.end);
    else this.#controls.retract(true);
    return lineNumbers;
  }

  #writePaths(lines: MoveLines, work: Work, hasPaused: boolean): void {
    const moves = this.#moves;
    const { origin } = moves;
    /** The path with beads that is being laid or travelled to. */
    let ahead = -1;
    for (let path = 0; path < pathCount(moves); path++) {
      if ((setupOf(moves, path)?.stage ?? 0) > this.#stage) {
        this.#controls.replay(origin!.barriers[this.#stage++]);
        this.#tag = '';
      }
      if (ahead < path) {
        for (ahead = path; ahead < pathCount(moves) && isTravel(roleOf(moves, ahead));) ahead++;
        if (ahead < pathCount(moves) && moves.layers[ahead] !== this.#tally.layers[this.#rank]) {
          work.progress(path / pathCount(moves));
          this.#startLayer(ahead);
        }
      }
      if (path === 0 && !origin) this.#approach(hasPaused);
      this.#reportProgress(this.#tally.times[path]);
      this.#writePath(lines, path);
    }
  }

  #startLayer(path: number): void {
    const text = this.#text;
    const { origin, layers } = this.#moves;
    this.#rank = this.#tally.layers.indexOf(layers[path]);
    if (origin?.numbersLayers) text.line(`;LAYER:${this.#rank}`);
    else {
      text.line(';LAYER_CHANGE');
      // By its end, since a turn of a spiral starts at the height of the layer below.
      text.line(`;Z:${fixed(pointsOf(this.#moves, path).at(-1)!, 3)}`);
    }
    const { layerCommands } = DIALECTS[this.#job.machine.dialect];
    if (layerCommands) text.line(layerCommands.current + (this.#rank + 1));
    if (!origin) this.#controls.heatFor(this.#rank === 0);
  }

  /** The start code leaves the nozzle somewhere unknown, so every axis is given. A pause leaves it above everything. */
  #approach(isClear: boolean): void {
    const { machine } = this.#job;
    const [x, y, z] = this.#moves.positions;
    const zFeed = fixed(60 * machine.maxSpeed.z, 0);
    const feed = fixed(60 * Math.min(machine.travelSpeed, machine.maxSpeed.xy), 0);
    this.#controls.retract(true);
    if (!isClear)
      this.#text.line(`G1 Z${fixed(Math.min(machine.reach.max[2], z + APPROACH_LIFT), 3)} F${zFeed}`);
    this.#text.line(`G1 X${fixed(x, 3)} Y${fixed(y, 3)} F${feed}`);
    this.#text.line(`G1 Z${fixed(z, 3)} F${zFeed}`);
    this.#controls.forgetFeed();
  }

  #prepare(path: number, role: Role): void {
    const { origin, fans } = this.#moves;
    const { material } = this.#job;
    const setup = setupOf(this.#moves, path);
    if (setup) this.#controls.adopt(setup.settings);
    if (role !== 'travel') this.#controls.retract(role === 'jump');
    const fan = fans?.[path] ?? NaN;
    if (!Number.isNaN(fan) && origin) this.#controls.blow(fan);
    if (role === 'travel' || role === 'jump') return;
    if (!origin)
      this.#controls.blow(
        this.#rank < material.layersWithoutFan ? 0 : Number.isNaN(fan) ? material.fan : fan,
      );
    const tag = setup ? setup.tag : (TYPE_TAGS[role] ?? '');
    if (tag === this.#tag || tag === '') return;
    this.#tag = tag;
    this.#text.line(setup ? toAscii(tag) : `;TYPE:${tag}`);
  }

  #writePath(lines: MoveLines, path: number): void {
    const role = roleOf(this.#moves, path);
    this.#prepare(path, role);
    lines.write(path, isTravel(role) ? 0 : filamentPerVolume(this.#job, this.#rank === 0));
  }

  #reportProgress(seconds: number): void {
    if (this.#moves.origin?.reportsProgress === false) return;
    const total = this.#tally.times[this.#tally.times.length - 1];
    const percent = seconds >= total ? 100 : Math.floor((100 * seconds) / total);
    if (percent === this.#percent) return;
    this.#percent = percent;
    const { readsTimeLeft } = DIALECTS[this.#job.machine.dialect];
    this.#text.line(`M73 P${percent}${readsTimeLeft ? ` R${Math.ceil((total - seconds) / 60)}` : ''}`);
  }
}
