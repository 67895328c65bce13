import type { Boundary, FleetVehicle, Instance, Place } from "@windrow/core";

/** Longitude and latitude, or x and y, in GeoJSON's order. */
export type Position = readonly [number, number];
export type Ring = readonly Position[];

export function positionOf(place: Place | undefined): Position | undefined {
  const [x, y] = [place?.lon ?? place?.x, place?.lat ?? place?.y];
  return x === undefined || y === undefined ? undefined : [x, y];
}

export function isGeographic({ depot, fields }: Instance): boolean {
  return [depot, ...fields].some((place) => place?.lat !== undefined);
}

export function originOf({ depot, fields }: Instance, { origin }: FleetVehicle): Position | undefined {
  if (!origin) return positionOf(depot);
  return positionOf(origin) ?? positionOf(origin.place ? fields[origin.place - 1] : depot);
}

/** The polygons that have an area to draw, each with its outer ring first. */
export function polygonsOf(boundary: Boundary | undefined): Ring[][] {
  if (!boundary) return [];
  const polygons = boundary.type === "Polygon" ? [boundary.coordinates] : boundary.coordinates;
  return polygons
    .filter(([outer]) => outer?.length >= 3)
    .map((rings) => rings.filter((ring) => ring.length >= 3).map((ring) => ring.map(([x, y]): Position => [x, y])));
}

/** Google's universal link. It opens in a map app or a browser on any phone, which a `geo:` link does not on an iPhone. */
export function mapLinkOf(latLon: string): string {
  return `https://www.google.com/maps/search/?api=1&query=${encodeURIComponent(latLon)}`;
}

/** Such as `52.12345,9.54321`, which is exact to a metre; undefined for a place that is not on the earth. */
export function latLonOf({ lat, lon }: Place): string | undefined {
  return lat === undefined || lon === undefined ? undefined : `${lat.toFixed(5)},${lon.toFixed(5)}`;
}
