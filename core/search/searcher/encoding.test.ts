import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { rows, rowsOf, searchText } from '../testing/search-files.ts';

const SAMPLES = [
  ['windows-1252', 'Le cœur de l’été coûte 4 € à la crèmerie.'],
  ['windows-1252', '/* Copyright © José Müller */'],
  ['windows-1252', 'a naïve plan'],
  ['windows-1250', 'Zażółć gęślą jaźń, proszę usiąść przy stole.'],
  ['windows-1251', 'Сегодня мы купили молоко и свежий хлеб.'],
  ['windows-1253', 'Σήμερα αγοράσαμε γάλα και φρέσκο ψωμί.'],
  ['windows-1254', 'Bugün çarşıdan süt ve sıcak ekmek aldığımızı söyledi.'],
  ['windows-1255', 'היום קנינו “חלב” ולחם טרי בחנות הקטנה.'],
  ['windows-1256', 'اشترينا اليوم الحليب والخبز من السوق.'],
  ['windows-1257', 'Šiandien mes nupirkome šviežios duonos ir pieno, ačiū už pagalbą.'],
  ['koi8-r', 'Сегодня мы купили молоко и свежий хлеб.'],
  ['shift_jis', '今日は牛乳とパンを買いました。'],
  ['euc-jp', '今日は牛乳とパンを買いました。'],
  ['gb18030', '今天我们在商店买了牛奶和新鲜的面包。'],
  ['big5', '今天我們在商店買了牛奶和新鮮的麵包。'],
  ['euc-kr', '오늘 우리는 가게에서 우유와 빵을 샀습니다.'],
  ['utf-16le', 'plain English'],
  ['utf-16be', 'Сегодня мы купили молоко 😀'],
  ['utf-16le', '今天我们在商店买了牛奶和新鲜的面包。'],
];

const encodingIn = (events) => events.find(({ type }) => type === 'end')?.encoding;

describe.skipIf(spawnSync('iconv', ['--version']).error)('detection', () => {
  const encode = (text, encoding) =>
    execFileSync('iconv', ['-f', 'utf-8', '-t', encoding], { input: text });

  test.each(SAMPLES)('%s: %s', async (encoding, text) => {
    const events = await searchText(encode(`${text}\n`, encoding), {
      pattern: text,
      literal: true,
    });
    expect([rowsOf(events), encodingIn(events)]).toEqual([[`1:${text}`], encoding]);
  });

  test.each(['shift_jis', 'utf-16le'])('%s that starts after blocks of ASCII', async (encoding) => {
    const text = 'ascii\n'.repeat(30_000) + '今日は牛乳とパンを買いました。\n'.repeat(20_000);
    const found = await rows(encode(text, encoding), {
      pattern: '^今日は牛乳とパンを買いました。$',
    });
    expect([found.length, found.at(-1)]).toEqual([20_000, '50000:今日は牛乳とパンを買いました。']);
  });
});

test('a byte order mark wins over a given encoding, but not over `none`', async () => {
  const marked = Buffer.from('\ufeffé\n', 'utf16le');
  expect(await rows(marked, { pattern: 'é', encoding: 'shift_jis' })).toEqual(['1:é']);
  expect(await rows(marked, { pattern: 'é', encoding: 'none' })).toEqual([]);
});

test.each([
  ['names with NULs between them', Buffer.from('./one.txt\0./two.txt\0')],
  ['a NUL in text', Buffer.from('hello\n\0world\n\0')],
  ['a table of numbers', Buffer.from(Uint16Array.from({ length: 500 }, (_, i) => i).buffer)],
])('%s stay binary', async (_name, bytes) => {
  expect((await searchText(bytes, { pattern: '.' })).at(-1)).toMatchObject({
    matches: 0,
    skipped: { binary: 1 },
  });
});

test('a search for raw bytes sees them as they are', async () => {
  const events = await searchText(Buffer.from('crème é\n', 'latin1'), {
    pattern: '(?-u:\\xE8)\\w+',
  });
  expect(events[1].submatches).toEqual([{ start: 2, end: 5 }]);
});

describe('line ends', () => {
  test.each([
    [{ pattern: 'a$' }, ['1:a']],
    [{ pattern: 'a', boundary: 'line' }, ['1:a']],
    [{ pattern: '\\s$' }, ['2:b ']],
    [{ pattern: '^$' }, ['3:']],
    [{ pattern: '^.$' }, ['1:a']],
    [{ pattern: 'a(?!.)', backtracking: true }, ['1:a']],
    [{ pattern: 'a\\nb', multiline: true }, ['1:a\r\nb ']],
    [{ pattern: 'a\\r$' }, ['1:a']],
  ])('CRLF with %j', async (query, expected) => {
    expect(await rows('a\r\nb \r\n\r\n', query)).toEqual(expected);
  });

  test('a file with only CRs has lines, however long it is', async () => {
    expect(await rows('a\rb\rc', { pattern: '^b$' })).toEqual(['2:b']);
    expect(await rows(`${'a\r'.repeat(100_000)}b\r`, { pattern: 'b' })).toEqual(['100001:b']);
  });

  test('a lone CR among LFs is part of its line', async () => {
    expect(await rows('10%\r20%\ndone\n', { pattern: '20' })).toEqual(['1:10%\r20%']);
  });

  test('a CRLF that straddles the first block is one line end', async () => {
    expect(await rows(`${'a'.repeat(65_535)}\r\nb\r\n`, { pattern: 'b' })).toEqual(['2:b']);
  });
});

describe('accents', () => {
  const forms = ['NFC', 'NFD'];
  const cases = [
    ['pêche', 'pêche'],
    ['(?i)PÊCHE', 'pêche'],
    ['^p[éê]che$', 'pêche'],
    ['^é+$', 'ééé'],
    ['한글', '한글'],
    ['がぎ', 'がぎ'],
    ['Việt', 'Việt'],
  ];
  test.each(cases)('%s finds either form', async (pattern, text) => {
    const both = forms.map((form) => `${text.normalize(form)}\n`).join('');
    expect(await rows(both, { pattern })).toHaveLength(2);
  });

  test('so does a pattern that is typed decomposed, or as plain text', async () => {
    expect(
      await rows('pêche\n', { pattern: 'pêche'.normalize('NFD'), literal: true }),
    ).toHaveLength(1);
  });

  test('an escape stands for that code point alone', async () => {
    expect(await rows('é\ne\u0301\n', { pattern: '\\xE9' })).toEqual(['1:é']);
  });
});

test('a stray byte garbles no more than its own block', async () => {
  const text = Buffer.concat([
    Buffer.from('caf\xe9\n', 'latin1'),
    Buffer.from(`${'ascii\n'.repeat(20_000)}日本語\n`),
  ]);
  expect(await rows(text, { pattern: 'é|語' })).toEqual(['1:café', '20002:日本語']);
});

test('one CR in a very long first line does not make a file of CR lines', async () => {
  expect(await rows(`a\r${'a'.repeat(70_000)}\nb\r\nc\n`, { pattern: 'c' })).toEqual(['3:c']);
});
