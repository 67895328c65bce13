// A background of map tiles in Web Mercator. Over a contractor's distances each is a rectangle on our map too.
import { clamp, type Earth, type MapView, onScreen, type Point } from "@windrow/report/page";

const TILE_PIXELS = 256;
const DEEPEST_ZOOM = 18;
const MOST_TILES = 100;

/** The longitude and latitude under a pixel. */
export function positionAt({ corner, degrees }: Earth, view: MapView, pixel: Point): Point {
  const origin = onScreen(view, [0, 0]);
  const along = (axis: 0 | 1): number => corner[axis] + ((pixel[axis] - origin[axis]) / view.scale) * degrees[axis];
  return [along(0), along(1)];
}

function tileAt([lon, lat]: Point, count: number): Point {
  const y = (1 - Math.asinh(Math.tan((clamp(lat, -85, 85) * Math.PI) / 180)) / Math.PI) / 2;
  return [Math.floor(((lon + 180) / 360) * count), Math.floor(y * count)];
}

function cornerOf([x, y]: Point, count: number, { corner, degrees }: Earth, view: MapView): Point {
  const lat = (Math.atan(Math.sinh(Math.PI * (1 - (2 * y) / count))) * 180) / Math.PI;
  return onScreen(view, [((x / count) * 360 - 180 - corner[0]) / degrees[0], (lat - corner[1]) / degrees[1]]);
}

export function drawTiles(layer: HTMLElement, template: string, earth: Earth, view: MapView): void {
  const zoom = clamp(Math.round(Math.log2((360 * view.scale) / earth.degrees[0] / TILE_PIXELS)), 0, DEEPEST_ZOOM);
  const count = 2 ** zoom;
  const first = tileAt(positionAt(earth, view, [0, 0]), count);
  const last = tileAt(positionAt(earth, view, [view.width, view.height]), count);
  const unused = new Map([...layer.querySelectorAll("img")].map((image) => [image.dataset.tile, image]));
  const columns = last[0] - first[0] + 1;
  for (let index = 0; index < Math.min(MOST_TILES, columns * (last[1] - first[1] + 1)); index++) {
    const [x, y] = [first[0] + (index % columns), first[1] + Math.floor(index / columns)];
    const tile = `${zoom}/${x}/${y}`;
    let image = unused.get(tile);
    unused.delete(tile);
    if (!image) {
      const src = template
        .replace("{z}", String(zoom))
        .replace("{x}", String((x + count) % count))
        .replace("{y}", String(y));
      // Tile servers ask who is calling. The origin says so without the token.
      image = layer.appendChild(Object.assign(new Image(), { alt: "", referrerPolicy: "origin", src }));
      image.dataset.tile = tile;
    }
    const [[left, top], [right, bottom]] = [
      cornerOf([x, y], count, earth, view),
      cornerOf([x + 1, y + 1], count, earth, view),
    ];
    Object.assign(image.style, {
      left: `${left}px`,
      top: `${top}px`,
      width: `${right - left + 0.5}px`,
      height: `${bottom - top + 0.5}px`,
    });
  }
  for (const image of unused.values()) image.remove();
}
