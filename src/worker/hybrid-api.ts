import type * as Studies from '../core/analysis/hybrid-studies';
import { loadMethods } from '../core/methods';
import { writeListing, type ListingFormat } from '../io/plate-program/write';
import type { Model } from '../model/model';
import { reply, type Reply } from './reply';

export type DegreeStudy = Studies.DegreeStudy;
export type EstimateStudy = Studies.EstimateStudy;
export type SideTractions = Studies.SideTractions;

/** Points each way in the tables that the app writes. */
const GRID = 5;

/** Their code is fetched with the method's. */
const withStudies = <T>(work: (studies: typeof Studies) => T): Promise<Reply<T>> =>
  reply(async () => {
    await loadMethods(['hybrid']);
    return work(await import('../core/analysis/hybrid-studies'));
  });

export const hybridApi = {
  studyDegree: (model: Model, degree?: number): Promise<Reply<DegreeStudy>> =>
    withStudies(({ studyDegree }) => studyDegree(model, degree)),
  studyEstimate: (model: Model, factor: number): Promise<Reply<EstimateStudy>> =>
    withStudies(({ studyEstimate }) => studyEstimate(model, factor)),
  sideTractions: (model: Model): Promise<Reply<SideTractions[]>> =>
    withStudies(({ sideTractions }) => sideTractions(model)),
  layerListing: (model: Model, format: ListingFormat): Promise<Reply<Uint8Array<ArrayBuffer>>> =>
    withStudies(({ layerListing }) => writeListing(layerListing(model, GRID), format)),
};
