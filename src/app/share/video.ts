import { download } from '../files';
import { completeStep } from '../store/contours';
import { showStep, useRuns, type Run } from '../store/runs';
import { tell, useWorkspace, warn } from '../store/workspace';
import { chartsOnShow } from './chart-svg';
import { takePicture } from './picture';
import { webm, type VideoChunk } from './webm';

const MILLISECONDS = 6000;
const MOST_PICTURES = 180;
const LONGEST_PICTURE = 400;
const LAST_PICTURE = 1000;
const KEY_EVERY = 15;

/** Steps through a run and encodes each picture, so the video is even however slow the computer is. */
export async function saveVideo(run: Run): Promise<void> {
  const { id, model, steps } = run;
  if (!('VideoEncoder' in window))
    return warn({
      path: [],
      message: 'This browser cannot encode video here. It needs WebCodecs, and HTTPS or localhost.',
    });
  const { cursor } = useRuns.getState();
  const count = Math.min(MOST_PICTURES, steps.length);
  const each = Math.min(LONGEST_PICTURE, Math.round(MILLISECONDS / count));
  const chunks: VideoChunk[] = [];
  const encoder = new VideoEncoder({
    output(chunk) {
      const data = new Uint8Array(chunk.byteLength);
      chunk.copyTo(data);
      chunks.push({ data, milliseconds: Math.round(chunk.timestamp / 1000), isKey: chunk.type === 'key' });
    },
    // The next call then throws.
    error: () => undefined,
  });
  let [width, height] = [0, 0];
  for (let i = 0; i <= count; i++) {
    if (useRuns.getState().activeId !== id || (i && useWorkspace.getState().showing !== 'results')) {
      encoder.close();
      return tell('The recording was given up, since the run is no longer on show.');
    }
    // The last picture comes twice, to be held.
    const step = Math.min(steps.length - 1, Math.round((i * (steps.length - 1)) / Math.max(1, count - 1)));
    await completeStep(run, step);
    showStep(step);
    tell(`Recording: ${Math.round((100 * i) / count)}%`);
    const picture = await takePicture(chartsOnShow()[0]);
    if (!i) {
      ({ width, height } = picture);
      encoder.configure({ codec: 'vp8', width, height, bitrate: 6 * width * height, framerate: 1000 / each });
    }
    const frame = new VideoFrame(picture, { timestamp: 1000 * (i * each + (i === count ? LAST_PICTURE : 0)) });
    encoder.encode(frame, { keyFrame: i % KEY_EVERY === 0 });
    frame.close();
  }
  await encoder.flush();
  encoder.close();
  showStep(cursor);
  download(model, 'webm', webm(chunks, width, height, (count + 1) * each + LAST_PICTURE), 'video/webm');
}
