import type { Field } from '../../geometry/field/field.ts';
import { readingFile } from '../reading.ts';
import { decodeText } from '../text.ts';
import { fieldSyntaxOf } from './syntax.ts';
import { readFieldText, type Reading } from './text.ts';

const LARGEST_MIB = 32;

/** Reads a field in any language that we know. The content tells the language; the name's ending does not count. */
export function readFieldFile(bytes: Uint8Array, fileName: string, warn?: Reading['warn']): Field {
  return readingFile(bytes, fileName, (name) => {
    const syntax = fieldSyntaxOf(bytes);
    if (!syntax)
      throw new Error(
        'it is not a Fidget or HyperFun file, a math string or a formula. ' +
          'For a mesh, use Load mesh (mesh.load) or Load model (shape.load).',
      );
    if (bytes.length > LARGEST_MIB << 20)
      throw new Error(`it is larger than the limit of ${LARGEST_MIB} MiB.`);
    return readFieldText(decodeText(bytes), syntax, { name, warn });
  });
}
