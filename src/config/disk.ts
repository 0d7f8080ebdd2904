import { join, resolve } from 'node:path';
import { errorCode, errorMessage, LitdocError } from '../base/errors.ts';
import { LIMITS, megabytes } from '../base/limits.ts';
import { readLimited } from '../base/read-limited.ts';
import { findConfig, parseConfig } from './load.ts';
import type { Config } from './schema.ts';

function readIfThere(file: string): Buffer | undefined {
  try {
    const { bytes, isCut } = readLimited(file, LIMITS.configBytes);
    if (isCut) throw new Error(`it is larger than the limit of ${megabytes(LIMITS.configBytes)}`);
    return bytes;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw new LitdocError(`cannot read ${file}: ${errorMessage(error)}`);
  }
}

/** The file that `--config` names. */
export function readNamedConfig(cwd: string, name: string): Config {
  const bytes = readIfThere(resolve(cwd, name));
  if (!bytes) throw new LitdocError(`the config file ${name} does not exist`);
  return parseConfig(bytes, name);
}

/** An `unsaved` config that is not valid is still being typed, and the saved one holds meanwhile. */
export function readRootConfig(root: string, unsaved?: (path: string) => Buffer | undefined): Config | undefined {
  try {
    return findConfig((path) => unsaved?.(path) ?? readIfThere(join(root, path)));
  } catch (error) {
    if (unsaved) return readRootConfig(root);
    throw error;
  }
}

/** For jobs that read no tree. */
export function readConfig(root: string, cwd: string, named: string | undefined): Config {
  return named === undefined ? (readRootConfig(root) ?? {}) : readNamedConfig(cwd, named);
}
