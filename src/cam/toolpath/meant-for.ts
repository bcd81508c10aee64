import type { Toolpath } from './toolpath.ts';

// Toolpaths for all machines share one type of wire, so nodes check at run time that they have the right sort.

export type MachineKind = 'printer' | 'mill' | 'laser';

export function machineFor({ milling, powers }: Toolpath): MachineKind {
  return milling ? 'mill' : powers ? 'laser' : 'printer';
}

/** The kind of machine that the toolpath is for. Throws if another is wired in. */
export function checkMachine(toolpath: Toolpath, machine: { kind: MachineKind } | undefined): MachineKind {
  const kind = machineFor(toolpath);
  if (machine && machine.kind !== kind)
    throw new Error(`The toolpath is for a ${kind}, but the machine is a ${machine.kind}.`);
  return kind;
}

/** The one kind of machine that all the toolpaths are for. */
export function commonMachine(parts: readonly Toolpath[]): MachineKind {
  const [kind = 'printer', other] = new Set(parts.map(machineFor));
  if (other) throw new Error(`Toolpaths for a ${kind} and for a ${other} cannot be merged.`);
  return kind;
}
