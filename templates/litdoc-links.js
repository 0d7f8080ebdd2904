// Resolves ID links, such as AsciiDoc's link:SomeTopic[], in the browser.
// Publish the output of `litdoc index` as litdoc-index.json beside this file, and load this file in every page:
//   <script src="/litdoc-links.js" defer></script>
// A link without a single target gets the class litdoc-dangling or litdoc-ambiguous, for your style sheet.
(async () => {
  const script = document.currentScript;
  const indexUrl = new URL(script.dataset.index ?? 'litdoc-index.json', script.src);
  const { ids, prefixes } = await (await fetch(indexUrl)).json();
  const own = (object, key) => (Object.hasOwn(object, key) ? object[key] : undefined);
  const keyOf = (name) =>
    name
      .normalize()
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}+#]+/gu, '');

  function candidates(prefix, name) {
    const meaning = own(prefixes, prefix) ?? '';
    if (/:\/\/|\{id\}/.test(meaning)) {
      return [{ url: (meaning.includes('{id}') ? meaning : `${meaning}{id}`).replaceAll('{id}', encodeURI(name)) }];
    }
    const folder = meaning.replace(/^\.?\/|\/$/g, '');
    const found = (own(ids, keyOf(name)) ?? []).filter(({ path }) => !folder || path.startsWith(`${folder}/`));
    return [...new Map(found.filter(({ kind }) => kind === found[0].kind).map((one) => [one.url, one])).values()];
  }

  for (const link of document.querySelectorAll('a[href]')) {
    const [, prefix, name] = /^(?:([\w-]+):)?([^./#:?\\]+)$/.exec(link.getAttribute('href')) ?? [];
    if (!name || (prefix && !own(prefixes, prefix))) continue;
    const targets = candidates(prefix, name.replaceAll('%20', ' '));
    if (targets.length === 1) link.href = new URL(targets[0].url, indexUrl).href;
    else link.classList.add(targets.length === 0 ? 'litdoc-dangling' : 'litdoc-ambiguous');
  }
})();
