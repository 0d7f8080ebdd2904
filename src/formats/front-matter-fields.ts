export { frontMatterFields } from './front-matter.ts';
