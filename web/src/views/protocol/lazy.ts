import { lazy } from '../../parts/lazy.tsx';

export const Protocol = lazy(async () => (await import('./Protocol.tsx')).Protocol);
