/** The list of cities that comes with the site. */

import { BUILD } from "../build";
import { folded } from "../text/folding";

const MOST_RESULTS = 6;

export interface City {
  name: string;
  country: string;
  lat: number;
  lon: number;
  thousands: number;
  /** Its names in any language, folded. */
  keys: string[];
}

let cities: City[] | undefined;

export async function loadCities(): Promise<void> {
  if (cities) return;
  const response = await fetch(BUILD.cities);
  if (!response.ok) throw new Error(response.statusText);
  cities = (await response.text()).split("\n").map((row) => {
    const [country = "", lat, lon, thousands, name = "", ...others] = row.split("\t");
    return {
      name,
      country,
      lat: Number(lat),
      lon: Number(lon),
      thousands: Number(thousands),
      keys: [name, ...others].map(folded),
    };
  });
}

/** Those whose own name begins so come first, and of each kind the largest. */
export function findCities(query: string): City[] {
  const wanted = folded(query.trim());
  const found = wanted ? (cities ?? []).filter(({ keys }) => keys.some((key) => key.startsWith(wanted))) : [];
  const weight = ({ keys, thousands }: City) =>
    thousands * (keys[0]?.startsWith(wanted) ? 3 : 1) * (keys.includes(wanted) ? 10 : 1);
  return found.sort((a, b) => weight(b) - weight(a)).slice(0, MOST_RESULTS);
}
