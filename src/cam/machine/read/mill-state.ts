import { parseCommand, type Command } from '../command.ts';
import { axesOf, X_AND_Y, Z_AXIS } from './interpreter.ts';

/** They go to places that only the machine knows. */
const AWAY = /^G(28|30|38\.\d|53)$/;
const HIGHEST_TOOL = 255;

/** Follows which tool is in a mill's spindle, and what takes it away from the work. */
export class MillState {
  /** 0 until the program names one. */
  tool = 0;
  #chosen = 0;
  /** Then T only gets the next tool ready. GRBL has no M6. */
  readonly #changesOnM6: boolean;

  constructor(lines: readonly string[]) {
    this.#changesOnM6 = lines.some((line) => /M\s*0*6/i.test(line) && hasM6(parseCommand(line)));
  }

  /** Gives the axes whose place is not known after the command. */
  follow(command: Command): number {
    const { name, others, words } = command;
    const chosen = name[0] === 'T' ? Number(name.slice(1)) : words.T;
    if (chosen! > HIGHEST_TOOL) throw new Error(`a tool's number is above ${HIGHEST_TOOL}.`);
    if (chosen! >= 0) this.#chosen = chosen!;
    if (!this.#changesOnM6) this.tool = this.#chosen;
    else if (hasM6(command)) {
      this.tool = this.#chosen;
      return Z_AXIS;
    }
    const goesAway = AWAY.test(name) || others?.some((code) => AWAY.test(code));
    return goesAway ? axesOf(words) || X_AND_Y | Z_AXIS : 0;
  }
}

function hasM6(command: Command | undefined): boolean {
  return command?.name === 'M6' || (command?.others?.includes('M6') ?? false);
}
