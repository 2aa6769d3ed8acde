import type * as core from '../../../wasm/types.ts';

export type * from '../../../wasm/types.ts';

type Refusal = core.LeftWaiting | core.NotImplementable;

/** Only `project` refuses a protocol here. From another command that is an error, with its reason. */
export type Response<C extends core.Command = core.Command> = core.Answer<
  C extends 'project' ? core.ProjectResult : Exclude<core.Commands[C]['gives'], Refusal>
>;
