import { length } from '../../geometry/math/trig.ts';
import type { Handover } from '../toolpath/origin.ts';
import { DIALECT_TITLES } from './choices.ts';
import { isFirmwareRetraction, parameterOf, parseCommand, type Command } from './command.ts';
import { DIALECTS } from './dialects.ts';
import { fixed } from './gcode-text.ts';
import { outside } from './guards.ts';
import { filamentArea, ROUNDING_MM, type Machine, type Material } from './machine.ts';
import { Interpreter } from './read/interpreter.ts';

// What must never reach a printer in start and end code.

/** What code has done so far, as far as its commands show. */
export interface Readiness {
  /** The letters of the axes. */
  homed: string;
  /** The nozzle temperature that has been set, and the one that has been waited for. */
  target: number;
  nozzle: number;
  hasWaitedForBed: boolean;
  /** mm² of the filament. */
  readonly area: number;
}

const AXES = ['X', 'Y', 'Z'];
const START_MACRO = /^(PRINT_START|START_PRINT)$/;
const PROBING = /^(G(29|3[02-5]|80)|BED_MESH_CALIBRATE|QUAD_GANTRY_LEVEL|Z_TILT_ADJUST|PROBE)$/;
const MOVE = /^G[0-3]$/;
/** Klipper excuses a smaller push from its limit on a bead's section. */
const SMALL_PUSH = 0.1;

/** Where code starts from. With a `floor`, an object stands on the bed up to that height. */
type Outset = Partial<Handover> & { readonly floor?: number };

export function checkStartCode(
  title: string,
  lines: readonly string[],
  machine: Machine,
  material: Pick<Material, 'diameter'>,
): Readiness {
  const cold = { homed: '', target: 0, nozzle: 0, hasWaitedForBed: false, area: filamentArea(material) };
  const ready = checkCode(title, lines, machine, cold);
  if (ready.homed.length === AXES.length) return ready;
  throw new Error(`The ${title} never homes the printer on all axes: it needs G28, or a PRINT_START macro.`);
}

/** Follows code line by line, from absolute XYZ and relative E unless `from` says otherwise. */
export function checkCode(
  title: string,
  lines: readonly string[],
  machine: Machine,
  before: Readiness,
  from: Outset = {},
): Readiness {
  const checker = new Checker(machine, before, from);
  for (const line of lines) {
    try {
      const command = parseCommand(line);
      if (command) checker.follow(command, line.replace(/;.*/, '').trim());
    } catch (error) {
      throw new Error(`In the ${title}, at "${line}", ${(error as Error).message}`, { cause: error });
    }
  }
  return checker.state;
}

class Checker {
  readonly state: Readiness;
  readonly #machine: Machine;
  readonly #interpreter: Interpreter;
  readonly #floor: number | undefined;
  /** By axis. Homing, levelling and macros leave the nozzle where only the printer knows. */
  #isKnown: boolean[];
  #wasKnown = false;

  constructor(machine: Machine, before: Readiness, { position, modes, floor }: Outset) {
    this.#floor = floor;
    this.state = { ...before };
    this.#machine = machine;
    this.#interpreter = new Interpreter(DIALECTS[machine.dialect], this.#move.bind(this));
    this.#interpreter.setModes(modes ?? { unit: 1, isRelative: false, speed: 1 });
    if (position) this.#interpreter.position.splice(0, 3, ...position);
    this.#isKnown = AXES.map(() => position !== undefined);
  }

  follow(command: Command, text: string): void {
    const { name, words } = command;
    const { isRelative } = this.#interpreter;
    const trap = trapIn(command, text, this.#machine, isRelative);
    if (trap) throw new Error(trap);
    if (this.#floor !== undefined && seeksBed(command))
      throw new Error('the head would go down to the bed, where the object stands.');
    if (MOVE.test(name)) {
      if (['X', 'Y'].some((axis) => axis in words && !this.state.homed.includes(axis)))
        throw new Error('the head moves before G28 has homed it.');
      this.#wasKnown = AXES.every((letter, axis) => this.#isKnown[axis] || isRelative || !(letter in words));
      this.#isKnown = AXES.map((letter, axis) => this.#isKnown[axis] || (!isRelative && letter in words));
    } else if (!/^(M\d|G(4|1[01]|2[01]|9[012])$)/.test(name)) this.#isKnown = AXES.map(() => false);
    this.#interpreter.run(command);
    this.#home(command);
    this.#heat(command);
  }

  /** What a macro does is unknown, but one that starts a print homes. */
  #home({ name, words }: Command): void {
    const named = AXES.filter((axis) => axis in words);
    const isMeant = (axis: string) => named.length === 0 || named.includes(axis);
    const isHomed = (axis: string) => this.state.homed.includes(axis);
    const releases =
      (name === 'M84' || name === 'M18') && (named.length > 0 || !('S' in words || 'E' in words));
    if (name === 'G28' || START_MACRO.test(name))
      this.state.homed = AXES.filter((axis) => isMeant(axis) || isHomed(axis)).join('');
    else if (releases) this.state.homed = AXES.filter((axis) => !isMeant(axis) && isHomed(axis)).join('');
  }

  #heat(command: Command): void {
    const { name, words } = command;
    const { state } = this;
    const { nozzleTemperatures, maxBedTemperature } = this.#machine;
    const { heater, heat } = heatingOf(command) ?? {};
    if (heater === 'bed') {
      if (heat! > maxBedTemperature) throw new Error(`the bed gets hotter than ${maxBedTemperature} °C.`);
      state.hasWaitedForBed = name === 'M190';
    } else if (heater === 'nozzle') {
      if (heat! > nozzleTemperatures[1])
        throw new Error(`the nozzle gets hotter than ${nozzleTemperatures[1]} °C.`);
      if (!words.T) [state.target, state.nozzle] = [heat!, Math.min(state.nozzle, heat!)];
    }
    if ((name === 'M109' && !words.T) || name === 'M116') state.nozzle = state.target;
  }

  #move(x: number, y: number, z: number, pushed: number): void {
    const machine = this.#machine;
    const { min, max } = machine.reach;
    const { position } = this.#interpreter;
    [x, y, z].forEach((value, axis) => {
      const isInside = value >= min[axis] - ROUNDING_MM && value <= max[axis] + ROUNDING_MM;
      if (this.#isKnown[axis] && !isInside) throw new Error(outside(value, axis, machine.reach, machine));
    });
    if (this.#floor !== undefined && z < (this.#isKnown[2] ? this.#floor : position[2]) - ROUNDING_MM)
      throw new Error(
        `the head may go below Z ${fixed(this.#floor, 2)}, the top of the object and its print.`,
      );
    if (pushed > 0 && this.state.nozzle < machine.nozzleTemperatures[0])
      throw new Error('filament is pushed before M109 has waited for a hot nozzle.');
    const { longestPush, longestStillPush, limitsSection } = DIALECTS[machine.dialect];
    const isSideways = x !== position[0] || y !== position[1];
    const longest = isSideways && pushed > 0 ? longestPush : longestStillPush;
    const firmware = DIALECT_TITLES[machine.dialect];
    if (Math.abs(pushed) > longest)
      throw new Error(`more than ${longest} mm of filament moves at once, which ${firmware} refuses.`);
    const section = (pushed * this.state.area) / length(x - position[0], y - position[1], z - position[2]);
    const largest = 4 * machine.nozzleDiameter * machine.nozzleDiameter;
    if (limitsSection && isSideways && this.#wasKnown && pushed > SMALL_PUSH && section > largest)
      throw new Error(
        `the bead is ${fixed(section, 2)} mm², and ${firmware} ends the job above ${fixed(largest, 2)}.`,
      );
  }
}

function seeksBed({ name, words }: Command): boolean {
  if (name === 'G28') return 'Z' in words || !('X' in words || 'Y' in words);
  return PROBING.test(name) || START_MACRO.test(name);
}

function heatingOf(command: Command): { heater: 'nozzle' | 'bed'; heat: number } | undefined {
  const { name, words, code } = command;
  if (name === 'SET_HEATER_TEMPERATURE') {
    const heat = parameterOf(command, 'TARGET') ?? 0;
    if (/HEATER=EXTRUDER\b/.test(code)) return { heater: 'nozzle', heat };
    return /HEATER=HEATER_BED\b/.test(code) ? { heater: 'bed', heat } : undefined;
  }
  const heat = words.S ?? words.R;
  if (heat === undefined) return undefined;
  if (name === 'M140' || name === 'M190') return { heater: 'bed', heat };
  const setsTool = /^(M104|M109|M568)$/.test(name) || (name === 'G10' && !isFirmwareRetraction(command));
  return setsTool ? { heater: 'nozzle', heat } : undefined;
}

/** Why this firmware would not do what the line seems to say. */
function trapIn(
  { name, words }: Command,
  text: string,
  machine: Machine,
  isRelative: boolean,
): string | undefined {
  const dialect = DIALECTS[machine.dialect];
  const firmware = DIALECT_TITLES[machine.dialect];
  if (text.length > dialect.longestLine)
    return `the line is longer than the ${dialect.longestLine} characters that ${firmware} reads.`;
  if (name === 'M30' && dialect.deletesOnM30) return `M30 makes ${firmware} delete a file.`;
  if (name === 'G20' && !dialect.readsInches) return `${firmware} does not take inches.`;
  if (/^M1(09|90)$/.test(name) && 'R' in words && !('S' in words) && !dialect.readsCoolingTarget)
    return `${firmware} does not read R, and would switch the heater off. Use S.`;
  if (name === 'M204' && dialect.hasOneAcceleration && !('S' in words || ('P' in words && 'T' in words)))
    return `${firmware} needs S, or both P and T.`;
  if (/^M1(0[49]|[49]0)$/.test(name) && Number.isNaN(words.S ?? words.R ?? 0))
    return 'a number is missing or wrong.';
  if (!MOVE.test(name)) return undefined;
  if (text.includes('(')) return 'brackets are no comment to a printer. Use a semicolon.';
  if (/\d,\d/.test(text)) return 'a number has a decimal comma. Write a point.';
  if (/[\d.]E/i.test(text))
    return 'an E touches a number. Printers read no exponents; before an E word, put a space.';
  if (Object.values(words).some(Number.isNaN) || words.F! <= 0) return 'a number is missing or wrong.';
  if (name === 'G0' || name === 'G1') return undefined;
  if (!machine.hasArcs) return `there is an arc, which the ${machine.name} is not known to follow.`;
  if ('R' in words && !dialect.readsRadiusArcs) return `${firmware} needs I and J for an arc, not R.`;
  return isRelative && !dialect.readsRelativeArcs ? `${firmware} takes no arc under G91.` : undefined;
}
