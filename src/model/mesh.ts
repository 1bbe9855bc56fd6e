import { z } from 'zod';
import { DRAWN_ELEMENTS, ELEMENT_NAMES, ELEMENTS, type DrawnElement } from './elements';
import { name, oneOf, parameter, point, positive, vector } from './parameter';
import { placeSchema } from './place';
import { quote } from './wording';

/** A corner may have a z, which nothing reads: an extrusion is refined through its whole depth. */
const corner = vector as z.ZodType as typeof point;

export const refinementSchema = oneOf(
  z.strictObject({
    box: parameter(z.tuple([corner, corner]).optional(), {
      label: 'Box',
      unit: 'length',
      help: 'Two opposite corners.',
    }),
    on: parameter(placeSchema.optional(), { label: 'On', help: 'A region, an edge, a point or any other place.' }),
    size: parameter(positive, {
      label: 'Size there',
      unit: 'length',
      help: 'The length of element sides there. It grows by 0.3 times the distance.',
    }),
  }),
  ['box', 'on'],
  'Where',
);

const divisions = z.int().min(1).max(2000);

export const mappingSchema = z.strictObject({
  region: parameter(name, { label: 'Region', help: 'It has four corners and no holes.' }),
  divisions: parameter(z.tuple([divisions, divisions]).optional(), {
    label: 'Divisions',
    initial: [8, 4],
    help: 'Along the two sides that run most nearly along x, and along the other two. Left out, the element size decides.',
  }),
});

export const meshingSchema = z.strictObject({
  size: parameter(positive.optional(), {
    label: 'Element size',
    unit: 'length',
    help: 'The length of element sides. Left out, the drawing gets about 1,500 elements, narrow enough for its materials.',
  }),
  element: parameter(z.enum(Object.keys(DRAWN_ELEMENTS) as DrawnElement[]).optional(), {
    label: 'Element',
    help: 'Left out: 3-node triangles in a plate and where a crack band can form, otherwise 6-node triangles; in a solid, the wedges that they sweep.',
    choices: Object.fromEntries(Object.entries(DRAWN_ELEMENTS).map(([key, { label }]) => [key, label])),
    applies: ({ kind }) => kind !== 'frame',
    offers: (element, { kind, dimension }) =>
      kind === 'plate'
        ? element === 'tri3' || element === 'quad4'
        : ELEMENTS[element as DrawnElement].dimension === dimension,
  }),
  refine: parameter(z.array(refinementSchema).optional(), { label: 'Finer in or on' }),
  mapped: parameter(z.array(mappingSchema).optional(), { label: 'Mapped grids' }),
});

/** Cells of one kind that belong to the same groups. Nodes count from 0. */
const block = z.strictObject({
  element: z.enum(ELEMENT_NAMES),
  groups: z.array(name).default([]),
  cells: z.array(z.array(z.int().nonnegative())),
});

const embedded = z.strictObject({
  nodes: z.array(z.tuple([z.number(), z.number(), z.number().optional()])),
  blocks: z.array(block),
});

export const meshSchema = z
  .strictObject({ ...meshingSchema.shape, file: name.optional(), ...embedded.partial().shape })
  .superRefine((mesh, context) => {
    const refuse = (path: (string | number)[], message: string): void =>
      context.addIssue({ code: 'custom', path, message });
    const source = (['file', 'nodes', 'blocks'] as const).find((key) => mesh[key] !== undefined);
    const option = (['size', 'element', 'refine', 'mapped'] as const).find((key) => mesh[key] !== undefined);
    if (source && option && !/\.dxf$/i.test(mesh.file ?? ''))
      refuse([option], `applies to a drawing, but the mesh is given by ${quote(source)}. Remove one of them.`);
    if (mesh.file && (mesh.nodes || mesh.blocks))
      refuse(['file'], 'cannot go with an embedded mesh. Remove one of them.');
    if (!mesh.nodes !== !mesh.blocks) refuse([], 'an embedded mesh needs both "nodes" and "blocks".');
    const count = mesh.nodes?.length ?? 0;
    mesh.blocks?.forEach(({ element, cells }, b) => {
      const { nodes } = ELEMENTS[element];
      const bad = cells.findIndex((cell) => cell.length !== nodes || cell.some((node) => node >= count));
      if (bad >= 0)
        refuse(['blocks', b, 'cells', bad], `a ${element} needs ${nodes} node numbers from 0 to ${count - 1}.`);
    });
  });

export const isImported = ({ file, nodes }: MeshSettings): boolean => file !== undefined || nodes !== undefined;

export type MeshSettings = z.output<typeof meshSchema>;
export type Mapping = z.output<typeof mappingSchema>;
/** A mesh as a file holds it. */
export type EmbeddedMesh = z.output<typeof embedded>;
