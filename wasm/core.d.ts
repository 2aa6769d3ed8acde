// package.json maps `#core` and `#first-core` to this file.
import type { CreateCore } from './instance.ts';

declare const createCore: CreateCore;
export default createCore;
