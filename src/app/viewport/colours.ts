import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolateRdBu,
  interpolateViridis,
  interpolateYlOrRd,
} from 'd3-scale-chromatic';
import { Color } from 'three';
import type { Model } from '../../model/model';
import type { View } from '../../model/view';

const MATERIAL_COLOURS = ['#8a7d66', '#3f8fd2', '#3aa57c', '#b06fd0', '#d9a21b', '#d2627f'];

export const materialColour = ({ materials }: Model, name: string): string =>
  MATERIAL_COLOURS[Math.max(0, Object.keys(materials).indexOf(name)) % MATERIAL_COLOURS.length];

/** A CSS colour for each value from 0 to 1. */
export type ColourMap = (t: number) => string;

/** Each is ordered by lightness, or by blue against red, so that colour-blind readers can follow it. */
export const COLOURS: Record<NonNullable<View['colours']>, { label: string; map: ColourMap }> = {
  viridis: { label: 'Viridis', map: interpolateViridis },
  cividis: { label: 'Cividis', map: interpolateCividis },
  inferno: { label: 'Inferno', map: (t) => interpolateInferno(0.1 + 0.9 * t) },
  'blue-red': { label: 'Blue and red, about zero', map: (t) => interpolateRdBu(0.95 - 0.9 * t) },
  grey: { label: 'Grey', map: (t) => interpolateGreys(0.08 + 0.8 * t) },
};

/** For what is zero in most of the body: it starts from the body's own colour. */
export const fromBody =
  (body: string): ColourMap =>
  (t) =>
    new Color(body).lerp(new Color(interpolateYlOrRd(0.15 + 0.8 * t)), Math.min(1, 5 * t)).getStyle();

export const inBands =
  (colours: ColourMap, count: number): ColourMap =>
  (t) =>
    colours(Math.min(count - 1, Math.floor(t * count)) / (count - 1));

/** From the first step of a run to its last. */
export const ageColours: ColourMap = (t) => interpolateViridis(0.92 * t);
