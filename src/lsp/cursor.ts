// A request's file and position in the graph's terms, and the way back.
import type { Location, TextDocumentIdentifier, TextDocumentPositionParams } from 'vscode-languageserver';
import type { Graph } from '../graph/graph.ts';
import type { Source } from '../pages/pages.ts';
import type { Project, ProjectFile, Server } from './feature.ts';
import type { Positions } from './positions.ts';
import type { Spot } from './reading/inbound.ts';

export interface OpenPage extends ProjectFile {
  graph: Graph;
  source: Source;
  positions: Positions;
}

/** Undefined for a file that litdoc does not read. */
export function openPageOf(server: Server, { uri }: TextDocumentIdentifier): OpenPage | undefined {
  const file = server.fileAt(uri);
  if (!file) return undefined;
  const { project, path } = file;
  const graph = project.graph();
  const isRead = graph.tree.locate(path)?.kind === 'file' && (graph.formatOf(path) || graph.holdsSettings(path));
  const source = isRead ? graph.source(path) : undefined;
  return source && { project, path, graph, source, positions: project.positionsOf(path) };
}

export function cursorOf(
  server: Server,
  params: TextDocumentPositionParams,
): (OpenPage & { offset: number }) | undefined {
  const reading = openPageOf(server, params.textDocument);
  return reading && { ...reading, offset: reading.positions.offsetAt(params.position) };
}

const START = { line: 0, character: 0 };

/** The start of a file is known without reading it, and it may be a large image. */
export function locationOf(project: Project, spot: Spot): Location {
  const range = spot.end === 0 ? { start: START, end: START } : project.positionsOf(spot.path).rangeOf(spot);
  return { uri: project.uriOf(spot.path), range };
}
