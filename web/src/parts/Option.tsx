interface Props {
  /** Makes it a radio button of that group. Without one it is a checkbox. */
  group?: string;
  title: string;
  aside: string;
  checked: boolean;
  onChoose: () => void;
}

export function Option({ group, title, aside, checked, onChoose }: Props) {
  return (
    <label>
      <input
        type={group ? 'radio' : 'checkbox'}
        name={group}
        checked={checked}
        onChange={onChoose}
      />
      <span>
        <b>{title}</b> <span class="aside">{aside}</span>
      </span>
    </label>
  );
}
