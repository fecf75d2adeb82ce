// A plot as a PNG file, in the colours that it has on the page.
import { save } from '../save.js';

/** Pixels of the file for each of the page, so that it stays sharp in print. */
const SCALE = 2;
/** Room for the labels that reach over a drawing's sides. */
const MARGIN = 20;

/** An image has no page to take colours and fonts from, so they are written into it. */
async function imageOf(svg: SVGSVGElement): Promise<HTMLImageElement> {
  const style = getComputedStyle(svg);
  const copy = svg.cloneNode(true) as SVGSVGElement;
  Object.assign(copy.style, { color: style.color, fontSize: style.fontSize, background: 'none' });
  const { width, height } = svg.viewBox.baseVal;
  copy.setAttribute('viewBox', `${-MARGIN} 0 ${width + 2 * MARGIN} ${height}`);
  copy.setAttribute('width', String(width + 2 * MARGIN));
  const markup = new XMLSerializer()
    .serializeToString(copy)
    .replace(
      /(?<=\s(?:fill|stroke)=")var\((--[\w-]+)\)/g,
      (whole, name: string) => style.getPropertyValue(name) || whole,
    );
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(markup.replace(/\p{Surrogate}/gu, '\uFFFD'))}`;
  await image.decode();
  return image;
}

/** A legend is a drawing of its own, which goes above the plot. */
export async function savePicture(container: HTMLElement, name: string): Promise<void> {
  const images = await Promise.all([...container.querySelectorAll('svg')].map(imageOf));
  const canvas = document.createElement('canvas');
  canvas.width = SCALE * Math.max(...images.map(({ width }) => width));
  canvas.height = SCALE * images.reduce((sum, { height }) => sum + height, 0);
  const context = canvas.getContext('2d')!;
  context.fillStyle = getComputedStyle(container).getPropertyValue('--card');
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(SCALE, SCALE);
  for (const image of images) {
    context.drawImage(image, 0, 0);
    context.translate(0, image.height);
  }
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!picture) throw new Error('The browser could not make the picture.');
  save(`${name.toLowerCase().replace(/[^a-z\d]+/g, '-')}.png`, picture);
}
