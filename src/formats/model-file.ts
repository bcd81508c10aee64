// What it takes to read a mesh, or to see that a file is for another reader.
export { isAsdf } from './asdf-mark.ts';
export { fieldSyntaxOf } from './field/syntax.ts';
export { readMeshFile } from './mesh-file.ts';
