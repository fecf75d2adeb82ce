// Saves a plot as a PNG file, in the colours that it has on the page. Each of the plot's SVG
// elements is turned into an image, and the images are painted onto a canvas.
import { encodeForDataUrl, saveFile } from '../save.js';

/** Pixels of the file for each pixel of the page, so that the picture stays sharp in print. */
const SCALE = 2;

/** Room in pixels for the labels that reach over a drawing's left and right sides. */
const MARGIN = 20;

/** A CSS variable as the value of a fill or a stroke. The group is the variable's name. */
const COLOUR_VARIABLE = /(?<=\s(?:fill|stroke)=")var\((--[\w-]+)\)/g;

/** An image has no page to take colours and fonts from, so they are written into its markup. */
function standaloneMarkup(svg: SVGSVGElement): string {
  const style = getComputedStyle(svg);
  const copy = svg.cloneNode(true) as SVGSVGElement;
  copy.style.color = style.color;
  copy.style.fontSize = style.fontSize;
  copy.style.background = 'none';

  const { width, height } = svg.viewBox.baseVal;
  const paddedWidth = width + 2 * MARGIN;
  copy.setAttribute('viewBox', `${-MARGIN} 0 ${paddedWidth} ${height}`);
  copy.setAttribute('width', String(paddedWidth));

  const markup = new XMLSerializer().serializeToString(copy);
  return markup.replace(
    COLOUR_VARIABLE,
    (reference, name: string) => style.getPropertyValue(name) || reference,
  );
}

async function toImage(svg: SVGSVGElement): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeForDataUrl(standaloneMarkup(svg))}`;
  await image.decode();
  return image;
}

/** Paints images one below the other. A legend is an image of its own, above its plot. */
function stackImages(images: readonly HTMLImageElement[], background: string): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  canvas.width = SCALE * Math.max(...images.map(({ width }) => width));
  canvas.height = SCALE * images.reduce((sum, { height }) => sum + height, 0);

  const context = canvas.getContext('2d')!;
  context.fillStyle = background;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(SCALE, SCALE);
  for (const image of images) {
    context.drawImage(image, 0, 0);
    context.translate(0, image.height);
  }
  return canvas;
}

/** Offers the drawings within an element as one PNG file, which is named after `title`. */
export async function savePicture(container: HTMLElement, title: string): Promise<void> {
  const drawings = [...container.querySelectorAll('svg')];
  const images = await Promise.all(drawings.map(toImage));
  const canvas = stackImages(images, getComputedStyle(container).getPropertyValue('--card'));
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!picture) throw new Error('The browser could not make the picture.');
  const name = title.toLowerCase().replace(/[^a-z\d]+/g, '-');
  saveFile(`${name}.png`, picture);
}
