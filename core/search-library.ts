export { search } from './search/search.ts';
