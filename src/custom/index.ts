// What a module of nodes can import from "fabgraph". All of it is a promise.
import { ROLES } from '../cam/toolpath/toolpath.ts';

export { defineNode, type CustomNode, type NodeContext } from './define.ts';
export { ports, type Port } from './ports.ts';
export type * from './values.ts';

/** What the numbers in a toolpath's `roles` stand for, such as "outer-wall", "infill" and "travel". */
export const pathRoles: readonly string[] = Object.freeze([...ROLES]);
