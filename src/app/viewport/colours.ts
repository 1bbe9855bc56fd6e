import { interpolateViridis, interpolateYlOrRd } from 'd3-scale-chromatic';
import { Color } from 'three';
import type { Model } from '../../model/model';

const MATERIAL_COLOURS = ['#8a7d66', '#3f8fd2', '#3aa57c', '#b06fd0', '#d9a21b', '#d2627f'];

export const materialColour = ({ materials }: Model, name: string): string =>
  MATERIAL_COLOURS[Math.max(0, Object.keys(materials).indexOf(name)) % MATERIAL_COLOURS.length];

/** A CSS colour for each value from 0 to 1. */
export type ColourMap = (t: number) => string;

export const viridis: ColourMap = interpolateViridis;

/** For what is zero in most of the body: it starts from the body's own colour. */
export const fromBody =
  (body: string): ColourMap =>
  (t) =>
    new Color(body).lerp(new Color(interpolateYlOrRd(0.15 + 0.8 * t)), Math.min(1, 5 * t)).getStyle();
