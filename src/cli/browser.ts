// Opens a URL in the user's browser.
import { library } from '../base/libraries.ts';
import { findProgram } from '../base/programs.ts';

const OPENERS: Partial<Record<NodeJS.Platform, string[][]>> = {
  darwin: [['open']],
  win32: [['rundll32', 'url.dll,FileProtocolHandler']],
};

/** `BROWSER` names a program to use instead of the system's choice. No shell sees the URL. */
export function openInBrowser(url: string, onFailure: () => void): void {
  const { BROWSER } = process.env;
  const [opener] = [...(BROWSER ? [[BROWSER]] : []), ...(OPENERS[process.platform] ?? [['xdg-open'], ['wslview']])]
    .map(([name = '', ...args]) => ({ program: /[\\/]/.test(name) ? name : findProgram(name), args }))
    .filter(({ program }) => program);
  if (!opener?.program) {
    onFailure();
    return;
  }
  library('node:child_process')
    .spawn(opener.program, [...opener.args, url], { stdio: 'ignore', detached: true, windowsHide: true })
    .on('error', onFailure)
    .on('exit', (status) => status && onFailure())
    .unref();
}
