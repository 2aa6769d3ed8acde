(* What Racetrack adds to the paper: optional inputs, and the premises "stable" and "fair". This
   file holds definitions only. A theorem relies on them only if it names one of them. *)

From Racetrack Require Export Calculus.

Inductive race_premise := Inactive | Stable.
Inductive progress_premise := Bounded | Fair.

Definition branches_of P := match P with Zero => [] | Output J | Input J => J end.

Section OptionalInputs.
  (* The marks are the names of the inputs that are written with "??". They change no step. *)
  Variables (processes : table process) (marks : list name).

  Definition idle s p :=
    exists P H, lookup p (network s) = Some P /\ In P marks /\ get Zero P processes = Input H /\
                forall q l, offers H q l -> channel s q p = [].
  Definition busy s p := process_of processes s p <> Zero /\ ~ idle s p.

  Definition continuations P := map snd (branches_of (get Zero P processes)).
  Definition mark_ahead s p :=
    exists P P', lookup p (network s) = Some P /\ reaches continuations P P' /\ In P' marks.

  Definition lock_free_with s :=
    forall trace t p, run processes s trace t -> busy t p -> can_move processes t p.

  Definition locked_after_with s trace p :=
    exists t, run processes s trace t /\ busy t p /\ ~ can_move processes t p.

  Variables (races : race_premise) (progress : progress_premise) (types : table global).

  (* The judgement G' |- s' is in the derivation of G |- s, at the end of this trace. *)
  Inductive along (G : name) (s : session) : list communication -> name -> session -> Prop :=
  | Root : along G s [] G s
  | Above b G1 s1 trace G' s' :
      In (b, G1) (edges types G) -> step processes s b s1 -> along G1 s1 trace G' s' ->
      along G s (b :: trace) G' s'.

  (* Leaving p aside, the busy are players of each branch, and its players are unfinished. *)
  Definition players_fit s p (I : branches) :=
    forall q l Gi r, In (q, l, Gi) I -> r <> p ->
      (busy s r -> plays types r Gi) /\ (plays types r Gi -> process_of processes s r <> Zero).

  (* While p stands still, no run puts one of the messages at the head of a channel that was empty. *)
  Definition stable s p (messages : participant -> label -> Prop) :=
    forall trace t q l, run processes s trace t -> ~ In p (map player trace) ->
      messages q l -> channel s q p = [] -> ~ ready t q l p.

  (* The side conditions of Rules End, Out and In. *)
  Definition rule_applies G s :=
    match type_of types G with
    | End => (forall p, ~ busy s p) /\ (forall p q, channel s p q = [])
    | Sends p J =>
        exists H, process_of processes s p = Output H /\
          (forall q l, offers J q l <-> offers H q l) /\ players_fit s p J
    | Reads p J =>
        exists H, process_of processes s p = Input H /\ same_live s p J H /\ players_fit s p J /\
          match races with
          | Inactive => forall q l Gj, ready s q l p -> In (q, l, Gj) J -> inactive types Gj p (watched s p J H)
          | Stable => stable s p (watched s p J H)
          end
    end.

  Definition player_of G :=
    match type_of types G with End => None | Sends p _ | Reads p _ => Some p end.

  Definition nobody_starves G s :=
    forall p,
      match progress with
      | Bounded =>
          (~ mark_ahead s p -> forall G', subterm types G G' -> finite_depth types G' p) /\
          (busy s p -> finite_depth types G p)
      | Fair => busy s p -> exists trace G' s', along G s trace G' s' /\ player_of G' = Some p
      end.

  Definition typed_with G s :=
    well_formed processes types /\
    forall trace G' s', along G s trace G' s' -> rule_applies G' s' /\ nobody_starves G' s'.
End OptionalInputs.
