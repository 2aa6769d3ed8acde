import { computed, signal } from '@preact/signals';
import { local } from '../keeping/storage.ts';

const system = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = signal(system.matches);
system.addEventListener('change', () => (systemIsDark.value = system.matches));

const chosen = signal(local.get('theme'));

export const dark = computed(() => (chosen.value ? chosen.value === 'dark' : systemIsDark.value));

/** Choosing the system's own theme goes back to following the system. */
export function toggleTheme() {
  const next = dark.value ? 'light' : 'dark';
  chosen.value = dark.value === systemIsDark.value ? next : null;
  local.set('theme', chosen.value);
}
