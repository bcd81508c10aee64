import type { Work } from '../../geometry/work.ts';
import { setupOf } from '../toolpath/origin.ts';
import {
  isTravel,
  moveLength,
  pathCount,
  pointsOf,
  roleOf,
  type Role,
  type Toolpath,
} from '../toolpath/toolpath.ts';
import { Controls } from './controls.ts';
import { DIALECTS } from './dialects.ts';
import { beadArcs, longestArc, type Arc, type ArcRules } from './fit-arcs.ts';
import { fixed, toAscii, type GcodeText } from './gcode-text.ts';
import { filamentPerVolume, sectionAt, type Job } from './moves.ts';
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
  /** For each point, the line of the file that moves to it, counted from 1. */
  readonly lineNumbers: Uint32Array;
  readonly #text: GcodeText;
  readonly #moves: Toolpath;
  readonly #job: Job;
  readonly #tally: Tally;
  readonly #controls: Controls;
  readonly #arcRules: ArcRules;
  /** Of the layer being printed, counted from the bed. */
  #rank = -1;
  #stage = 0;
  #tag = '';
  #percent = -1;
  /** Filament that rounding has held back, so that thousands of tiny moves still add up. */
  #owed = 0;

  constructor(text: GcodeText, moves: Toolpath, job: Job, tally: Tally) {
    this.#text = text;
    this.#moves = moves;
    this.#job = job;
    this.#tally = tally;
    this.#controls = new Controls(text, job, moves.origin, tally);
    this.#arcRules = beadArcs(moves, job.machine.reach);
    this.lineNumbers = new Uint32Array(moves.widths.length);
  }

  write(work: Work, objects?: Objects): void {
    const moves = this.#moves;
    const { origin } = moves;
    if (origin) this.#controls.replay(origin.start);
    if (objects) writePause(this.#text, this.#controls, this.#job, objects);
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
      if (path === 0 && !origin) this.#approach(objects !== undefined);
      this.#reportProgress(this.#tally.times[path]);
      this.#writePath(path);
    }
    this.#reportProgress(this.#tally.times.at(-1)!);
    if (origin) this.#controls.replay(origin.end);
    else this.#controls.retract(true);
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

  #writePath(path: number): void {
    const moves = this.#moves;
    const { positions, pathStarts, speeds } = moves;
    const text = this.#text;
    const role = roleOf(moves, path);
    const perVolume = isTravel(role) ? 0 : filamentPerVolume(this.#job, this.#rank === 0);
    const { longestPush, longestStillPush } = DIALECTS[this.#job.machine.dialect];
    const fitsArcs = this.#job.arcs && perVolume > 0;
    const end = pathStarts[path + 1];
    this.#prepare(path, role);
    this.lineNumbers[pathStarts[path]] = text.lines;
    for (let point = pathStarts[path] + 1; point < end; point++) {
      const arc = fitsArcs ? longestArc(positions, point - 1, end - 1, this.#arcRules) : undefined;
      if (arc && this.#writeArc(point - 1, arc, perVolume)) {
        point = arc.last;
        continue;
      }
      const at = 3 * point;
      const isSideways = positions[at] !== positions[at - 3] || positions[at + 1] !== positions[at - 2];
      const filament = perVolume && moveLength(positions, point) * sectionAt(moves, point) * perVolume;
      const pieces = Math.ceil(filament / (isSideways ? longestPush : longestStillPush)) || 1;
      // Firmware refuses to push too much filament in one move.
      for (let left = pieces - 1; left >= 0; left--) {
        const back = left / pieces;
        text.write('G1');
        if (isSideways) {
          text.word('X', positions[at] - back * (positions[at] - positions[at - 3]), 3);
          text.word('Y', positions[at + 1] - back * (positions[at + 1] - positions[at - 2]), 3);
        }
        const rise = positions[at + 2] - positions[at - 1];
        if (rise !== 0) text.word('Z', positions[at + 2] - back * rise, 3);
        if (perVolume > 0) this.#extrude(filament / pieces);
        this.#controls.endMove(speeds[point]);
      }
      this.lineNumbers[point] = text.lines;
    }
  }

  /** False if it would push too much at once. */
  #writeArc(first: number, { last, i, j, isClockwise }: Arc, perVolume: number): boolean {
    const { positions, speeds } = this.#moves;
    const text = this.#text;
    let filament = 0;
    for (let point = first + 1; point <= last; point++)
      filament += moveLength(positions, point) * sectionAt(this.#moves, point) * perVolume;
    if (filament > DIALECTS[this.#job.machine.dialect].longestPush) return false;
    text.write(isClockwise ? 'G2' : 'G3');
    text.word('X', positions[3 * last], 3);
    text.word('Y', positions[3 * last + 1], 3);
    text.word('I', i, 3);
    text.word('J', j, 3);
    this.#extrude(filament);
    this.#controls.endMove(speeds[last]);
    this.lineNumbers.fill(text.lines, first + 1, last + 1);
    return true;
  }

  #extrude(filament: number): void {
    const written = Math.max(0, Math.round((filament + this.#owed) * 1e5) / 1e5);
    this.#owed += filament - written;
    this.#text.word('E', written, 5);
  }

  #reportProgress(seconds: number): void {
    if (this.#moves.origin?.reportsProgress === false) return;
    const total = this.#tally.times.at(-1)!;
    const percent = seconds >= total ? 100 : Math.floor((100 * seconds) / total);
    if (percent === this.#percent) return;
    this.#percent = percent;
    const { readsTimeLeft } = DIALECTS[this.#job.machine.dialect];
    this.#text.line(`M73 P${percent}${readsTimeLeft ? ` R${Math.ceil((total - seconds) / 60)}` : ''}`);
  }
}
