// What the views about types show of a model, and of assertions.
import { lazy } from '../../parts/lazy.tsx';
import { isModel, outline } from '../../state/analysis.ts';

const Found = lazy(async () => (await import('./Findings.tsx')).Findings);

/** Fetched only for a text that can have such findings. */
export const Verified = () => (isModel.value || outline.value?.hasAssertions ? <Found /> : null);

export const NoTypes = ({ so }: { so: string }) => (
  <p class="aside">This is a model, which the paper’s types do not cover, so {so}.</p>
);
