import { statSync } from 'node:fs';
import { realPath } from '../base/disk-paths.ts';
import { LitdocError } from '../base/errors.ts';
import { type Colors, colors } from '../report/colors.ts';
import { wantsColor } from './terminal.ts';

export type FlagValues = Record<string, string | boolean | string[] | undefined>;

/** A parsed command line. */
export class Invocation {
  readonly cwd: string;

  constructor(
    readonly operands: string[],
    private readonly flags: FlagValues,
  ) {
    const folder = this.text('directory') ?? '.';
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
      throw new LitdocError(`-C ${folder}: no such folder`);
    this.cwd = realPath(folder);
  }

  /** Undefined if the switch was not given; false for `--no-name`. */
  switch(name: string): boolean | undefined {
    return this.flags[name] as boolean | undefined;
  }

  text(name: string): string | undefined {
    return this.flags[name] as string | undefined;
  }

  list(name: string): string[] {
    return (this.flags[name] as string[] | undefined) ?? [];
  }

  get colors(): Colors {
    return colors(wantsColor(this.switch('color')));
  }
}
