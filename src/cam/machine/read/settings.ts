import type { Settings } from '../../toolpath/origin.ts';
import type { MotionLimits } from '../clock.ts';
import { parameterOf, type Command, type Words } from '../command.ts';
import type { Dialect } from '../dialects.ts';
import type { PerAxis } from '../machine.ts';

/** A middling printer, for a program that does not state its limits. */
const USUAL_LIMITS: MotionLimits = {
  maxSpeed: { xy: 500, z: 12, e: 120 },
  maxAcceleration: { xy: 10_000, z: 500, e: 10_000 },
  jerk: { xy: 10, z: 0.4, e: 5 },
};
const USUAL_ACCELERATION = 1500;
/** Each change copies them all. */
const MOST_SETTINGS = 200;

/** Commands that only set something, so that sending the last of each kind again restores it. */
const LASTING = /^(M(117|141|150|20[134578]|22[01]|566|572|593|900)|SET_(VELOCITY_LIMIT|PRESSURE_ADVANCE))$/;
const HEATERS: Readonly<Record<string, string>> = { M104: 'M104', M109: 'M104', M140: 'M140', M190: 'M140' };

/** Follows the commands that set temperatures, fans, limits and the like. */
export class SettingsTracker {
  /** Replaced, never changed. */
  settings: Settings = {};
  limits = USUAL_LIMITS;
  printAcceleration = USUAL_ACCELERATION;
  travelAcceleration = USUAL_ACCELERATION;
  retractAcceleration = USUAL_ACCELERATION;
  speedFactor = 1;
  /** In percent. */
  fan = 0;
  tool = 0;
  readonly #dialect: Dialect;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  /** False if the command does anything more than set something, such as wait. */
  run(command: Command, line: string): boolean {
    const { name, words } = command;
    const text = line
      .replace(/;.*/s, '')
      .replace(/^\s*N\d+|\*\d+\s*$/gi, '')
      .trim();
    if (Object.hasOwn(HEATERS, name)) {
      const target = words.S ?? (this.#dialect.readsCoolingTarget ? words.R : 0);
      const heater = HEATERS[name] + (words.T === undefined ? '' : ` T${words.T}`);
      if (target! >= 0) this.#set(heater, [`${heater} S${target}`]);
      return name === HEATERS[name];
    }
    if (name === 'M106' || name === 'M107') this.#setFan(command, text);
    else if (name === 'M486' && /^M486\s*S-?\d+$/.test(command.code)) this.#set(name, [text]);
    else if (name === 'EXCLUDE_OBJECT_START') this.#set('EXCLUDE_OBJECT', [text]);
    else if (name === 'EXCLUDE_OBJECT_END') this.#set('EXCLUDE_OBJECT', [name]);
    else if (LASTING.test(name)) {
      this.#add(name, text);
      this.#setMotion(command);
    } else return /^T\d+$/.test(name) && this.#select(Number(name.slice(1)));
    return true;
  }

  #set(key: string, lines: readonly string[]): void {
    const count = Object.hasOwn(this.settings, key) ? lines.length : Object.keys(this.settings).length;
    if (count > MOST_SETTINGS)
      throw new Error(`more settings are in force than the limit of ${MOST_SETTINGS}.`);
    this.settings = { ...this.settings, [key]: lines };
  }

  /** `M204 P800` outdates an earlier `M204 P600`, but not `M204 P600 T900`. */
  #add(name: string, text: string): void {
    const partsOf = (line: string): string[] =>
      name === 'M117'
        ? []
        : (line
            .toUpperCase()
            .slice(name.length)
            .match(/[A-Z_]+/g) ?? []);
    const parts = partsOf(text);
    const standing = (this.settings[name] ?? []).filter((line) =>
      partsOf(line).some((part) => !parts.includes(part)),
    );
    this.#set(name, [...standing, text]);
  }

  #select(tool: number): boolean {
    if (tool === this.tool) return true;
    this.tool = Math.min(tool, 255);
    // These were meant for the tool that is being put away.
    const { M104, M221, M900, ...rest } = this.settings;
    this.settings = rest;
    return false;
  }

  #setFan({ name, words }: Command, text: string): void {
    if (words.P) return this.#set(`M106 P${words.P}`, [text]);
    const level = name === 'M107' ? 0 : words.S! >= 0 ? words.S! : 255;
    this.fan = Math.min(100, (100 * level) / (this.#dialect.fanTakesFraction && level <= 1 ? 1 : 255));
  }

  #setMotion(command: Command): void {
    const { name, words } = command;
    const { maxSpeed, maxAcceleration, jerk } = this.limits;
    const { limitSeconds } = this.#dialect;
    if (name === 'M201')
      this.limits = { ...this.limits, maxAcceleration: perAxis(maxAcceleration, words, 1) };
    else if (name === 'M203')
      this.limits = { ...this.limits, maxSpeed: perAxis(maxSpeed, words, limitSeconds) };
    else if (name === 'M205') this.limits = { ...this.limits, jerk: perAxis(jerk, words, 1) };
    else if (name === 'M566') this.limits = { ...this.limits, jerk: perAxis(jerk, words, limitSeconds) };
    else if (name === 'M220') this.speedFactor = positive(words.S, 100 * this.speedFactor) / 100;
    else if (name === 'M204') this.#accelerate(words);
    else if (name === 'SET_VELOCITY_LIMIT') this.#accelerate({ S: parameterOf(command, 'ACCEL') });
  }

  #accelerate({ S, P, T, R }: Words): void {
    const { hasOneAcceleration, hasOldAcceleration } = this.#dialect;
    if (hasOneAcceleration) P = T = S ?? Math.min(P ?? NaN, T ?? NaN);
    else if (hasOldAcceleration && S !== undefined) [P, T, R] = [S, S, T];
    this.printAcceleration = positive(P ?? S, this.printAcceleration);
    this.travelAcceleration = positive(T ?? S, this.travelAcceleration);
    this.retractAcceleration = positive(R, this.retractAcceleration);
  }
}

function positive(value: number | undefined, otherwise: number): number {
  return value! > 1e-6 && value! < 1e9 ? value! : otherwise;
}

function perAxis({ xy, z, e }: PerAxis, { X, Y, Z, E }: Words, seconds: number): PerAxis {
  const read = (word: number | undefined, old: number) => positive(word! / seconds, old);
  return { xy: Math.min(read(X ?? Y, xy), read(Y ?? X, xy)), z: read(Z, z), e: read(E, e) };
}
