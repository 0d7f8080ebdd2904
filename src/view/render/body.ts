// What a renderer makes of one file.

export interface OutlineEntry {
  level: number;
  title: string;
  /** The graph's own anchor. */
  anchor: string;
}

export interface Body {
  /**
   * Sanitised. Each heading and all up to the next of its level is a `section.ld-section`, whose first child is that
   * heading. Every class of the view starts with `ld-`, which a page's own markup cannot use.
   */
  html: string;
  /** Code is laid out wider than prose. */
  layout: 'prose' | 'code';
  outline: OutlineEntry[];
  /** What the browser must load for it. */
  needs: ('math' | 'mermaid')[];
}
