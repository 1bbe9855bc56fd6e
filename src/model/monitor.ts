import { z } from 'zod';
import { name, parameter } from './parameter';
import { placeSchema } from './place';
import type { Dimension } from './units';

/** What can be monitored: one component of a displacement or its rates, a reaction or a stress. */
export const QUANTITIES = {
  ux: { label: 'Displacement ux', unit: 'length', kind: 'displacement', component: 'x' },
  uy: { label: 'Displacement uy', unit: 'length', kind: 'displacement', component: 'y' },
  uz: { label: 'Displacement uz', unit: 'length', kind: 'displacement', component: 'z' },
  vx: { label: 'Velocity vx', unit: 'velocity', kind: 'velocity', component: 'x' },
  vy: { label: 'Velocity vy', unit: 'velocity', kind: 'velocity', component: 'y' },
  vz: { label: 'Velocity vz', unit: 'velocity', kind: 'velocity', component: 'z' },
  ax: { label: 'Acceleration ax', unit: 'acceleration', kind: 'acceleration', component: 'x' },
  ay: { label: 'Acceleration ay', unit: 'acceleration', kind: 'acceleration', component: 'y' },
  az: { label: 'Acceleration az', unit: 'acceleration', kind: 'acceleration', component: 'z' },
  reactionX: { label: 'Reaction along x', unit: 'force', kind: 'reaction', component: 'x' },
  reactionY: { label: 'Reaction along y', unit: 'force', kind: 'reaction', component: 'y' },
  reactionZ: { label: 'Reaction along z', unit: 'force', kind: 'reaction', component: 'z' },
  sxx: { label: 'Stress σxx', unit: 'stress', kind: 'stress', component: 'xx' },
  syy: { label: 'Stress σyy', unit: 'stress', kind: 'stress', component: 'yy' },
  szz: { label: 'Stress σzz', unit: 'stress', kind: 'stress', component: 'zz' },
  sxy: { label: 'Stress σxy', unit: 'stress', kind: 'stress', component: 'xy' },
  sxz: { label: 'Stress σxz', unit: 'stress', kind: 'stress', component: 'xz' },
  syz: { label: 'Stress σyz', unit: 'stress', kind: 'stress', component: 'yz' },
} as const satisfies Record<string, { label: string; unit: Dimension; kind: string; component: string }>;

type Quantity = keyof typeof QUANTITIES;

/** The history's own columns, before and after those of the monitors. */
export const LEADING_COLUMNS = ['step', 'stage', 'factor', 'time'] as const;
export const TRAILING_COLUMNS = ['work', 'dissipation'] as const;

export const monitorSchema = z.strictObject({
  name: parameter(name, { label: 'Name', help: "Heads the monitor's column in the history." }),
  quantity: parameter(z.enum(Object.keys(QUANTITIES) as Quantity[]), {
    label: 'Quantity',
    choices: Object.fromEntries(Object.entries(QUANTITIES).map(([key, { label }]) => [key, label])),
    offers: (quantity, { dimension }) =>
      dimension === 3 || !/^[xy]?z$/.test(QUANTITIES[quantity as Quantity].component),
    help: 'Displacements and stresses are means over the place; reactions are sums.',
  }),
  on: parameter(placeSchema, { label: 'On' }),
  minus: parameter(placeSchema.optional(), {
    label: 'Minus',
    help: 'A second place whose value is subtracted, as for a crack opening.',
  }),
  scale: parameter(z.number().default(1), { label: 'Scale', help: 'Multiplies the value; −1 turns its sign.' }),
});

export type Monitor = z.output<typeof monitorSchema>;
