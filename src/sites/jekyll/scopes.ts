/** Values of `Link.scope`. */
export const SCOPES = { includes: 'includes', host: 'host', folder: 'folder' };
