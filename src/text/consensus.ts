// A consensus as the command line and the explorer both show it.

interface Places {
  readonly low: number;
  readonly high: number;
}

/** An item's interval of places. One past the last of a list is "out". */
export function placesText(
  { low, high }: Places,
  listLength: number,
  format: (place: number) => string = String,
): string {
  const [from, to] = [low, high].map((place) => (place > listLength ? 'out' : format(place)));
  return from === to ? from : `${from} to ${to}`;
}

export function orderingTable(
  ordering: readonly string[],
  intervals?: readonly Places[] | null,
): (string | number)[][] {
  const bounds = (i: number): number[] => (intervals ? [intervals[i].low, intervals[i].high] : []);
  return [
    ['place', 'item', ...(intervals ? ['low', 'high'] : [])],
    ...ordering.map((item, i) => [i + 1, item, ...bounds(i)]),
  ];
}
