/** A page of 100 mm on which (x, −y) is the point (x, y) of the result. */
export const svg = (body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="100mm" viewBox="0 -100 100 100">${body}</svg>`;

/** Codes and values are given with spaces between. */
export function dxf(entities, { unit = 4, blocks = '', layers = '' } = {}) {
  const sections = {
    HEADER: `9 $INSUNITS 70 ${unit}`,
    TABLES: `0 TABLE 2 LAYER ${layers} 0 ENDTAB`,
    BLOCKS: blocks,
    ENTITIES: entities,
  };
  const words = Object.entries(sections).map(([name, body]) => `0 SECTION 2 ${name} ${body} 0 ENDSEC`);
  return `${words.join(' ')} 0 EOF `.replace(/\s+/g, '\n');
}
