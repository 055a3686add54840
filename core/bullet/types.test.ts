import { expect, test } from 'vitest';
import { typeErrors } from '../color/testing/type-errors.ts';

test('ill-formed chains do not compile, and well-formed ones do', () => {
  expect(typeErrors([new URL('testing/ill-formed.ts', import.meta.url)])).toEqual([]);
});
