import { describe, expect, it } from 'vitest';
import { open, refusal, shown } from './support.js';

describe('encodings', () => {
  const text = 'Wine;€\r\nŠipon;1\r\nCôte;2\r\n';
  const utf16 = (own: string) => Buffer.from(own, 'utf16le');
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', utf16(text)],
    ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
    ['UTF-16BE', utf16(text).swap16()],
    ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
    ['Windows-1252', Buffer.from('Wine;\x80\r\x8aipon;1\rC\xf4te;2', 'latin1')],
    ['padding', Buffer.from(`${text}\x1a${'\0'.repeat(99)}`)],
  ])('reads %s', async (_, bytes) => {
    expect(await shown(bytes)).toBe('Wine|€ / Šipon|1 / Côte|2');
  });

  it('says that it took a code page, and takes another when told', async () => {
    const bytes = Buffer.from('\xa3\xf3d\x9f\nKrak\xf3w', 'latin1');
    expect((await open(bytes)).notes![0]).toMatch(/"£ódŸ".*--encoding/);
    expect(await shown(bytes, { encoding: 'windows-1250' })).toBe('Łódź / Kraków');
  });

  it.each([
    ['a\n\xc3\xa9\n\xe9', /Line 3 is not valid UTF-8.*--encoding/],
    ['%PDF-1.7', /PDF/],
    ['\xd0\xcf\x11\xe0\xa1\xb1', /xls workbook/],
    ['alpha,1\nbeta,2\ngamma\0,3\ndelta,4', /Line 3 has a NUL/],
  ])('refuses %j', async (bytes, message) => {
    await expect(open(Buffer.from(bytes, 'latin1'))).rejects.toMatchObject(refusal(message));
  });
});

describe('text', () => {
  it.each([
    ['a,"x, ""y"""\nb, "z" ', 'a|x, "y" / b|z'],
    ['"Weird Al" Y,1\n12" single,2', '"Weird Al" Y|1 / 12" single|2'],
    ['Tasting, 2024\nW;A;B\nx;1,5;2,5\ny;2,5;1', 'Tasting, 2024 / W|A|B / x|1,5|2,5 / y|2,5|1'],
    ['who,order\nx,a;b\ny,b;a', 'who|order / x|a;b / y|b;a'],
    ['sep=;\na,b;1\nc,d;2', 'a,b|1 / c,d|2'],
    ['# made by us\n#,A,B\n#2,1,2\n#1,2,1', '#|A|B / #2|1|2 / #1|2|1'],
    ['#2\n#1\n#metoo', '#2 / #1 / #metoo'],
    ['1\n\n7\n2\n', '1 / 7 / 2'],
    ['Pinot Noir\nPetit Verdot\nPinot Gris', 'Pinot Noir / Petit Verdot / Pinot Gris'],
    ['Toy Story 2\nUp\nApollo 13', 'Toy Story 2 / Up / Apollo 13'],
    ['Item 1\nItem 2\nItem 3', 'Item 1 / Item 2 / Item 3'],
    ['Paris, France\nLyon, France', 'Paris, France / Lyon, France'],
    ['"Doe, Jane"\n"Roe, Ann"', 'Doe, Jane / Roe, Ann'],
    ['a, b, c\nb, a, c', 'a|b|c / b|a|c'],
    ['a b c\nb a c', 'a|b|c / b|a|c'],
    ['a > b > c\nb > a > c', 'a|b|c / b|a|c'],
    ['7,5\n8\n9,25', '7,5 / 8 / 9,25'],
    ['1,2\n2,1\n3,3', '1|2 / 2|1 / 3|3'],
    ['1 250\n950\n2 400', '1 250 / 950 / 2 400'],
    ['x 1,5 2,5\ny 2,5 1', 'x|1,5|2,5 / y|2,5|1'],
    [
      'Film A B\nToy Story 2 1 2\nUp 2 1\nJaws 3 3',
      'Film|A|B / Toy Story 2|1|2 / Up|2|1 / Jaws|3|3',
    ],
    ['Pinot Noir 9\nRioja 7', 'Pinot Noir|9 / Rioja|7'],
    ['1 Pinot Noir\n2 Rioja', '1|Pinot Noir / 2|Rioja'],
    ['W  A  B\nx  1  2\ny     1\nz  2  3', 'W|A|B / x|1|2 / y||1 / z|2|3'],
    ['[id],A\nx,1', '[id]|A / x|1'],
    ['```csv\na,1\nb,2\n```\n', 'a|1 / b|2'],
    ['Wines\n\n| W | A |\n|:--|--:|\n| **x\\|y** | 1 |\n| z | |', 'W|A / x|y|1 / z|'],
    ['My list\n1. Pinot Noir\n2) Doe, Jane', 'Pinot Noir / Doe, Jane'],
    ['3. c\n1. a\n1. b', 'c|3 / a|1 / b|1'],
    ['1.\ta b\n2.\tc', 'a b / c'],
    ['•\ta b\n•\tc', 'a b / c'],
    ['1 - a b\n2 - c', 'a b / c'],
    ['Ann: a, b, c\nBob: b, a, c', 'Ann|a|b|c / Bob|b|a|c'],
    ['Alien: Covenant,1,2\nDune: Part Two,2,1', 'Alien: Covenant|1|2 / Dune: Part Two|2|1'],
    ['[{"by":"P","order":["b","a"]},{"by":"Q","order":["a"]}]', 'P|b|a / Q|a'],
    ['W Judge A Judge B\nx 1 2\ny 2 1', 'W|Judge A|Judge B / x|1|2 / y|2|1'],
    ['W    Ann Lee  Bo\nx y  1        2\nx z  2        1', 'W|Ann Lee|Bo / x y|1|2 / x z|2|1'],
    ['W  Ann Lee  Bo\nx  1        2\nz           1', 'W|Ann Lee|Bo / x|1|2 / z||1'],
    ['data.frame(w = c("x", "y"), a = 2:1)', 'w|a / x|2 / y|1'],
    ['\x1b[1ma\x1b[0m,1\n\x1b[1mb\x1b[0m,2', 'a|1 / b|2'],
    ['- a b\n- c', 'a b / c'],
    ['> x\n [1] "a b" "c"\n [3] "d"', 'a b / c / d'],
    ['$a\n[1] 1 2\n\n$b\n[1] 2 1\n', 'a|1|2 / b|2|1'],
    ['a b \n2 1 \nc \n3 ', 'a|2 / b|1 / c|3'],
    ['  a b\n1 2 1\n2 3 3', '|a|b / 1|2|1 / 2|3|3'],
    ['"a" "b"\n"1" 2 1\n"2" 3 3', '|a|b / 1|2|1 / 2|3|3'],
    [
      '         name a b\n1 Toy Story 2 2 1\n2          Up 1 2',
      '|name|a|b / 1|Toy Story 2|2|1 / 2|Up|1|2',
    ],
    ['           a b\nPinot Noir 2 1\nRioja      1 2', '|a|b / Pinot Noir|2|1 / Rioja|1|2'],
    [
      '   Judge A  Judge B\nx        1        2\ny        2        1',
      '|Judge A|Judge B / x|1|2 / y|2|1',
    ],
    ['      a  b\nwine      \nx     1  2\ny     2  1', 'wine|a|b / x|1|2 / y|2|1'],
    ['  a b\nx 1 2\ny 2 1\n  c\nx 3\ny 4', '|a|b|c / x|1|2|3 / y|2|1|4'],
    ['     [,1] [,2]\n[1,]    1    2\n[2,]    2    1', '|[,1]|[,2] / [1,]|1|2 / [2,]|2|1'],
    [
      '# A tibble: 2 × 2\n  w         a\n  <chr> <int>\n1 x y       2\n2 z         1',
      '|w|a / 1|x y|2 / 2|z|1',
    ],
    ['x    2\ny    1\nName: a, dtype: int64', 'x|2 / y|1'],
    ['x <- c(2L, NA, 3:1)', '2 / NA / 3 / 2 / 1'],
    ['c(a = 2, `b c` = 1)', 'a|2 / b c|1'],
    ['a = [1, 2]\nb = [2, 1]', 'a|b / 1|2 / 2|1'],
    ['array([2., 1., nan], dtype=float32)', '2 / 1 / NA'],
    ['[[1 2]\n [2 1]]', '1|2 / 2|1'],
    ['[Pinot Noir, Rioja]', 'Pinot Noir / Rioja'],
    ["{'a': np.int64(2), 'b': None}", 'a|2 / b|NA'],
    ['[{"w":"x","a":1},{"a":2,"w":"\\u00e9"}]', 'w|a / x|1 / é|2'],
    ['{"w":"x","a":1}\n{"w":"y"}', 'w|a / x|1 / y|'],
    ['{"2024":["x","y"],"2023":["y"]}', '2024|2023 / x|y / y|'],
    ['{"A":{"x":1,"y":2},"B":{"y":1}}', '|A|B / x|1| / y|2|1'],
    ['{"columns":["A"],"index":["x","y"],"data":[[2],[1]]}', '|A / x|2 / y|1'],
    ['{"orderings":[["b","a"],["a"]],"judges":["P","Q"]}', '|b|a / P|1|2 / Q||1'],
  ])('reads %j', async (text, cells) => {
    expect(await shown(text)).toBe(cells);
  });

  it.each([
    ['7,5\n8,2\n9,1', /Line 1 may be 2 cells.*--separator none/],
    ['a,1\n"b,2\nc,3', /Line 2 opens a quotation mark/],
    ['x 1 2\nw 4 4\ny 1\nz 3 3', /Line 3.*fewer than the 2 numbers/],
    ['1. a, b\n2. b, a', /Line 1 looks like a whole ordering/],
    ['1. a\n2. b\nc', /Line 3/],
    ['1. a\n2. b\n\n1. b\n2. a', /Line 4 starts a second list/],
    [' [1] 1 2\n [4] 4', /Line 2 should go on with \[3\]/],
    ['     a  b\n0    1  2\n..  .. ..\n99   2  1', /Line 3.*leaves values out/],
    ['   a  ...  z\n0  1  ...  2', /Line 1.*leaves values out/],
    ['# A tibble: 9 × 1\n  a\n1 2\n# ℹ 8 more rows', /Line 4.*leaves values out/],
    ['array([1, 2, ..., 9])', /leaves values out/],
    ['[{"a":1,\n"a":2}]', /Line 2 repeats the key "a"/],
    ['["a",\n"b"', /Line 2 should go on with "\]"/],
    ["{'a', 'b'}", /a set/],
    ['['.repeat(1e5), /deep/],
    [' \n', /empty/],
  ])('refuses case %#', async (text, message) => {
    await expect(open(text)).rejects.toMatchObject(refusal(message));
  });

  it('says when a number could be part of a name', async () => {
    expect((await open('Apollo 13\nRocky 2')).notes![0]).toMatch(/"Apollo 13".*--separator none/);
  });

  it('follows the separator that is given', async () => {
    expect(await shown('7,5\n8,2', { separator: 'comma' })).toBe('7|5 / 8|2');
    expect(await shown('7,5\n8,2', { separator: 'none' })).toBe('7,5 / 8,2');
    expect(await shown('a:1\nb:2', { separator: ':' })).toBe('a|1 / b|2');
  });

  it('counts lines across quoted line ends, and reports what it skips', async () => {
    const { rows, skipped } = await open('# Source: us\r\n"a\r\nb",1\r\nc,2');
    expect(rows.map(({ line }) => line)).toEqual([2, 4]);
    expect(skipped).toEqual([{ where: 'line 1', what: 'the comment "# Source: us"' }]);
  });

  it('refuses a large input, and a large table from a small one', async () => {
    const limit = refusal(/DISARRAY_FILE_MEGABYTES or --file-megabytes/, 'LIMIT_EXCEEDED');
    const sparse = JSON.stringify(Array.from({ length: 1000 }, (_, i) => ({ [`k${i}`]: 1 })));
    for (const text of ['1\n'.repeat(2 ** 19 + 1), sparse, 'c(1:999999999)'])
      await expect(open(text, { fileMegabytes: 1 })).rejects.toMatchObject(limit);
  });
});
