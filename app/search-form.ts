import type { PageQuery } from '../core/protocol/index.ts';

/** What the user has typed and toggled. */
export interface SearchForm {
  text: string;
  matchCase: boolean;
  wholeWord: boolean;
  regex: boolean;
}

export const EMPTY_FORM: SearchForm = {
  text: '',
  matchCase: false,
  wholeWord: false,
  regex: false,
};

export function queryOf({ text, matchCase, wholeWord, regex }: SearchForm): PageQuery {
  return {
    pattern: text,
    literal: !regex,
    case: matchCase ? 'sensitive' : 'smart',
    boundary: wholeWord ? 'word' : undefined,
  };
}
