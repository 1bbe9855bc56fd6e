import { addAfterEffect, invalidate } from '@react-three/fiber';
import { awaitContours } from '../store/contours';
import { chartSvg, svgAddress } from './chart-svg';

const pause = (): Promise<unknown> => new Promise((resolve) => window.setTimeout(resolve));

/** Paints the boxes, colour ramps and text of what lies over a picture, where the page has laid them out. */
function paintOverlay(context: CanvasRenderingContext2D, element: Element): void {
  const style = getComputedStyle(element);
  const { x, y, width, height } = element.getBoundingClientRect();
  context.fillStyle = style.backgroundColor;
  context.beginPath();
  context.roundRect(x, y, width, height, parseFloat(style.borderRadius));
  context.fill();
  (element as HTMLElement).dataset.stripes?.split(';').forEach((colour, i, { length }) => {
    context.fillStyle = colour;
    context.fillRect(x + (width * i) / length, y, (width * (length - i)) / length, height);
  });
  for (const node of element.childNodes) {
    if (node instanceof Element) paintOverlay(context, node);
    if (!(node instanceof Text)) continue;
    const range = new Range();
    range.selectNode(node);
    const box = range.getBoundingClientRect();
    Object.assign(context, {
      font: `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`,
      fillStyle: style.color,
      textBaseline: 'middle',
    });
    context.fillText(node.data, box.x, box.y + box.height / 2 + 1, Math.max(1, x + width - box.x + 20));
  }
}

/** The viewport as it is seen, with its legend and labels, and with a chart on its right if one is given. */
export async function takePicture(chart?: SVGSVGElement): Promise<HTMLCanvasElement> {
  // The scene has a renderer of its own, which follows the page's a moment later.
  do {
    await pause();
    await new Promise(requestAnimationFrame);
    await pause();
  } while (await awaitContours());
  const stages = document.querySelector('.stages') as HTMLElement;
  const box = stages.getBoundingClientRect();
  const aside = chart ? Math.min(0.6 * box.width, (box.height * chart.clientWidth) / chart.clientHeight) : 0;
  const scale = Math.min(2, devicePixelRatio);
  // Video needs even sides.
  const [width, height] = [box.width + aside, box.height].map((side) => 2 * Math.round((scale * side) / 2));
  const picture = Object.assign(document.createElement('canvas'), { width, height });
  const context = picture.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = getComputedStyle(stages).getPropertyValue('--canvas');
  context.fillRect(0, 0, width, height);
  context.setTransform(scale, 0, 0, scale, -scale * box.x, -scale * box.y);
  // WebGL keeps a picture only until the browser has shown it.
  await new Promise<void>((resolve) => {
    const unsubscribe = addAfterEffect(() => {
      for (const canvas of stages.querySelectorAll('canvas')) {
        const own = canvas.getBoundingClientRect();
        context.drawImage(canvas, own.x, own.y, own.width, own.height);
      }
      unsubscribe();
      resolve();
    });
    invalidate();
  });
  for (const element of stages.querySelectorAll('.pin, .caption, .legend, .banner')) paintOverlay(context, element);
  if (!chart) return picture;
  const image = Object.assign(new Image(), { src: svgAddress(chartSvg(chart, true)) });
  await image.decode();
  const tall = (aside * image.height) / image.width;
  context.drawImage(image, box.right, box.y + (box.height - tall) / 2, aside, tall);
  return picture;
}
