// Every generator. A new one is a file and a row here.
import { antora } from './antora/index.ts';
import { conventions } from './conventions.ts';
import { docc } from './docc.ts';
import { docfx } from './docfx.ts';
import { docsify } from './docsify.ts';
import { documenter } from './documenter/index.ts';
import { docusaurus } from './docusaurus/index.ts';
import { doxygen } from './doxygen/index.ts';
import { eleventy } from './eleventy/index.ts';
import { exdoc } from './exdoc/index.ts';
import { foam } from './foam.ts';
import { bitbucket, github, gitlab } from './forges.ts';
import { gitbook } from './gitbook.ts';
import { hugo } from './hugo/index.ts';
import { inferred } from './inference/generator.ts';
import { jekyll } from './jekyll/index.ts';
import { mdbook } from './mdbook/index.ts';
import { mintlify } from './mintlify/index.ts';
import { mkdocs } from './mkdocs/index.ts';
import { fumadocs } from './next/fumadocs.ts';
import { nextra } from './next/nextra.ts';
import { obsidian } from './obsidian.ts';
import { pkgdown } from './pkgdown.ts';
import { quarto } from './quarto/index.ts';
import type { Generator, Site } from './site.ts';
import { sphinx } from './sphinx/index.ts';
import { starlight } from './starlight.ts';
import { terraform } from './terraform.ts';
import { vitepress } from './vitepress/index.ts';
import { vuepress } from './vuepress.ts';
import { githubWiki, gitlabWiki } from './wikis.ts';
import { zola } from './zola/index.ts';

/** Where two have one folder, the earlier wins. */
export const GENERATORS: Record<Site['generator'], Generator> = {
  mkdocs,
  mdbook,
  docusaurus,
  documenter,
  vitepress,
  vuepress,
  quarto,
  pkgdown,
  zola,
  hugo,
  docfx,
  antora,
  starlight,
  nextra,
  fumadocs,
  mintlify,
  eleventy,
  docsify,
  sphinx,
  obsidian,
  jekyll,
  exdoc,
  docc,
  terraform,
  gitbook,
  doxygen,
  foam,
  'github-wiki': githubWiki,
  'gitlab-wiki': gitlabWiki,
  conventions,
  inferred,
  bitbucket,
  gitlab,
  github,
};

/** Whether its generator says which URLs it publishes. Without that, links are judged by their sources alone. */
export const hasTable = (site: Site): boolean => GENERATORS[site.generator].publish !== undefined;
