import { z } from 'zod';
import { DRAWN_ELEMENTS, ELEMENT_NAMES, ELEMENTS, type DrawnElement } from './elements';
import { name, parameter, point, positive, vector } from './parameter';
import { quote } from './wording';

/** A corner may have a z, which nothing reads: an extrusion is refined through its whole depth. */
const corner = vector as z.ZodType as typeof point;

export const refinementSchema = z.strictObject({
  box: parameter(z.tuple([corner, corner]), { label: 'Box', unit: 'length', help: 'Two opposite corners.' }),
  size: parameter(positive, { label: 'Element size', unit: 'length', help: 'The length of element sides in the box.' }),
});

export const meshingSchema = z.strictObject({
  size: parameter(positive.optional(), {
    label: 'Element size',
    unit: 'length',
    help: 'The length of element sides. Left out, the drawing gets about 1,500 elements, narrow enough for its materials.',
  }),
  element: parameter(z.enum(Object.keys(DRAWN_ELEMENTS) as DrawnElement[]).optional(), {
    label: 'Element',
    help: 'Left out: 3-node triangles where a crack band can form, otherwise 6-node triangles; in a solid, the wedges that they sweep.',
    choices: Object.fromEntries(Object.entries(DRAWN_ELEMENTS).map(([key, { label }]) => [key, label])),
    offers: (element, { dimension }) => ELEMENTS[element as DrawnElement].dimension === dimension,
  }),
  refine: z.array(refinementSchema).optional(),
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
    const option = (['size', 'element', 'refine'] as const).find((key) => mesh[key] !== undefined);
    if (source && option)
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
export type Refinement = z.output<typeof refinementSchema>;
/** A mesh as a file holds it. */
export type EmbeddedMesh = z.output<typeof embedded>;
