(* What a process has anywhere ahead, whether or not a run gets there. *)

From Racetrack Require Export Menus.

Definition peers (J : branches) := map (fun '(q, _, _) => q) J.

Lemma in_peers q l X J : In (q, l, X) J -> In q (peers J).
Proof. intros I. apply in_map_iff. now exists (q, l, X). Qed.

(* Outputs are recorded only for the tracked labels, which keeps the sets small. *)
Record prospects := {
  tracked : group; outputs : table group; receivers : table group; senders : table group; menus : table menu
}.

Section Prospects.
  Variable processes : table process.
  Notation next := (continuations processes).

  Definition sent_at P := match get Zero P processes with Output J => J | _ => [] end.
  Definition read_at P := match get Zero P processes with Input J => J | _ => [] end.
  Definition outputs_at labels P :=
    group_of (map (fun '(q, l, _) => joined q l) (filter (fun '(_, l, _) => Group.mem l labels) (sent_at P))).
  Definition receivers_at P := group_of (peers (sent_at P)).
  Definition senders_at P := group_of (peers (read_at P)).
  Definition menus_of labels := PositiveMap.map (fun P => menu_of labels (branches_of P)) processes.

  Definition survey labels :=
    let labels := group_of labels in
    match gather processes next (outputs_at labels), gather processes next receivers_at,
          gather processes next senders_at with
    | Some o, Some r, Some s =>
        Some {| tracked := labels; outputs := o; receivers := r; senders := s; menus := menus_of labels |}
    | _, _, _ => None
    end.

  Definition describes ahead :=
    gathers next (outputs_at (tracked ahead)) (outputs ahead) /\
    gathers next receivers_at (receivers ahead) /\ gathers next senders_at (senders ahead) /\
    menus ahead = menus_of (tracked ahead).

  Lemma survey_spec labels ahead : survey labels = Some ahead -> describes ahead.
  Proof.
    unfold survey. destruct (gather _ _ (outputs_at _)) eqn:Outputs; [|discriminate].
    destruct (gather _ _ receivers_at) eqn:Receivers; [|discriminate].
    destruct (gather _ _ senders_at) eqn:Senders; [|discriminate]. intros [= <-].
    apply (gather_spec Zero) in Outputs, Receivers, Senders; [easy|..];
      unfold continuations, outputs_at, receivers_at, senders_at, sent_at, read_at; now intros n ->.
  Qed.

  Lemma option_continues N b X :
    In (b, X) (options processes N (player b)) -> exists P, lookup (player b) N = Some P /\ In X (next P).
  Proof.
    unfold options, process_in, continuations. destruct (lookup _ N) as [P|]; [|easy]. intros O.
    exists P. split; [easy|].
    destruct (get Zero P processes); [easy|..]; apply in_doing in O as (q & l & _ & B); exact (in_map snd _ _ B).
  Qed.

  Lemma run_descends s trace t p P' :
    run processes s trace t -> lookup p (network t) = Some P' ->
    exists P, lookup p (network s) = Some P /\ reaches next P P'.
  Proof.
    intros R L. induction R as [|s b u trace t (X & [O _] & ->)%step_can R IH]; [eauto using Here|].
    destruct (IH L) as (P1 & L1 & ?). cbn in L1. rewrite lookup_set in L1.
    destruct (Pos.eqb_spec p (player b)) as [->|]; [|eauto]. injection L1 as <-.
    apply option_continues in O as (P & ? & ?). eauto using Below.
  Qed.

  Lemma sent_was_ahead s trace t p q l :
    run processes s trace t -> In (Send p q l) trace ->
    exists P P' X, lookup p (network s) = Some P /\ reaches next P P' /\ In (q, l, X) (sent_at P').
  Proof.
    induction 1 as [|s b u trace t S R IH]; [easy|]. intros [->|(P1 & P' & X & L & ? & ?)%IH].
    - apply step_can in S as (X & (H & E & I)%can_send & _). unfold process_of, process_in in E.
      destruct (lookup p _) as [P|]; [|easy]. exists P, P, X. unfold sent_at. rewrite E. auto using Here.
    - destruct (run_descends s [b] u p P1) as (P & ? & ?); eauto 7 using Go, Stay, reaches_trans.
  Qed.

  Variable ahead : prospects.
  Definition of_participant (t : table group) (N : table name) (p : participant) :=
    match lookup p N with Some P => at_node t P | None => Group.empty end.
  Definition may_write N p q := Group.mem q (of_participant (receivers ahead) N p).
  Definition never_sends N p q r :=
    negb (may_write N p q) ||| unsent r (under q (of_participant (outputs ahead) N p)).
  Definition may_read N q p := Group.mem q (of_participant (senders ahead) N p).
  Definition never_reads N p := Group.is_empty (of_participant (senders ahead) N p).
  Definition menu_in (N : table name) (p : participant) :=
    match lookup p N with Some P => get no_menu P (menus ahead) | None => no_menu end.
  Definition successors N b :=
    match process_in processes N (player b) with
    | Zero => []
    | Output _ => targets_by (Send (player b)) (menu_in N (player b)) b
    | Input _ => targets_by (Read (player b)) (menu_in N (player b)) b
    end.

  Hypothesis Described : describes ahead.

  Lemma menu_in_spec N p : menu_in N p = menu_of (tracked ahead) (branches_of (process_in processes N p)).
  Proof.
    unfold menu_in, process_in, get. destruct Described as (_ & _ & _ & ->). destruct (lookup p N) as [P|]; [|easy].
    unfold menus_of, PositiveMap.map. rewrite PositiveMap.gmapi. now destruct (lookup P processes).
  Qed.

  Lemma successors_spec N b X : In X (successors N b) <-> In (b, X) (options processes N (player b)).
  Proof. unfold successors, options. rewrite menu_in_spec. destruct process_in; [easy|..]; now apply targets_by_spec. Qed.

  Lemma sent_spec s trace t p q l :
    run processes s trace t -> In (Send p q l) trace ->
    may_write (network s) p q = true /\ forall r, lists (tracked ahead) r l -> never_sends (network s) p q r = false.
  Proof.
    intros R I. destruct (sent_was_ahead _ _ _ _ _ _ R I) as (P & P' & X & L & Ahead & B).
    destruct Described as (Outputs & Receivers & _). unfold never_sends, may_write, of_participant. rewrite L.
    assert (Group.mem q (at_node (receivers ahead) P) = true) as ->.
    { apply Receivers. exists P'. split; [easy|]. eapply group_of_spec, in_peers, B. }
    split; [easy|]. intros r Listed. apply (unsent_spec _ _ _ _ Listed). intros T.
    apply under_spec, Outputs. exists P'. split; [easy|]. apply group_of_spec, in_map_iff. exists (q, l, X). now rewrite filter_In.
  Qed.

  Lemma may_read_shrinks N b X q p :
    In (b, X) (options processes N (player b)) -> may_read (set (player b) X N) q p = true -> may_read N q p = true.
  Proof.
    intros (P & L & I)%option_continues. unfold may_read, of_participant. rewrite lookup_set.
    destruct (Pos.eqb_spec p (player b)) as [->|]; [rewrite L|easy]. destruct Described as (_ & _ & Senders & _).
    intros (P' & ? & ?)%Senders. apply Senders. eauto using Below.
  Qed.

  Lemma never_reads_spec s trace t p q l X H :
    never_reads (network s) p = true -> run processes s trace t ->
    process_of processes t p = Input H -> ~ In (q, l, X) H.
  Proof.
    intros Never%Group.is_empty_spec R E B. unfold process_of, process_in in E.
    destruct (lookup p (network t)) as [P'|] eqn:L; [|easy].
    destruct (run_descends _ _ _ _ _ R L) as (P & L' & ?). unfold of_participant in Never. rewrite L' in Never.
    apply (Never q), Described. exists P'. split; [easy|]. apply group_of_spec. unfold read_at. rewrite E.
    eapply in_peers, B.
  Qed.
End Prospects.
