import { Scroller } from './Scroller.tsx';

const maxPreview = 20_000;

/** The start of a text that can be copied and downloaded. */
export const Listing = ({ label, text }: { label: string; text: string }) => (
  <Scroller label={label} class="listing">
    <pre>
      {text.slice(0, maxPreview)}
      {text.length > maxPreview && '\n… Copy and Download give the whole text.'}
    </pre>
  </Scroller>
);
