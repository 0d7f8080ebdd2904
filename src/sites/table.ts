// What one site publishes. URLs are decoded, start with a slash, and are without the site's base.

import { append, once, remember } from '../base/collections.ts';
import type { Doubt } from '../base/doubts.ts';
import { childOf, foldersAbove, isWithin, joinPath, relativePath } from '../base/paths.ts';
import { normalName } from '../formats/rst/names.ts';

export interface Route {
  /** As a browser shows it, since relative links start from there: `/a/`, `/a.html` or `/a`. */
  url: string;
  /** The file that it is made of; or the folder that a generated page lists. Neither, for other generated ones. */
  source?: string;
  language?: string;
  version?: string;
  /** Set on a redirect, with the URL that it leads to, unless `source` says that. */
  redirect?: { to?: string };
}

/** A place that one page names for all the site's pages. */
export interface Label {
  name: string;
  source: string;
  id: string;
  /** It marks nothing that has a title or a caption. */
  isUntitled?: boolean;
  /** Another file that declares the same name. */
  rival?: string;
}

type Edition = Pick<Route, 'language' | 'version'>;

interface StaticFolder {
  folder: string;
  /** Without slashes at its ends. */
  under: string;
  serves(path: string): boolean;
}

/** The file that a build writes for a URL. Two routes with the same one collide. */
function outputOf({ url }: Route): string {
  return (url.endsWith('/') ? `${url}index.html` : url).normalize();
}

export class Table {
  /** Set where the site takes `/a`, `/a/` and `/a.html` for one another, as a router in the browser may. */
  isLenient = false;
  /** Set where the server takes a URL in any letter case. */
  ignoresCase = false;
  readonly openPlaces: { place: string | RegExp; why: Doubt }[] = [];
  readonly staticFolders: StaticFolder[] = [];
  private readonly labels = new Map<string, Label>();
  private readonly byOutput = new Map<string, Route>();
  private readonly bySource = new Map<string, Route[]>();
  private readonly scopes = new Map<string, Map<string, string>>();
  private readonly foldedScopes = new Map<string, Map<string, string>>();
  private readonly inverseScopes = new Map<string, Map<string, string[]>>();

  /** `respell` gives the URL that a source really has, where a flag of the build changes the generator's. */
  constructor(
    private readonly isFile: (path: string) => boolean,
    private readonly respell?: (url: string, source: string) => string,
  ) {}

  /** A source's first route is the one that its own links are judged from. Of two routes at one URL, the first stays. */
  add(url: string, source: string, edition?: Edition): void {
    const route: Route = { url: this.respell?.(url, source) ?? url, source, ...edition };
    this.put(route);
    append(this.bySource, source, route);
  }

  /** A page or file that the generator makes by itself. With a `folder`, its links follow that folder when it moves. */
  generated(url: string, folder?: string, edition?: Edition): void {
    if (folder === undefined) this.put({ url, ...edition });
    else if (!this.byOutput.has(outputOf({ url }))) this.add(url, folder, edition);
  }

  /** A page at the same URL wins over it. */
  redirect(url: string, to: { source: string } | { url: string | undefined }): void {
    this.put('source' in to ? { url, source: to.source, redirect: {} } : { url, redirect: { to: to.url } });
  }

  private put(route: Route): void {
    const output = outputOf(route);
    const old = this.byOutput.get(output);
    if (!old || (old.redirect && !route.redirect)) this.byOutput.set(output, route);
  }

  /** The files of a folder, each at its own path below `url`. `serves` is given that path. */
  serve(folder: string, url = '/', serves: (path: string) => boolean = () => true): void {
    this.staticFolders.push({ folder, under: joinPath('', url) ?? '', serves });
  }

  /** The generator may add pages here: at the URLs that start with a text, or that match a pattern. */
  open(place: string | RegExp, why: Doubt): void {
    this.openPlaces.push({ place, why });
  }

  /** A name by which links may mean a source, for rules with that scope. It has no slash at its ends. The first stays. */
  name(scope: string, name: string, source: string): void {
    const names = remember(this.scopes, scope, () => new Map<string, string>());
    remember(names, name.normalize(), () => source);
  }

  named(scope: string, name: string, anyCase = false): string | undefined {
    const names = this.scopes.get(scope);
    const exact = names?.get(name.normalize());
    if (exact !== undefined || !anyCase || !names) return exact;
    const folded = remember(
      this.foldedScopes,
      scope,
      () => new Map([...names].reverse().map(([key, source]) => [key.toLowerCase(), source])),
    );
    return folded.get(name.normalize().toLowerCase());
  }

  /** The first of a name stays. */
  label(label: Label): void {
    const first = remember(this.labels, normalName(label.name), () => ({ ...label }));
    if (first.source !== label.source) first.rival ??= label.source;
  }

  labelled(name: string): Label | undefined {
    return this.labels.get(normalName(name));
  }

  allLabels(): Label[] {
    return [...this.labels.values()];
  }

  namesIn(scope: string): ReadonlyMap<string, string> {
    return this.scopes.get(scope) ?? new Map();
  }

  namesOf(scope: string, source: string): string[] {
    const inverse = remember(this.inverseScopes, scope, () => {
      const names = new Map<string, string[]>();
      for (const [name, one] of this.namesIn(scope)) append(names, one, name);
      return names;
    });
    return inverse.get(source) ?? [];
  }

  allNames(): { scope: string; name: string; source: string }[] {
    return [...this.scopes].flatMap(([scope, names]) => [...names].map(([name, source]) => ({ scope, name, source })));
  }

  /** Whether any scope has this name, and for which source. */
  namedAnywhere(name: string): string[] {
    return [...this.scopes.values()].flatMap((names) => names.get(name) ?? []);
  }

  private readonly byFoldedOutput = once(
    () => new Map([...this.byOutput].map(([url, route]) => [url.toLowerCase(), route])),
  );

  private output(url: string): Route | undefined {
    const route =
      this.byOutput.get(url) ?? (this.ignoresCase ? this.byFoldedOutput().get(url.toLowerCase()) : undefined);
    if (route && !route.redirect) return route;
    const path = url.slice(1);
    for (const { folder, under, serves } of this.staticFolders) {
      const rest = isWithin(under, path) ? relativePath(under, path) : undefined;
      if (rest && this.isFile(childOf(folder, rest)) && serves(rest)) return { url, source: childOf(folder, rest) };
    }
    return route;
  }

  /** What a web server answers: `/a` also finds `a.html` and `a/index.html`. */
  at(written: string): Route | undefined {
    const url = written.normalize();
    const stem = url.replace(/\/$|(?:\/index)?\.html$/, '');
    const outputs = url.endsWith('/') ? [`${url}index.html`] : [url, `${url}.html`, `${url}/index.html`];
    // A route without an ending is built as `a.html`.
    if (url === `${stem}.html`) outputs.push(stem);
    if (this.isLenient) outputs.push(stem, `${stem}.html`, `${stem}/index.html`);
    let redirect: Route | undefined;
    for (const output of outputs) {
      const route = this.output(output);
      if (route && !route.redirect) return route;
      redirect ??= route;
    }
    return redirect;
  }

  /** Redirects are not among them. */
  routesOf(source: string): Route[] {
    const served = this.staticFolders.flatMap(({ folder, under, serves }): Route[] => {
      const rest = isWithin(folder, source) ? relativePath(folder, source) : undefined;
      return rest && this.isFile(source) && serves(rest) ? [{ url: `/${childOf(under, rest)}`, source }] : [];
    });
    return [...(this.bySource.get(source) ?? []), ...served];
  }

  private readonly sourceFolders = once(() => new Set([...this.bySource.keys()].flatMap(foldersAbove)));

  hasPagesIn(folder: string): boolean {
    return this.sourceFolders().has(folder);
  }

  private readonly sections = once(() => new Set(this.routes().map(({ url }) => url.split('/')[1] ?? '')));

  /** Whether any URL has this as its first part. */
  hasSection(name: string): boolean {
    return this.sections().has(name);
  }

  /** All but the files of static folders. */
  routes(): Route[] {
    return [...this.byOutput.values()];
  }

  /** Why a URL that is not in the table may work all the same. */
  doubtAt(url: string): Doubt | undefined {
    const covers = (place: string | RegExp): boolean =>
      typeof place === 'string' ? `${url}/`.startsWith(place) : place.test(url);
    return this.openPlaces.find(({ place }) => covers(place))?.why;
  }
}
