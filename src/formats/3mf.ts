import { IDENTITY, scaling } from '../geometry/math/space.ts';
import { isCollapsed, MeshBuilder, transformMesh, type Mesh } from '../geometry/mesh/mesh.ts';
import { triangulate } from '../geometry/mesh/triangulate.ts';
import { weld } from '../geometry/mesh/weld.ts';
import { assemble, millimetresPer, type Assembly, type Placement } from './assembly.ts';
import { decodeText, isIndex, parseDecimal, TextBuilder } from './text.ts';
import { escapeXml, XmlTags } from './xml.ts';
import { unzipEntry, zip } from './zip.ts';

export const RELATIONSHIPS = '_rels/.rels';
/** Production is read. The other two add only colours and named sets, which leave the shape alone. */
const HARMLESS_EXTENSIONS = /\/(production|material|trianglesets)\//;

/** A use of an object: a build item or a component. */
interface Use extends Placement {
  readonly path: string;
  readonly id: string;
}

interface ModelPart {
  readonly objects: Map<string, Assembly<Use>>;
  readonly build: Use[];
}

/** Everything that the file builds, as one mesh in millimetres. */
export function read3mf(archive: Uint8Array, name: string): Mesh {
  const parts = new Map<string, ModelPart>();
  const partAt = (path: string): ModelPart => {
    const key = plainPath(path);
    if (!parts.has(key)) parts.set(key, readModelPart(tagsOf(archive, path), path));
    return parts.get(key)!;
  };
  return assemble(name, partAt(rootPath(archive)).build, ({ path, id }) => {
    const object = partAt(path).objects.get(id);
    if (!object) throw new Error(`it places object ${id}, which "${path}" does not define.`);
    return object;
  });
}

function tagsOf(archive: Uint8Array, path: string): XmlTags {
  const wanted = plainPath(path);
  const bytes = unzipEntry(archive, (entry) => plainPath(entry) === wanted);
  if (!bytes) throw new Error(`it is a ZIP archive but not a whole 3MF file: "${path}" is missing.`);
  return new XmlTags(decodeText(bytes));
}

/** Part names ignore letter case, and may be percent-encoded on either side. */
function plainPath(path: string): string {
  const plain = path.replaceAll('\\', '/').replace(/^\.?\//, '');
  try {
    return decodeURIComponent(plain).toLowerCase();
  } catch {
    return plain.toLowerCase();
  }
}

function rootPath(archive: Uint8Array): string {
  for (const tags = tagsOf(archive, RELATIONSHIPS); tags.next();) {
    if (tags.attribute('type')?.endsWith('/3dmodel')) return tags.attribute('target') ?? '';
  }
  throw new Error('it is a ZIP archive that holds no 3D model.');
}

function readModelPart(tags: XmlTags, path: string): ModelPart {
  const part: ModelPart = { objects: new Map(), build: [] };
  let object: Assembly<Use> = { meshes: [], components: [] };
  let [scale, corePrefix] = [1, ''];
  while (tags.next()) {
    if (!tags.opens) continue;
    if (tags.name === 'model') [scale, corePrefix] = [readHeader(tags), tags.prefix];
    else if (tags.prefix !== corePrefix) continue;
    else if (tags.name === 'object')
      part.objects.set(tags.attribute('id') ?? '', (object = { meshes: [], components: [] }));
    else if (tags.name === 'mesh' && !tags.closes) object.meshes.push(readMesh(tags, scale));
    else if (tags.name === 'component') object.components.push(readPlacement(tags, path, scale));
    else if (tags.name === 'item') part.build.push(readPlacement(tags, path, scale));
  }
  return part;
}

/** Gives the millimetres in one of the model's units. */
function readHeader(tags: XmlTags): number {
  for (const prefix of tags.attribute('requiredextensions')?.match(/\S+/g) ?? []) {
    const extension = tags.attribute(`xmlns:${prefix.toLowerCase()}`) ?? prefix;
    if (!HARMLESS_EXTENSIONS.test(extension)) {
      throw new Error(`it needs a 3MF extension that Fabgraph does not read (${extension}).`);
    }
  }
  return millimetresPer(tags.attribute('unit'));
}

function readMesh(tags: XmlTags, scale: number): Mesh {
  const builder = new MeshBuilder();
  const corePrefix = tags.prefix;
  const corner = (name: string): number => {
    const vertex = tags.number(name);
    if (isIndex(vertex, builder.vertexCount)) return vertex;
    throw tags.error(`a triangle uses vertex ${vertex} of ${builder.vertexCount}`);
  };
  while (tags.next() && tags.name !== 'mesh') {
    if (!tags.opens || tags.prefix !== corePrefix) continue;
    if (tags.name === 'vertex') builder.vertex(tags.number('x'), tags.number('y'), tags.number('z'));
    else if (tags.name === 'triangle') {
      builder.corners.push3(corner('v1'), corner('v2'), corner('v3'));
      builder.endFace();
    }
  }
  const mesh = weld(builder.finish(''));
  return scale === 1 ? mesh : transformMesh(mesh, scaling([scale, scale, scale]));
}

function readPlacement(tags: XmlTags, ownPath: string, scale: number): Use {
  const placement = { path: tags.attribute('path') ?? ownPath, id: tags.attribute('objectid') ?? '' };
  const m = tags.attribute('transform')?.match(/\S+/g)?.map(parseDecimal);
  if (!m) return { ...placement, map: IDENTITY };
  if (m.length !== 12 || m.some(Number.isNaN)) throw tags.error('a transform is not 12 numbers');
  // The file's matrix is for row vectors, so its columns are our rows.
  return {
    ...placement,
    map: [0, 1, 2].flatMap((axis) => [m[axis], m[axis + 3], m[axis + 6], m[axis + 9] * scale]),
  };
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const MODEL_PATH = '3D/3dmodel.model';
const CONTENT_TYPES = `${DECLARATION}
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>`;
const ROOT_RELATIONSHIP = `${DECLARATION}
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/${MODEL_PATH}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>`;

/** One object, in millimetres. Triangles that repeat a vertex are left out, since the format forbids them. */
export function write3mf(mesh: Mesh): Uint8Array {
  const { positions: p } = mesh;
  const triangles = triangulate(mesh);
  const model = new TextBuilder();
  model.line(DECLARATION);
  model.line('<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">');
  model.line('<metadata name="Application">Fabgraph</metadata>');
  model.line(`<resources><object id="1" type="model" name="${escapeXml(mesh.name)}"><mesh><vertices>`);
  for (let at = 0; at < p.length; at += 3)
    model.line(`<vertex x="${p[at]}" y="${p[at + 1]}" z="${p[at + 2]}"/>`);
  model.line('</vertices><triangles>');
  for (let at = 0; at < triangles.length; at += 3) {
    if (!isCollapsed(triangles, at))
      model.line(`<triangle v1="${triangles[at]}" v2="${triangles[at + 1]}" v3="${triangles[at + 2]}"/>`);
  }
  model.line('</triangles></mesh></object></resources><build><item objectid="1"/></build></model>');
  const encoder = new TextEncoder();
  return zip({
    '[Content_Types].xml': encoder.encode(CONTENT_TYPES),
    [RELATIONSHIPS]: encoder.encode(ROOT_RELATIONSHIP),
    [MODEL_PATH]: model.finish(),
  });
}
