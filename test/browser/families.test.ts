import { describe, expect, it } from 'vitest';
import {
  button,
  cutLabels,
  downloadFile,
  expectAccessible,
  open,
  retype,
  shows,
  sidewaysOverflow,
} from '../support/browser.js';
import { belongsTo, naiveRow, naiveRowOf, statistics } from '../support/families.js';
import {
  allPermutations,
  areasOf,
  displacement,
  lastFallRows,
  membersOf,
  sum,
  upTo,
} from '../support/naive.js';
import { startServer } from '../support/server.js';

const server = await startServer();

const field = (page, name) => page.getByLabel(name, { exact: true });
const link = (page, name) => page.getByRole('link', { name, exact: true });
const cell = (page, n, k) => page.locator(`[aria-rowindex="${n + 2}"] [aria-colindex="${k + 2}"]`);
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
const offered = (page) => page.locator('button[aria-expanded]').allTextContents();
const bFile = (terms, first = 0) => terms.map((term, i) => `${first + i} ${term}\n`).join('');

const membersOfFamily = (kind, n, d) =>
  allPermutations(n).filter((values) => displacement(values) === 2 * d && belongsTo[kind](values));
const bruteRow = (kind, n) => areasOf(n).map((d) => BigInt(membersOfFamily(kind, n, d).length));

describe('a family’s triangle', () => {
  it.each([
    ['DERANGEMENTS', 'Der', 'derangements', false, 0],
    ['INVOLUTIONS', 'Inv', 'involutions', true, 0],
    ['CYCLIC', 'Cyc', 'cyclic', false, 0],
    ['AVOIDING_321', 'Av', 'avoiding-321', true, 1],
  ])('shows and exports %s', async (kind, symbol, file, hasClosedForm, oeisLinks) => {
    const page = await open(server, '#/triangles?n=6&k=6');
    await page.getByLabel('Triangle').selectOption(kind);
    const rows = upTo(6).map((n) => bruteRow(kind, n));
    await shows(page.locator('.value h2')).toContain(`${symbol}(6, 6)`);
    await shows(field(page, 'Exact value')).toBe(String(rows[6][6]));
    for (const [n, row] of rows.entries()) {
      for (const [d, count] of row.entries()) await shows(cell(page, n, d)).toBe(String(count));
    }
    await shows(page.getByRole('img', { name: /^Row 6 on/ })).toContain(`${symbol}(6, d)`);
    expect(await page.getByRole('link', { name: /in the OEIS/ }).count()).toBe(oeisLinks);
    expect(await link(page, 'Building sequences').count()).toBe(0);
    expect((await offered(page)).includes('Closed form')).toBe(hasClosedForm);

    const csv = await downloadFile(page, link(page, `${file}.csv`).last());
    const lines = rows.flatMap((row, n) => row.map((count, d) => `${n},${d},${count}\n`));
    expect(String(csv.bytes)).toBe(`n,d,count\n${lines.join('')}`);
    const terms = await downloadFile(page, link(page, `b-${file}.txt`).last());
    expect(String(terms.bytes)).toBe(bFile(rows.flat()));

    await button(page, 'Count at most').click();
    await shows(field(page, 'Count at most')).toBe(String(sum(rows[6].slice(0, 7))));
    await button(page, 'As a sequence').click();
    await retype(field(page, 'Terms'), '8');
    const column = upTo(7).map((i) => naiveRowOf[kind](5 + i)[6]);
    await shows(field(page, 'Sequence')).toBe(column.join(', '));
    await button(page, 'By height').click();
    await field(page, 'Counts by height').waitFor();
    const byHeight = await field(page, 'Counts by height').locator('li').allTextContents();
    expect(sum(byHeight.map((text) => BigInt(text.split(' ').at(-1))))).toBe(rows[6][6]);
    if (hasClosedForm) {
      await button(page, 'Closed form').click();
      await shows(page.locator('.katex annotation')).toContain('(n,6) = ');
    }

    await retype(field(page, 'Row'), '5');
    await retype(field(page, 'Column'), '4');
    await button(page, 'Members').click();
    await field(page, 'Members').waitFor();
    const listed = await field(page, 'Members').locator('li').allTextContents();
    const members = membersOfFamily(kind, 5, 4).map((values) => values.join(' '));
    expect(listed.sort()).toEqual(members.sort());

    await link(page, 'A random member').click();
    await shows(field(page, 'Permutation')).toMatch(/^\d/);
    expect(members).toContain(await field(page, 'Permutation').textContent());
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  it('explains the zeros, and offers no members of them', async () => {
    const page = await open(server, '#/triangles?kind=CYCLIC&n=7&k=5&lead=members');
    await page.getByText('row 7 has only zeros before column 6').waitFor();
    expect(await offered(page)).toEqual(['As a sequence', 'Count at most']);
    expect(await link(page, 'A random member').count()).toBe(0);

    for (const query of ['kind=CYCLIC&n=0&k=0', 'kind=DERANGEMENTS&n=1&k=0']) {
      await page.goto(`${server.url}/#/triangles?${query}`);
      await page.getByText(`Row ${/n=(\d)/.exec(query)[1]} has only zeros, so`).waitFor();
      await shows(field(page, 'Exact value')).toBe('0');
      await page.getByText('Every entry of this row is 0.').waitFor();
    }
  });

  it('leaves the zeros of the heat map blank', async () => {
    const page = await open(server, '#/triangles?kind=DERANGEMENTS');
    const map = page.getByRole('img', { name: 'Heat map of rows 0 to 30' }).locator('g image');
    const painted = await map.evaluate(async (drawn) => {
      const image = await createImageBitmap(drawn);
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return [...data.filter((_, i) => i % 4 === 3)].map((alpha) => alpha > 0);
    });
    const rows = upTo(30).map(naiveRowOf.DERANGEMENTS);
    expect(painted).toEqual(rows.flatMap((row) => areasOf(30).map((d) => row[d] > 0n)));
  });

  it('grows, and lists its single counts', async () => {
    const page = await open(await startServer(), '#/triangles?kind=INVOLUTIONS&n=1000&k=1');
    await shows(field(page, 'Exact value')).toBe('999');
    await shows(field(page, 'Single counts')).toBe('Inv(1000, 1)999');
    await retype(field(page, 'Grow to row'), '40\n');
    await page.getByText('Rows 0 to 40 are stored').waitFor();
    await retype(field(page, 'Row'), '40');
    await retype(field(page, 'Column'), '300');
    await shows(field(page, 'Exact value')).toBe(String(naiveRowOf.INVOLUTIONS(40)[300]));
  });

  it('says why a count is refused, without a word of an estimate', async () => {
    const page = await open(server, '#/triangles?kind=DERANGEMENTS&n=2000&k=666666');
    await shows(page.locator('.value')).toMatch(/No exact count: .*limit/);
    // An estimate would be asked for within this time.
    await page.waitForTimeout(800);
    expect(await page.locator('.value').textContent()).not.toMatch(/estimate/i);
  });
});

describe('a second statistic', () => {
  it.each([
    ['DISPLACEMENT', membersOf('DISPLACEMENT', 7, 6)],
    ['DERANGEMENTS', membersOfFamily('DERANGEMENTS', 7, 6)],
  ])('splits an entry of %s', async (kind, members) => {
    const page = await open(server, `#/triangles?kind=${kind}&n=7&k=6`);
    await button(page, 'By a statistic').click();
    for (const [statistic, valueOf] of Object.entries(statistics)) {
      await page.getByRole('combobox', { name: 'Statistic' }).selectOption(statistic);
      const name = statistic.toLowerCase().replace('_', ' ');
      const parts = upTo(21)
        .map((value) => [value, members.filter((member) => valueOf(member) === value).length])
        .filter(([, count]) => count > 0);
      await shows(field(page, `Counts by ${name}`)).toBe(
        parts.map(([value, count]) => `${name} = ${value} ${count}`).join(''),
      );
      const bars = page.getByRole('img', { name: `number of ${name}` }).locator('g rect');
      await expect.poll(() => bars.count()).toBe(parts.length);
      const heights = await bars.evaluateAll((all) => all.map((bar) => bar.height.baseVal.value));
      const total = heights.reduce((a, b) => a + b);
      for (const [at, [, count]] of parts.entries()) {
        expect(heights[at] / total).toBeCloseTo(count / members.length, 3);
      }
    }
    await page.reload();
    await field(page, 'Counts by inversions').waitFor();
  });

  it('copies every digit of long counts', async () => {
    const page = await open(server, '#/triangles?n=30&k=150&lead=statistic');
    await button(page, 'Copy counts').click();
    await button(page, 'Copied').waitFor();
    const lines = (await clipboard(page)).trim().split('\n');
    const counts = lines.map((line) => BigInt(line.split('\t')[1]));
    expect(counts[0]).toBe(naiveRowOf.DERANGEMENTS(30)[150]);
    expect(sum(counts)).toBe(lastFallRows('DISPLACEMENT', 30)[30][150]);
  });

  it('is not offered for other triangles, and refuses an unknown name', async () => {
    const page = await open(server, '#/triangles?lead=statistic&by=PEAKS');
    await shows(page.getByRole('alert')).toMatch(/^by must be one of FIXED_POINTS.*“PEAKS”/);
    await page.getByLabel('Triangle').selectOption('INVOLUTIONS');
    await shows(page.locator('.value h2')).toContain('Inv(7, 6)');
    expect(await offered(page)).not.toContain('By a statistic');
    expect(await page.getByRole('alert').count()).toBe(0);
  });
});

it('sums up the chosen row, if that is stored', async () => {
  // Row 4 is 1, 3, 7, 9, 4. Its second moment is 176/24, so its variance is 13/12.
  const page = await open(server, '#/triangles?n=4&k=0');
  const summary = page.locator('.row-summary');
  await shows(summary).toMatch(/column 3, and is 9\..*mean 2\.5 and the variance 1\.08333/);
  await shows(summary).toContain('is unimodal, and it is log-concave');
  await retype(field(page, 'Row'), '3');
  await shows(summary).toMatch(/row 3.*column 2, and is 3\./);
  await retype(field(page, 'Row'), '900');
  await page.getByText('Row 900 is not stored').waitFor();
  expect(await summary.count()).toBe(0);
});

describe('the Sampling view', () => {
  it('draws from each family, and tells the statistics of the draw', async () => {
    const page = await open(server, '#/sampling?n=14&d=24&method=TILTED');
    const told = (name) => page.locator(`dt:text-is("${name}") + dd`).textContent();
    await page.getByText('How fast the Markov chain mixes').waitFor();
    for (const [kind, belongs] of Object.entries(belongsTo)) {
      await page.getByRole('combobox', { name: 'Set' }).selectOption(kind);
      const methods = await page.getByLabel('Method').locator('option').allTextContents();
      expect(methods).toEqual(['Automatic', 'Exact']);
      await button(page, 'Draw').click();
      await shows(page.locator('.size')).toContain(naiveRowOf[kind](14)[24].toLocaleString('en'));
      const values = (await field(page, 'Permutation').textContent()).split(' ').map(Number);
      expect([belongs(values), displacement(values)]).toEqual([true, 48]);
      const moves = values.map((value, at) => Math.abs(value - at - 1));
      expect(await told('Inversions')).toBe(String(statistics.INVERSIONS(values)));
      expect(await told('Fixed points')).toBe(String(statistics.FIXED_POINTS(values)));
      expect(parseInt(await told('Excedances'))).toBe(statistics.EXCEDANCES(values));
      expect(await told('Largest move')).toBe(String(Math.max(...moves)));
      expect(await page.getByText(/Markov chain|All building sequences/).count()).toBe(0);
    }
  });

  it('gives a family’s range, and explains a set that is empty or too large', async () => {
    const page = await open(server, '#/sampling?kind=CYCLIC&n=10&d=8&seed=1');
    await shows(page.getByRole('alert')).toContain('No cyclic permutation of 10 items');
    await retype(field(page, 'n'), '2000');
    await retype(field(page, 'd (1,999 to 1,000,000)'), '666666\n');
    await page.getByText('Choose a smaller n').waitFor();
    await button(page, 'Count again').waitFor();
    expect(await page.locator('main:visible').textContent()).not.toMatch(/estimate|Two-stage/);
  });
});

describe('any weights', () => {
  it('gives a row with negative entries, as a b-file too, and keeps it in the address', async () => {
    const page = await open(server, '#/triangles');
    await retype(field(page, 'Width n'), '25');
    await retype(field(page, 'Flat weight'), '1 - 3h');
    await retype(field(page, 'Peak weight'), 'h(h+2)\n');
    const row = naiveRow(
      25,
      (h) => BigInt(1 - 3 * h),
      (h) => BigInt(h * (h + 2)),
    );
    expect(row.some((entry) => entry < -(2n ** 64n))).toBe(true);
    await shows(field(page, 'Total weights')).toBe(row.join(', '));
    await page.reload();
    const file = await downloadFile(page, button(page, 'Download b-file'));
    expect([file.name, String(file.bytes)]).toEqual(['weighted-row-25.txt', bFile(row)]);
  });

  it('gives a row of D for the weights that it suggests', async () => {
    const page = await open(server, '#/triangles');
    await button(page, 'Compute').click();
    await shows(field(page, 'Total weights')).toBe(lastFallRows('DISPLACEMENT', 8)[8].join(', '));
  });

  it('shows the start of a long row, and downloads all of it', async () => {
    const page = await open(server, '#/triangles?width=100');
    await page.getByText(/the first [\d,]+ of 2,501 terms/).waitFor();
    const { bytes } = await downloadFile(page, button(page, 'Download b-file'));
    const lines = String(bytes).trim().split('\n');
    const factorial = upTo(99).reduce((product, i) => product * BigInt(i + 1), 1n);
    expect(sum(lines.map((line) => BigInt(line.split(' ')[1])))).toBe(factorial);
  });

  it('names the field that it cannot read', async () => {
    const page = await open(server, '#/triangles?width=4');
    for (const [name, text, message] of [
      ['Peak weight', 'x^2', /^Peak weight must be a polynomial in h.*“x\^2”/],
      ['Flat weight', '10^10', /^Flat weight must be .* to 2,147,483,647, but got “10\^10”/],
      ['Width n', '-1', /^Width n must be from 0/],
    ]) {
      await retype(field(page, name), `${text}\n`);
      await shows(page.getByRole('alert')).toMatch(message);
      expect(await field(page, 'Total weights').count()).toBe(0);
    }
  });
});

describe('a line', () => {
  it.each([
    ['column', 5, () => 6],
    ['diagonal', 1, (n) => n - 1],
    ['end', 5, (n) => areasOf(n).length - 7],
  ])('gives cumulative counts along the %s', async (along, from, columnIn) => {
    const query = `kind=INVOLUTIONS&n=7&k=6&lead=sequence&terms=12&along=${along}`;
    const page = await open(server, `#/triangles?${query}`);
    await field(page, 'Cumulative').click();
    const rows = upTo(11).map((i) => from + i);
    const terms = rows.map((n) => sum(naiveRowOf.INVOLUTIONS(n).slice(0, columnIn(n) + 1)));
    await shows(field(page, 'Sequence')).toBe(terms.join(', '));
    const file = await downloadFile(page, button(page, 'Download b-file'));
    expect(file.name).toMatch(/^Inv-at-most-/);
    expect(String(file.bytes)).toBe(bFile(terms, from));
  });

  it('says why cumulative counts are refused', async () => {
    const query = 'n=7&k=6&lead=sequence&along=diagonal&terms=20000&cumulative=yes';
    const page = await open(server, `#/triangles?${query}`);
    await shows(page.getByRole('alert')).toMatch(/limit/);
  });

  it('warns of a term that is too long for the OEIS', async () => {
    // Row 2m ends in m!², and row 2m + 1 in (2m + 1)·m!².
    const lastEntry = (n) =>
      upTo(Math.floor(n / 2) - 1).reduce((product, i) => product * BigInt(i + 1) ** 2n, 1n) *
      BigInt(n % 2 === 0 ? 1 : n);
    const firstLong = upTo(20)
      .map((i) => 500 + i)
      .find((n) => String(lastEntry(n)).length > 1000);
    const page = await open(server, '#/triangles?n=4&k=4&lead=sequence&along=end&from=500');
    await shows(page.getByRole('note')).toContain(`The term with the index ${firstLong} has`);
    await retype(field(page, 'Terms'), String(firstLong - 500));
    await shows(field(page, 'Sequence')).toMatch(new RegExp(`, ${lastEntry(firstLong - 1)}$`));
    expect(await page.getByRole('note').count()).toBe(0);
  });
});

it.each([
  ['triangles?kind=DERANGEMENTS&n=30&k=100&lead=statistic&by=INVERSIONS&width=12', '.parts'],
  ['triangles?kind=AVOIDING_321&n=30&k=100&lead=sequence&cumulative=yes', '[aria-label=Sequence]'],
  ['sampling?kind=AVOIDING_321&n=20&d=40&seed=1', '[aria-label=Permutation]'],
])('is accessible on a phone at %s', async (address, selector) => {
  const page = await open(server, `#/${address}`, { viewport: { width: 320, height: 800 } });
  await page.locator(selector).waitFor();
  await expectAccessible(page);
  expect(await sidewaysOverflow(page)).toBe(0);
  expect(await cutLabels(page.locator('main:visible'))).toEqual([]);
});
