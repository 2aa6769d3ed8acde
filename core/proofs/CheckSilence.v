(* Silence: while a reader stands still, none of some messages comes to head a channel that was
   empty. It shows both a lock and the premise "stable".

   The family need only hold the moves of those on whom the messages depend. If they all wait for
   each other, for finished participants or behind unwanted messages, it is one node with no arc. *)

From Coq Require Import Wf_nat.
From Racetrack Require Export Families.

Section Silence.
  Variables (processes : table process) (automaton : dfa) (ahead : prospects).
  Variables (reader : participant) (awaited : list (participant * row)).

  Definition awaits q l := exists r, In (q, r) awaited /\ lists (tracked ahead) r l.

  Definition heeded_by_others : attention := fun N p q => negb (q =? reader) &&& may_read ahead N p q.

  Definition speaker b := match b with Send p q _ => if q =? reader then [p] else [] | _ => [] end.
  Definition wakes v b :=
    match b with
    | Send p q l =>
        (q =? reader) &&& existsb (fun '(p', r) => (p' =? p) &&& Group.mem l (row_labels r)) awaited &&& negb (among p (spoken v))
    | _ => false
    end.

  Definition quiet_at (F : family) v a :=
    negb (among reader (movers v))
    &&& settled processes ahead automaton heeded_by_others a (reader :: movers v) (movers v)
    &&& forallb (fun '(q, r) => among q (spoken v) ||| among q (reader :: movers v)
                                ||| never_sends ahead (located a) q reader r) awaited
    &&& forallb (fun '(b, n) =>
          negb (wakes v b)
          &&& given (v', _) := lookup n F in forallb (fun q => among q (speaker b ++ spoken v)) (spoken v'))
        (leaving v).

  Definition check_silence start nodes :=
    let F := elaborate processes ahead automaton heeded_by_others start nodes in
    falls_in automaton heeded_by_others F start 1
    &&& (given (root, _) := lookup 1 F in is_nil (spoken root))
    &&& closed processes ahead automaton heeded_by_others F
    &&& every (fun _ '(v, a) => quiet_at F v a) F.

  Hypothesis Described : describes processes ahead.

  Lemma heeded_by_others_shrinks : only_shrinks processes heeded_by_others.
  Proof. intros N b X p q O. unfold heeded_by_others. destruct negb; eauto using may_read_shrinks. Qed.

  Lemma stays_quiet F q l trace :
    closed processes ahead automaton heeded_by_others F = true -> every (fun _ '(v, a) => quiet_at F v a) F = true ->
    awaits q l ->
    forall n v s t, at_state automaton heeded_by_others F n v s -> ~ In q (spoken v) -> channel s q reader = [] ->
      run processes s trace t -> without [reader] trace -> ~ ready t q l reader.
  Proof.
    intros Closed Quiet Awaited. induction trace as [trace IH] using (induction_ltof1 _ (@length _)).
    intros n v s t At Unspoken Empty R W Y. pose proof At as (a & L & C).
    apply (every_spec _ _ Quiet) in L as [[[Still%negb_true_iff Settled]%both Senders]%both Arcs]%both.
    assert (Extend : forall part, incl part trace -> without (movers v) part -> without (reader :: movers v) part).
    { intros part Part Others b I [E|]; [apply (W b); cbn; auto|now apply (Others b)]. }
    assert (Unspoken' : among q (spoken v) = false) by now rewrite <- not_true_iff_false, among_spec.
    destruct (bring_forward _ (movers v) _ _ _ R) as [Others|(b & X & rest & Mover & D & R1 & Shorter & Part & _)].
    - intros before u b X _ ? ? ?. eapply settled_spec; eauto using incl_tl, incl_refl.
    - destruct (became_ready _ _ _ _ _ _ _ R W Y) as [Y0|[_ Sent]]; [unfold ready in Y0; now rewrite Empty in Y0|].
      destruct Awaited as (r & B%(all_in _ Senders) & Listed). cbv beta iota in B.
      rewrite Unspoken', <- (proj1 C), (proj2 (sent_spec _ _ Described _ _ _ _ _ _ R Sent) _ Listed) in B.
      apply either in B as [B%among_spec|]; [|easy]. exact (Extend _ (incl_refl _) Others _ Sent B).
    - destruct (closed_spec _ _ _ _ _ Described _ _ _ _ _ heeded_by_others_shrinks Closed At Mover D) as (n' & v' & Arc & At').
      apply (all_in _ Arcs), both in Arc as [Asleep%negb_true_iff Spoken].
      assert (W1 : without [reader] rest) by (intros x ?; auto).
      assert (Other : player b <> reader) by (intros E; apply among_spec in Mover; congruence).
      destruct (channel_to_other s b X reader q Other) as [Same|(l' & -> & Grown)].
      + apply (IH _ Shorter _ _ _ _ At') with (3 := R1); auto; [|congruence].
        destruct At' as (a' & L' & _). rewrite L' in Spoken.
        intros [Speaks|]%(all_in _ Spoken)%among_spec%in_app_or; [|easy].
        destruct b as [p r l'|]; [cbn in Speaks|easy]. destruct (Pos.eqb_spec r reader) as [->|]; [|easy].
        destruct Speaks as [->|[]]. rewrite channel_after, Empty in Same. unfold uses in Same. cbn in Same.
        now rewrite !Pos.eqb_refl in Same.
      + rewrite Empty in Grown.
        destruct (became_ready _ _ _ _ _ _ _ R1 W1 Y) as [Y1|[? _]]; [|now rewrite Grown in *].
        unfold ready in Y1. rewrite Grown in Y1. injection Y1 as ->. destruct Awaited as (r & Row & Listed & _).
        unfold wakes in Asleep. rewrite Pos.eqb_refl, Unspoken', (proj2 (existsb_exists _ _)) in Asleep; [easy|].
        exists (q, r). now rewrite Pos.eqb_refl.
  Qed.

  Theorem check_silence_sound start nodes s :
    check_silence start nodes = true -> covers automaton heed_all start s ->
    stable processes s reader awaits.
  Proof.
    intros [[[Start Root]%both Closed]%both Quiet]%both C trace t q l R W%without_one Awaited Empty.
    destruct (falls_in_spec _ _ _ _ _ _ Start (covers_heeding_less _ _ _ _ C)) as [v At].
    apply (stays_quiet _ _ _ trace Closed Quiet Awaited _ _ _ _ At); auto.
    destruct At as (a & L & _). rewrite L in Root. apply is_nil_spec in Root. now rewrite Root.
  Qed.
End Silence.
