// Lint's problems in the open files.
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import type { FileProblem } from '../../lint/problem.ts';
import type { Feature, Project, Server } from '../feature.ts';

export function diagnosticOf(project: Project, problem: FileProblem): Diagnostic {
  return {
    range: project.positionsOf(problem.path).rangeOf(problem),
    severity: problem.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: 'litdoc',
    code: problem.rule,
    message: problem.message,
  };
}

function diagnose(server: Server, uri: string): { version?: number; diagnostics: Diagnostic[] } {
  const file = server.fileAt(uri);
  if (!file) return { diagnostics: [] };
  const { project, path } = file;
  const problems = server.isOn() ? project.lint().problems.filter((problem) => problem.path === path) : [];
  return {
    version: project.versionOf(path) ?? undefined,
    diagnostics: problems.map((problem) => diagnosticOf(project, problem)),
  };
}

export const diagnostics: Feature = {
  name: 'diagnostics',
  capabilities: () => ({}),
  register(server) {
    const sent = new Map<string, string>();
    const publish = (): void => {
      const open = new Set(server.openUris());
      for (const uri of sent.keys()) {
        if (open.has(uri)) continue;
        sent.delete(uri);
        void server.connection.sendDiagnostics({ uri, diagnostics: [] });
      }
      for (const uri of open) {
        let found: ReturnType<typeof diagnose> = { diagnostics: [] };
        try {
          found = diagnose(server, uri);
        } catch (error) {
          server.report(error);
        }
        const json = JSON.stringify(found);
        if (sent.get(uri) !== json) void server.connection.sendDiagnostics({ uri, ...found });
        sent.set(uri, json);
      }
    };
    server.onChange(publish);
  },
};
