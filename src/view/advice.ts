// What a config would add to the view. The view guesses no more than lint does, so that the two agree.
import { asciidocTextFolders } from '../graph/asciidoc-in-text.ts';
import type { Graph } from '../graph/graph.ts';

export function adviceOn(graph: Graph): string[] {
  return asciidocTextFolders(graph).map(
    (folder) =>
      `the .txt files in ${folder}/ look like AsciiDoc, but are shown as plain text. ` +
      `To read them as pages, give the config "formats": {"${folder}/**/*.txt": "asciidoc-py"}, as litdoc init does`,
  );
}
