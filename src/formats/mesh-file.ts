import { checkCoordinates, checkLimit, MOST_TRIANGLES } from '../geometry/limits.ts';
import { faceCount, triangleCount, type Mesh } from '../geometry/mesh/mesh.ts';
import { read3mf, RELATIONSHIPS } from './3mf.ts';
import { readAmf } from './amf.ts';
import { fieldSyntaxOf } from './field/syntax.ts';
import { readObj } from './obj.ts';
import { OFF_KEYWORD, readOff } from './off.ts';
import { readPly } from './ply.ts';
import { readingFile } from './reading.ts';
import { hasBinaryStlSize, readAsciiStl, readBinaryStl } from './stl.ts';
import { decodeStart, decodeText, textStart, Words } from './text.ts';
import { entryNames, isZip, unzipEntry } from './zip.ts';

/** Reads a mesh in any format that we know. The content tells the format; the name's ending does not count. */
export function readMeshFile(bytes: Uint8Array, fileName: string): Mesh {
  return readingFile(bytes, fileName, (name) => {
    const mesh = readByContent(bytes, name);
    if (faceCount(mesh) === 0) throw new Error('it holds no faces.');
    checkLimit(triangleCount(mesh), MOST_TRIANGLES, 'triangles');
    // The reader of binary STL has looked at them already, and saves a cold start this pass.
    if (!hasBinaryStlSize(bytes)) checkCoordinates(mesh.positions);
    return mesh;
  });
}

function readByContent(bytes: Uint8Array, name: string): Mesh {
  if (hasBinaryStlSize(bytes)) return readBinaryStl(bytes, name);
  if (isZip(bytes)) return readArchive(bytes, name);
  if (fieldSyntaxOf(bytes))
    throw new Error('it holds a field, not a mesh. Use Load field (field.load) or Load model (shape.load).');
  const start = decodeStart(bytes);
  const firstWord = new Words(start).nextPastComments();
  if (/^ply$/i.test(firstWord) && /^[^\S\r\n]*format\s/im.test(start)) return readPly(bytes, start, name);
  if (OFF_KEYWORD.test(firstWord)) return readOff(decodeText(bytes), name);
  if (textStart(bytes) === undefined) return readBinaryStl(bytes, name);
  if (isAmf(start)) return readAmf(decodeText(bytes), name);
  if (/^[^\S\r\n]*(solid|facet\s+normal)\b/im.test(start)) return readAsciiStl(decodeText(bytes), name);
  if (/^[^\S\r\n]*(v|vn|vt|mtllib)\s/im.test(start)) return readObj(decodeText(bytes), name);
  throw new Error(start.trim() === '' ? 'it is empty.' : 'it is not an STL, OBJ, PLY, OFF, AMF or 3MF file.');
}

function isAmf(start: string): boolean {
  return /^\s*</.test(start) && /<(\w+:)?amf[\s>]/i.test(start);
}

function readArchive(archive: Uint8Array, name: string): Mesh {
  // The Finder adds a folder of its own to the archives that it makes.
  const files = entryNames(archive).filter((entry) => !/\/$|^__MACOSX\//.test(entry));
  if (files.some((file) => file.toLowerCase().replaceAll('\\', '/').endsWith(RELATIONSHIPS)))
    return read3mf(archive, name);
  const likely = files.find((file) => /\.amf$/i.test(file)) ?? files[0];
  const bytes = unzipEntry(archive, (entry) => entry === likely);
  if (bytes && isAmf(decodeStart(bytes))) return readAmf(decodeText(bytes), name);
  throw new Error(
    'it is a ZIP archive, but not a whole 3MF or AMF file. If it holds a model, unpack it first.',
  );
}
