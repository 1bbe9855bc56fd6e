import type { ElementName } from '../../../model/elements';
import { line2 } from './line2';
import { line3 } from './line3';
import { point1 } from './point1';
import { quad4 } from './quad4';
import { quad8 } from './quad8';
import { quad9 } from './quad9';
import type { Shape } from './shape';
import { tri3 } from './tri3';
import { tri6 } from './tri6';

export const SHAPES: ReadonlyMap<ElementName, Shape> = new Map(
  [point1, line2, line3, tri3, tri6, quad4, quad8, quad9].map((shape) => [shape.name, shape]),
);
