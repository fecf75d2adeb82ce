import { coldQuery } from '../harness.js';
import { withinB } from '../report.js';

const cases = {
  'D(n,n) for n ≤ 500': 'columnStep: 1, terms: 501',
  'D(2n,n) for n ≤ 300': 'rowStep: 2, columnStep: 1, terms: 301',
  "Each row's last entry for n ≤ 600": 'fromEnd: true, terms: 601',
  '10,000 terms of column 50': 'k: 50, terms: 10000',
};

export async function lines() {
  for (const [work, line] of Object.entries(cases)) {
    const [time, memory] = await coldQuery(`{ triangle(kind: DISPLACEMENT) { line(${line}) } }`);
    withinB(work, time, 0.5, memory);
  }
}
