import type { Handover, Origin, Passage, Settings } from '../toolpath/origin.ts';
import { DIALECTS } from './dialects.ts';
import { fixed, toAscii, type GcodeText } from './gcode-text.ts';
import { refreshNotes } from './host-notes.ts';
import type { Job } from './moves.ts';
import type { Tally } from './tally.ts';

/** G90 cancels M83 on some firmware, so they always come in this order. */
export const MODES = ['G90', 'M83'];

/** What brings a setting back to how it was before a program first touched it. */
const RESETS: Settings = {
  M220: ['M220 S100'],
  M221: ['M221 S100'],
  M486: ['M486 S-1'],
  EXCLUDE_OBJECT: ['EXCLUDE_OBJECT_END'],
};

/** Knows the printer's feed, fan, heat and retraction, and writes a command only when one has to change. */
export class Controls {
  /** The F that the printer has, or 0 if that is not known. */
  feed = 0;
  readonly #text: GcodeText;
  readonly #job: Job;
  readonly #origin: Origin | undefined;
  readonly #tally: Tally;
  #fan = 0;
  #isRetracted = false;
  #isFirstLayerHeat = true;
  #settings: Settings = {};

  constructor(text: GcodeText, job: Job, origin: Origin | undefined, tally: Tally) {
    this.#text = text;
    this.#job = job;
    this.#origin = origin;
    this.#tally = tally;
  }

  endMove(speed: number): void {
    // Rounded down, to stay within whichever limit set the speed. Other programs give tenths.
    const feed = Math.max(
      1,
      this.#origin ? Math.floor(600 * speed + 0.1) / 10 : Math.floor(60 * speed + 0.01),
    );
    if (feed !== this.feed) this.#text.word('F', (this.feed = feed), 1);
    this.#text.endLine();
  }

  forgetFeed(): void {
    this.feed = 0;
  }

  retract(wanted: boolean): void {
    const { length, speed } = this.#job.machine.retraction;
    if (this.#isRetracted === wanted || length === 0) return;
    this.#isRetracted = wanted;
    const restart = this.#origin?.restart;
    if (restart?.byFirmware) this.#text.line(wanted ? 'G10' : 'G11');
    else if (wanted) this.#push(-length, speed);
    else this.#push(length + (restart?.extra ?? 0), restart?.speed ?? speed);
  }

  blow(percent: number): void {
    const level = this.#fanLevel(percent);
    if (level !== this.#fan) this.#text.line(level === 0 ? 'M107' : `M106 S${level}`);
    this.#fan = level;
  }

  heatFor(isFirstLayer: boolean): void {
    if (isFirstLayer === this.#isFirstLayerHeat) return;
    this.#isFirstLayerHeat = isFirstLayer;
    const { material } = this.#job;
    const change = (command: string, first: number, rest: number) => {
      if (first !== rest) this.#text.line(`${command} S${fixed(isFirstLayer ? first : rest, 1)}`);
    };
    change('M104', material.firstNozzleTemperature, material.nozzleTemperature);
    change('M140', material.firstBedTemperature, material.bedTemperature);
  }

  /** Brings about the settings under which a path ran in its own program. */
  adopt(settings: Settings): void {
    if (settings === this.#settings) return;
    for (const key of Object.keys({ ...this.#settings, ...settings })) {
      const [had, wanted] = [this.#settings, settings].map((all) => all[key] ?? RESETS[key] ?? []);
      const changedFrom = wanted.findIndex((line, at) => line !== had[at]);
      // A later line that is no longer wanted may have overridden any of the earlier ones.
      const from = had.length > wanted.length ? 0 : changedFrom < 0 ? wanted.length : changedFrom;
      for (const line of wanted.slice(from)) this.#text.line(toAscii(line));
    }
    this.#settings = settings;
  }

  /** Writes lines of the program that was read, with the printer in the state that they count on. */
  replay(passage: Passage): void {
    const { start, end, setups } = this.#origin!;
    if (passage !== start) this.#restore(passage.before, passage === end);
    for (const line of refreshNotes(passage.lines, this.#tally)) this.#text.line(toAscii(line));
    if (passage === end) return;
    const { modes, setup, fan } = passage.after;
    for (const line of modes.unit === 1 ? MODES : ['G21', ...MODES]) this.#text.line(line);
    [this.#settings, this.#fan] = [setups[setup].settings, this.#fanLevel(fan)];
    [this.feed, this.#isRetracted] = [0, false];
  }

  #restore({ setup, fan, modes, retracted }: Handover, isEnd: boolean): void {
    const { setups, restart } = this.#origin!;
    const { length, speed } = this.#job.machine.retraction;
    this.adopt(setups[setup].settings);
    this.blow(fan);
    // At the end there is no harm in staying pulled back, and pushing would leave a blob.
    if (!isEnd) this.retract(false);
    const missing = retracted - (this.#isRetracted && !restart.byFirmware ? length : 0);
    if (missing > 1e-4) this.#push(-missing, speed);
    const { unit, isRelative, filament } = modes;
    if (unit !== 1) this.#text.line('G20');
    if (isRelative) this.#text.line('G91');
    if (filament !== undefined)
      for (const line of ['M82', `G92 E${fixed(filament / unit, 5)}`]) this.#text.line(line);
    this.#text.line(`G1 F${fixed(Math.max(1, (60 * modes.speed) / unit), 3)}`);
  }

  #push(filament: number, speed: number): void {
    this.#text.write('G1');
    this.#text.word('E', filament, 5);
    this.endMove(Math.min(speed, this.#job.machine.maxSpeed.e));
  }

  /** Out of 255. */
  #fanLevel(percent: number): number {
    if (percent <= 0) return 0;
    const level = this.#origin ? Math.round(percent * 255) / 100 : Math.round((percent * 255) / 100);
    return Math.min(255, DIALECTS[this.#job.machine.dialect].fanTakesFraction ? Math.max(2, level) : level);
  }
}
