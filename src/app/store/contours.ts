// A method may leave the fields of its frames pending. They are computed here, on a worker, once they are wanted.
import { useEffect } from 'react';
import { create } from 'zustand';
import { unexpected } from '../../model/problem';
import { lanes } from '../workers';
import { bytesOf, EXACT_BYTES, packFrame, type PackedFrame } from './packed-frame';
import type { Run } from './runs';
import { warn } from './workspace';

/** A wait that the user is told of. */
const SLOW_MILLISECONDS = 300;

/** `count` changes with each frame that is completed. */
export const useContours = create(() => ({ count: 0, isSlow: false }));

const done = new WeakMap<PackedFrame, PackedFrame>();
/** One that has failed stays here, and is not tried again. */
const asked = new WeakMap<PackedFrame, Promise<void>>();
/** The step of each run that was completed or shown last. */
const latest = new WeakMap<Run['header'], number>();
let working = 0;
/** How many views of runs that have ended show another step than they should. */
let lagging = 0;
let timer: number | undefined;

export const completed = (frame: PackedFrame): PackedFrame => done.get(frame) ?? frame;
const isComplete = (frame: PackedFrame): boolean => !completed(frame).pending;

async function compute({ id, model, header, frames }: Run, step: number): Promise<void> {
  const { pending, ...frame } = frames[step];
  const parts = frames.slice(0, step + 1).flatMap((each) => each.pending?.parts ?? []);
  if (!working++) timer = window.setTimeout(() => useContours.setState({ isSlow: true }), SLOW_MILLISECONDS);
  try {
    const fields = await lanes.contours.call((worker) =>
      worker.completeFields(id, model, { state: pending?.state, parts }),
    );
    done.set(frames[step], packFrame({ ...frame, fields }, step * bytesOf({ fields }) < EXACT_BYTES));
    latest.set(header, step);
  } finally {
    if (!--working) window.clearTimeout(timer);
    useContours.setState(({ count, isSlow }) => ({ count: count + 1, isSlow: isSlow && working > 0 }));
  }
}

export function completeStep(run: Run, step: number): Promise<void> {
  const frame = run.frames[step];
  if (isComplete(frame)) return Promise.resolve();
  const result = asked.get(frame) ?? compute(run, step);
  asked.set(frame, result);
  return result;
}

export async function completeFrames(run: Run): Promise<PackedFrame[]> {
  for (const step of run.frames.keys()) await completeStep(run, step);
  return run.frames.map(completed);
}

/** Asks for a step unless too many are under way. It asks again when one of those is done, if the step is still wanted. */
function useAsking(run: Run | undefined, step: number, room: number): void {
  const isWanted = run !== undefined && step < run.frames.length && !isComplete(run.frames[step]);
  const count = useContours((state) => (isWanted ? state.count : 0));
  useEffect(() => {
    if (isWanted && working < room && !asked.has(run.frames[step]))
      completeStep(run, step).catch((error: unknown) => warn(unexpected(error)));
  }, [isWanted, run, step, room, count]);
}

/** The step to show: the wanted one, or until it has its fields, the latest that has. */
export function useCompleteStep(run: Run | undefined, wanted: number): number {
  useAsking(run, wanted, 2);
  const isThere = !run || isComplete(run.frames[wanted]);
  const shown = isThere ? wanted : (latest.get(run.header) ?? 0);
  useEffect(() => void (run && isThere && latest.set(run.header, wanted)), [run, isThere, wanted]);
  const isLagging = !isThere && run.status !== 'running';
  useEffect(() => {
    lagging += Number(isLagging);
    return () => void (lagging -= Number(isLagging));
  }, [isLagging]);
  return shown;
}

/** Whether a view was waiting for its fields. If so, it answers once some have come. */
export function awaitContours(): Promise<boolean> {
  if (!lagging || !working) return Promise.resolve(false);
  return new Promise((resolve) => {
    const unsubscribe = useContours.subscribe(() => {
      unsubscribe();
      resolve(true);
    });
  });
}

/** Has all the steps of a run completed, behind those on show. Returns how many are, from the first on. */
export function useAllSteps(run: Run | undefined): number {
  const first = run ? run.frames.findIndex((frame) => !isComplete(frame)) : 0;
  const known = run && first < 0 ? run.frames.length : first;
  useAsking(run, known, 1);
  return known;
}
