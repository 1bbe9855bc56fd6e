const STYLED = [
  'fill',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'stroke-linejoin',
  'opacity',
  'paint-order',
  'font-size',
];

/** A chart as a file of its own. It has the light theme's colours, for paper, unless it is wanted `asShown`. */
export function chartSvg(chart: SVGSVGElement, asShown = false): string {
  const { dataset } = document.documentElement;
  const { theme } = dataset;
  if (!asShown) dataset.theme = 'light';
  const copy = chart.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll('*');
  chart.querySelectorAll('*').forEach((element, i) => {
    const style = getComputedStyle(element);
    if (!element.children.length) for (const name of STYLED) copies[i].setAttribute(name, style.getPropertyValue(name));
    // A user's text may hold characters that XML has no place for.
    if (element.tagName === 'text')
      copies[i].textContent = element.textContent.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
  });
  dataset.theme = theme;
  copy.removeAttribute('aria-label');
  copy.setAttribute('viewBox', `0 0 ${chart.width.baseVal.value} ${chart.height.baseVal.value}`);
  copy.setAttribute('font-family', 'Inter, Helvetica, Arial, sans-serif');
  return new XMLSerializer().serializeToString(copy);
}

export const svgAddress = (svg: string): string => `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;

/** The load chart first, and then that of the open tab if it has one. */
export const chartsOnShow = (): SVGSVGElement[] => [...document.querySelectorAll<SVGSVGElement>('.right .chart > svg')];
