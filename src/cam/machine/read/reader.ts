import { length } from '../../../geometry/math/trig.ts';
import type { Barrier, Handover, Origin, Passage, Setup } from '../../toolpath/origin.ts';
import type { Role, Toolpath } from '../../toolpath/toolpath.ts';
import { MotionClock } from '../clock.ts';
import { isFirmwareRetraction, parseCommand, type Command } from '../command.ts';
import { DIALECTS } from '../dialects.ts';
import { filamentArea, onGrid } from '../machine.ts';
import { Habits } from './habits.ts';
import { Interpreter, X_AND_Y, Z_AXIS } from './interpreter.ts';
import { Levels } from './levels.ts';
import { MillState } from './mill-state.ts';
import { Recorder, type Step } from './recorder.ts';
import { SettingsTracker } from './settings.ts';
import type { Survey } from './survey.ts';
import { cuttingRoleOf, LAYER_TAG, ROLE_TAG, roleOfTag, SIZE_TAG } from './tags.ts';

/** A place between two lines, and how things stood there. */
interface Mark extends Handover {
  /** The index of the line that follows. */
  readonly line: number;
}

/** Reports and waits that change nothing in the print. Progress is worked out anew on the way back. */
const IDLE = /^(M(73|105|114|115|118|300|400)|SET_PRINT_STATS_INFO|%)$/;
/** What slicers put between the last bead and the end of its wipe, which is no part of the end code. */
const WITHIN_WIPE = /^(G[0-3]|M(73|204|205|486)|SET_VELOCITY_LIMIT|EXCLUDE_OBJECT_END)$/;
/** A mill's program does not say how wide its tool is, or how fast its rapids are. */
const [CUT_WIDTH, RAPID_SPEED] = [0.3, 50];
/** A tool whose height is not known is taken to be this far above the stock, in mm. */
const PARKED = 1;

/** Follows a program line by line, and parts it into start code, paths, barriers and end code. */
export class Reader {
  readonly habits = new Habits();
  readonly tracker: SettingsTracker;
  readonly clock: MotionClock;
  /** mm in all beads, the priming line too. */
  filament = 0;
  dwell = 0;
  reportsProgress = false;
  usesArcs = false;
  /** The first line of the part on which G92 has moved the origin. */
  shiftedAt: number | undefined;
  /** The first line that has the tool in the stock at an unknown place. */
  blindAt: number | undefined;
  readonly #mill: MillState | undefined;
  readonly #stockTop: number | undefined;
  readonly #lines: readonly string[];
  readonly #survey: Survey;
  readonly #interpreter: Interpreter;
  readonly #levels: Levels;
  readonly #recorder = new Recorder();
  readonly #setups: Setup[] = [];
  readonly #setupIndices = new Map<string, number>();
  readonly #barriers: Barrier[] = [];
  #line = 0;
  #tag = '';
  #role: Role = 'other';
  /** The index of the current setup, or 0 if it has to be looked up. */
  #setup = 0;
  #start: Passage | undefined;
  /** Since the last bead: the travel, and the first command that must stay in its place. */
  #travel: Step[] = [];
  #barrier: Pick<Barrier, 'command' | 'line'> | undefined;
  /** Just after the last bead, after any retraction and wipe that followed it, and before the current line. */
  #afterBead: Mark;
  #afterWipe: Mark;
  #beforeLine: Mark;
  #lineDid: 'lay' | 'wipe' | 'travel' | undefined;
  #isWiping = false;
  /** Whether a mill has moved since the last move that was recorded. */
  #isAdrift = true;

  constructor(lines: readonly string[], survey: Survey, stockTop?: number) {
    this.#mill = survey.laysFilament ? undefined : new MillState(lines);
    this.#stockTop = this.#mill && stockTop;
    this.#lines = lines;
    this.#survey = survey;
    this.#levels = new Levels(survey.hasLayerTags);
    this.#interpreter = new Interpreter(
      DIALECTS[survey.dialect],
      this.#move.bind(this),
      !survey.laysFilament,
    );
    if (this.#stockTop !== undefined) this.#interpreter.lose(X_AND_Y | Z_AXIS);
    this.tracker = new SettingsTracker(DIALECTS[survey.dialect]);
    this.clock = new MotionClock(this.tracker.limits);
    this.#setups.push(this.#currentSetup());
    this.#afterBead = this.#afterWipe = this.#beforeLine = this.#mark(0);
  }

  /** Follows the line with this index, and gives its command. */
  follow(index: number): Command | undefined {
    const line = this.#lines[index];
    const command = parseCommand(line);
    this.#line = index;
    if (!command) return void this.#readComment(line);

    this.#lineDid = undefined;
    const lost = this.#mill?.follow(command);
    if (lost && this.#stockTop !== undefined) this.#interpreter.lose(lost);
    this.usesArcs ||= command.name === 'G2' || command.name === 'G3';
    if (!this.#interpreter.run(command)) this.#runOther(command, line);
    else if (command.name === 'G92' && this.#start && this.#interpreter.isShifted)
      this.shiftedAt ??= index + 1;
    if (!this.#start && this.#survey.laysFilament) this.#interpreter.acceptShift();
    const mark = (this.#beforeLine = this.#mark(index + 1));
    if (this.#lineDid === 'lay') [this.#afterBead, this.#isWiping] = [mark, true];
    else if (this.#lineDid === 'travel' || !WITHIN_WIPE.test(command.name)) this.#isWiping = false;
    if (this.#isWiping && this.#lineDid) this.#afterWipe = mark;
    return command;
  }

  finish(name: string): { toolpath: Toolpath } & Pick<Origin, 'setups' | 'start' | 'end' | 'barriers'> {
    if (!this.#survey.laysFilament) this.#recordTravel();
    const toolpath = this.#recorder.finish(name);
    const end = this.#passage(this.#afterWipe, this.#mark(this.#lines.length));
    return {
      toolpath: { ...toolpath, layers: toolpath.layers.map((level) => this.#levels.layerOf(level)) },
      setups: this.#setups,
      start: this.#start ?? { ...end, lines: [] },
      end: { ...end, before: { ...end.before, position: handOver(this.#afterBead).position } },
      barriers: this.#barriers,
    };
  }

  #readComment(line: string): void {
    if (ROLE_TAG.test(line)) {
      [this.#tag, this.#role, this.#setup] = [line.trim(), roleOfTag(line), 0];
      this.#isWiping = false;
    } else if (LAYER_TAG.test(line)) this.#levels.announce();
    else {
      if (this.#mill) this.#role = cuttingRoleOf(line) ?? this.#role;
      const size = SIZE_TAG.exec(line);
      if (size) this.#levels.state(size[1].toUpperCase(), Number(size[2]));
    }
  }

  #runOther(command: Command, line: string): void {
    const { name, words } = command;
    if (name === 'M73') this.reportsProgress = true;
    if (IDLE.test(name)) return;

    if (name === 'G11' || isFirmwareRetraction(command)) {
      return this.habits.retractByFirmware(name === 'G10');
    }
    if (name === 'G4') {
      const seconds = words.S || (words.P || 0) / (this.#survey.laysFilament ? 1000 : 1);
      if (!(seconds > 0 && seconds < Infinity)) return;
      this.dwell += seconds;
    }
    const { limits } = this.tracker;
    if (!this.tracker.run(command, line)) this.#barrier ??= { command: command.code, line: this.#line + 1 };
    if (this.tracker.limits !== limits) this.clock.limit(this.tracker.limits);
    this.#setup = 0;
  }

  #move(x: number, y: number, z: number, pushed: number, isRapid: boolean): void {
    const { tracker, habits } = this;
    const { position } = this.#interpreter;
    const { laysFilament, partFrom } = this.#survey;
    if (this.#stockTop !== undefined && !this.#setOff(x, y, z, this.#stockTop)) return;
    const dx = x - position[0];
    const dy = y - position[1];
    const dz = z - position[2];
    const distance = length(dx, dy, dz);
    const speed = isRapid && !laysFilament ? RAPID_SPEED : this.#interpreter.speed;
    // Filament that goes in on the way down from a lift only undoes the retraction.
    const isBead = pushed > 0 && (dx !== 0 || dy !== 0 || (dz > 0 && !habits.isRetracted));
    const lays = laysFilament ? isBead : !isRapid && distance > 0;
    const moving = lays ? tracker.printAcceleration : tracker.travelAcceleration;
    this.clock.move(
      dx,
      dy,
      dz,
      pushed,
      speed * tracker.speedFactor,
      distance > 0 ? moving : tracker.retractAcceleration,
    );
    if (isBead) this.filament += pushed;
    if (this.#line < partFrom) return;
    if (lays) habits.lay(dx, dy, dz, speed);
    if (lays) return this.#lay(x, y, z, pushed, speed);
    this.#lineDid = pushed < 0 && dz === 0 ? 'wipe' : 'travel';
    habits.travel(dx, dy, dz, z, pushed, speed);
    if (distance > 0) this.#travel.push(this.#step(x, y, z, speed, habits.isRetracted ? 'jump' : 'travel'));
  }

  /** Settles where a mill's move to this place starts. False if that cannot be told. */
  #setOff(x: number, y: number, z: number, stockTop: number): boolean {
    const { position, lost, lostBefore } = this.#interpreter;
    const isBlind = (lostBefore & Z_AXIS ? lost : lostBefore) & X_AND_Y;
    if (isBlind && !(lost & Z_AXIS) && z < stockTop) this.blindAt ??= this.#line + 1;
    this.#isAdrift ||= lostBefore !== 0;
    if (lost) return false;
    if (!this.#isAdrift) return true;
    this.#isAdrift = false;
    if (lostBefore) [position[0], position[1]] = [x, y];
    if (lostBefore & Z_AXIS) position[2] = Math.max(z, stockTop + PARKED);
    this.#recordTravel();
    this.#recorder.skipTo(position);
    return true;
  }

  #lay(x: number, y: number, z: number, pushed: number, speed: number): void {
    const { laysFilament, material } = this.#survey;
    const levels = this.#levels;
    if (laysFilament) levels.lay(z, z === this.#interpreter.position[2]);
    if (!laysFilament) this.#recordTravel();
    else if (this.#lineDid !== 'lay' && (!this.#start || this.#afterBead !== this.#beforeLine))
      this.#endGap();
    this.#lineDid = 'lay';
    const step = this.#step(x, y, z, speed, this.#role);
    if (laysFilament) this.#recorder.lay(step, levels.level, pushed * filamentArea(material), levels.height);
    else this.#recorder.cut(step, CUT_WIDTH);
  }

  /** What lay before this bead was the start code, a barrier, or plain travel. */
  #endGap(): void {
    const { position } = this.#interpreter;
    const isTravel = this.#start && !this.#barrier;
    this.habits.endGap(isTravel ? Math.max(position[2], this.#afterBead.position[2]) : undefined);
    if (isTravel) return this.#recordTravel();
    const passage = this.#passage(this.#afterBead, { ...this.#beforeLine, line: this.#line });
    const barrier = this.#start && { ...passage, ...this.#barrier! };
    if (barrier) this.#barriers.push(barrier);
    // What follows belongs to the next stage.
    this.#setup = 0;
    const after = { ...passage.after, setup: this.#setupIndex(), retracted: 0 };
    if (barrier) barrier.after = after;
    else this.#start = { ...passage, after };
    [this.#travel, this.#barrier] = [[], undefined];
    this.#recorder.skipTo(position);
  }

  #recordTravel(): void {
    for (const step of this.#travel) this.#recorder.travel(step, this.#levels.level);
    this.#travel.length = 0;
  }

  #step(x: number, y: number, z: number, speed: number, role: Role): Step {
    const [{ fan }, { tool }] = [this.tracker, this.#mill ?? this.tracker];
    return { x, y, z, speed, line: this.#line + 1, manner: { role, setup: this.#setupIndex(), fan, tool } };
  }

  #currentSetup(): Setup {
    const { settings, printAcceleration, travelAcceleration } = this.tracker;
    return { stage: this.#barriers.length, tag: this.#tag, settings, printAcceleration, travelAcceleration };
  }

  #setupIndex(): number {
    if (this.#setup > 0) return this.#setup;
    const setup = this.#currentSetup();
    const key = JSON.stringify(setup);
    if (!this.#setupIndices.has(key)) this.#setupIndices.set(key, this.#setups.push(setup) - 1);
    return (this.#setup = this.#setupIndices.get(key)!);
  }

  #mark(line: number): Mark {
    const { position } = this.#interpreter;
    return {
      line,
      position: [position[0], position[1], position[2]],
      setup: this.#setupIndex(),
      fan: this.tracker.fan,
      modes: this.#interpreter.modes(),
      retracted: this.habits.pulled,
    };
  }

  #passage(from: Mark, to: Mark): Passage {
    return { lines: this.#lines.slice(from.line, to.line), before: handOver(from), after: handOver(to) };
  }
}

function handOver({ position: [x, y, z], setup, fan, modes, retracted }: Mark): Handover {
  return { position: [onGrid(x), onGrid(y), onGrid(z)], setup, fan, modes, retracted };
}
