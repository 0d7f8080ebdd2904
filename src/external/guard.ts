// Which hosts a document may make litdoc contact. Pure.
import ipaddr from 'ipaddr.js';

/** Azure serves its instances' settings from an address that looks public. */
const AZURE_HOST = '168.63.129.16';
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');
const LOCAL_NAME = /^[^.]*\.?$|\.(?:localhost|local|internal|intranet|lan|home|corp|svc|home\.arpa)\.?$/i;

export function isAddress(host: string): boolean {
  return ipaddr.isValid(host);
}

/** Only what is known to be routed on the open internet passes. */
export function isPublicAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  if (parsed.kind() === 'ipv4') return parsed.range() === 'unicast' && parsed.toString() !== AZURE_HOST;
  // NAT64, by which machines without IPv4 reach most of the web.
  if (parsed.range() === 'rfc6052') return isPublicAddress(parsed.toByteArray().slice(-4).join('.'));
  return parsed.range() === 'unicast' && parsed.match(GLOBAL_IPV6);
}

/** Names that only a private resolver answers. */
export function isLocalName(host: string): boolean {
  return LOCAL_NAME.test(host);
}
