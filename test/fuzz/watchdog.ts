import { fork } from 'node:child_process';

/** Runs trials in a process of its own, which is replaced if one hangs or runs it out of memory. */
export class Watchdog {
  #script;
  #seconds;
  #child;

  constructor(script, seconds) {
    this.#script = script;
    this.#seconds = seconds;
  }

  run(trial) {
    const child = (this.#child ??= fork(this.#script, {
      execArgv: ['--max-old-space-size=2048', '--single-threaded-gc'],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    }));
    return new Promise((resolve) => {
      const settle = (verdict) => {
        clearTimeout(timer);
        child.removeAllListeners();
        resolve(verdict);
      };
      const fail = (fault) => {
        settle({ hasResult: false, fault });
        this.stop();
      };
      const timer = setTimeout(() => fail(`No answer in ${this.#seconds} s`), 1000 * this.#seconds);
      child.on('message', settle).on('exit', (code, signal) => fail(`The process died (${signal ?? code})`));
      child.send(trial);
    });
  }

  stop() {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }
}
