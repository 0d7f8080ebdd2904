// What highlight.js calls a language, by a fence's word or a file's name.
import { extensionOf, nameOf } from '../../base/paths.ts';

/** The library knows a language's other names only once it has loaded it, so they are listed here. */
const OTHER_NAMES: Record<string, string> = {
  apache: 'apacheconf htaccess',
  asciidoc: 'adoc asc',
  bash: 'sh zsh ksh bats ebuild pkgbuild bashrc zshrc profile envrc',
  clojure: 'clj cljs cljc edn',
  cmake: 'cmakelists.txt',
  coffeescript: 'coffee',
  cpp: 'c++ cc cxx h hh hpp hxx h++ ino cu dox',
  csharp: 'cs c#',
  diff: 'patch udiff',
  django: 'jinja jinja2 j2 njk nunjucks liquid html+jinja html+django go-html-template',
  dockerfile: 'docker containerfile',
  dos: 'bat cmd batch',
  elixir: 'ex exs',
  erlang: 'erl hrl',
  fortran: 'f90 f95',
  fsharp: 'fs f#',
  go: 'golang',
  graphql: 'gql',
  groovy: 'jenkinsfile',
  handlebars: 'hbs mustache',
  haskell: 'hs',
  ini: 'toml cfg conf editorconfig gitconfig gitmodules npmrc env service desktop cargo.lock uv.lock',
  javascript: 'js jsx mjs cjs node',
  json: 'jsonc json5 jsonl ndjson ipynb webmanifest geojson',
  julia: 'jl',
  kotlin: 'kt kts',
  latex: 'tex sty',
  lisp: 'el elisp emacs-lisp',
  makefile: 'make mk mak am gnumakefile',
  markdown: 'md mdx mkd',
  matlab: 'm octave',
  nginx: 'nginxconf',
  objectivec: 'objc objective-c',
  ocaml: 'ml mli',
  perl: 'pl pm',
  pgsql: 'postgres postgresql',
  powershell: 'ps1 psm1 pwsh',
  protobuf: 'proto',
  python: 'py pyi pyw py3 python3 ipython ipython3 starlark bzl bazel sconstruct sconscript',
  'python-repl': 'pycon doctest',
  ruby: 'rb gemspec rake gemfile rakefile podfile vagrantfile',
  rust: 'rs',
  scheme: 'scm rkt racket',
  shell: 'console shell-session shellsession sh-session terminal',
  sql: 'mysql sqlite',
  typescript: 'ts tsx mts cts',
  vbnet: 'vb',
  verilog: 'v sv svh vh systemverilog',
  vhdl: 'vhd',
  x86asm: 'asm nasm',
  xml: 'html htm xhtml svg xsl xslt xsd rss atom plist vue svelte astro csproj props ui',
  yaml: 'yml cff clang-format',
};

const BY_OTHER_NAME = new Map(
  Object.entries(OTHER_NAMES).flatMap(([language, names]) => names.split(' ').map((name) => [name, language])),
);

/** For the text after a fence's opening, such as `js title="a.js"`, `rust,ignore` or `{.python}`. */
export function languageOfFence(info: string): string {
  const word = /^[\s{.]*(?:language-)?([\w+#-]*)/.exec(info.toLowerCase())?.[1] ?? '';
  return BY_OTHER_NAME.get(word) ?? word;
}

/** By its name, its extension, or the program in the `#!` line of its text. */
export function languageOfFile(path: string, text = ''): string {
  const name = nameOf(path).toLowerCase();
  const stem = /^(?:dockerfile|makefile)\b/.exec(name)?.[0];
  const program = /^#! ?\S*\/(?:env +(?:-\S+ +)?)?([a-z]+)/.exec(text)?.[1];
  const extension = extensionOf(name.replace(/\.(?:in|example|sample)$/, '')).slice(1);
  return BY_OTHER_NAME.get(name.replace(/^\./, '')) ?? languageOfFence(stem ?? (extension || program) ?? '');
}
