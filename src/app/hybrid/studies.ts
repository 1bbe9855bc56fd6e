import { Lane } from '../workers';

/** Studies have a worker of their own, so that they neither wait for a run nor hold one up. */
export const studyLane = new Lane();
