// The licence notices of the libraries that are bundled. A package is known by its folder.
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));

export function packageOf(file) {
  return /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
}

function findPackage(name, from) {
  const folder = `${from ? `${from}/` : ''}node_modules/${name}`;
  if (existsSync(folder)) return folder;
  if (!from) throw new Error(`${name} is not installed`);
  return findPackage(name, packageOf(from.slice(0, from.lastIndexOf('node_modules/'))));
}

export function withDependencies(folder) {
  const all = new Set([folder]);
  for (const one of all) {
    for (const name of Object.keys(manifestOf(one).dependencies ?? {}))
      if (!name.startsWith('@types/')) all.add(findPackage(name, one));
  }
  return [...all];
}

export function licenceNotices(folders) {
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = manifestOf(folder);
    const files = readdirSync(folder).filter((file) =>
      /^(?:(?:un)?licen[cs]e|copying|(?:third.party.)?notice)/i.test(file),
    );
    const texts = files.map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
    return [`${name} ${version}${license ? ` (${license})` : ''}`, ...texts].join('\n\n');
  });
  const heading = 'The files in this folder hold parts of these libraries.';
  return `${[heading, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
