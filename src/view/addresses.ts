// Where things are, as seen from one page of the view. The server, a build and a single file each answer differently.

export interface Addresses {
  /** The view of a file or folder, or of an anchor in it. */
  page(path: string, fragment?: string): string;
  /** A file's own bytes, such as an image's. */
  raw(path: string): string;
  /** One of the view's own pages or data scripts, such as `problems.html`. */
  own(name: string): string;
  /** A file of the package: a style, script or font. */
  asset(name: string): string;
  /** The `id` of the element for a page's anchor. It differs from the anchor only where pages share one file. */
  elementId(path: string, anchor: string): string;
  /** Set where a server answers: the stream of changes, and the list of revisions. */
  live?: { events: string; revisions: string };
}
