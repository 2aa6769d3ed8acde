(* A closed family of states, with a way on for each participant, gives lock-freedom.

   A node need not hold everybody's moves, as long as the others cannot change what its movers may do. *)

From Coq Require Import Wf_nat.
From Racetrack Require Export Game.

Record freedom_certificate := Freedom {
  freedom_labels : list label; (* Those for which it matters who never sends them. *)
  freedom_automaton : list (positive * dfa_state);
  (* Each family answers for some of the participants. *)
  freedom_parts : list (list participant * list node)
}.

Definition no_empty_choice processes :=
  every (fun _ P => match P with Zero => true | Output J | Input J => negb (is_nil J) end) processes.

Section LockFreedom.
  Variables (processes : table process) (marks : list name).

  Section Family.
    Variables (automaton : dfa) (ahead : prospects) (F : family).
    Notation heeded := (may_read ahead).
    Notation at_state := (at_state automaton heeded F).

    (* Nobody but the movers can ever make r wait. *)
    Definition safe marked v a r :=
      never_reads ahead (located a) r
      ||| (surely_idle processes ahead automaton heeded marked a r &&& among r (movers v)
           &&& forallb (fun '(q, _) => among q (movers v) ||| negb (may_write ahead (located a) q r))
                       (rows (menu_in ahead (located a) r))).
    Definition at_rest marked (v : node) a r := negb (may_be_busy processes ahead automaton heeded marked a r).

    Definition not_at_risk marked (charges : group) v a r := negb (Group.mem r charges) ||| safe marked v a r.

    (* Either each of the charges gets to move or is safe, or all who are busy get to move. *)
    Definition check_family charges s :=
      let marked := group_of marks in
      falls_in automaton heeded F (exactly s) 1
      &&& closed processes ahead automaton heeded F
      &&& every (fun _ '(v, a) => settled processes ahead automaton heeded a (movers v) (movers v)) F
      &&& (all_win processes ahead automaton heeded F (not_at_risk marked (group_of charges))
           ||| all_win processes ahead automaton heeded F (at_rest marked)).

    Hypothesis Described : describes processes ahead.
    Hypothesis Choices : no_empty_choice processes = true.

    Lemma safe_spec v a r s trace t :
      safe (group_of marks) v a r = true -> covers automaton heeded a s -> run processes s trace t ->
      without (movers v) trace -> busy processes marks t r -> can_move processes t r.
    Proof.
      intros [Never|[[Idle Mover%among_spec]%both Senders]%both]%either C R W [U Awake].
      - assert (Some_branch : branches_of (process_of processes t r) <> []).
        { revert U. unfold process_of, process_in, get. destruct (lookup r _) as [P|]; [|easy].
          destruct (lookup P processes) as [[|[]|[]]|] eqn:L; try easy; now apply (every_spec _ _ Choices) in L. }
        rewrite <- (proj1 C) in Never. destruct (process_of processes t r) as [|[|[[q l] X] J]|[|[[q l] X] J]] eqn:E; try easy.
        + apply (moves_now _ _ (Send r q l) X), can_send. eauto using in_eq.
        + destruct (never_reads_spec _ _ Described _ _ _ _ q l X _ Never R E). now left.
      - destruct Awake. destruct (surely_idle_spec _ _ _ _ Described _ _ _ _ Idle C) as (P & H & L & M & E & Empty).
        destruct (standing_still _ _ _ _ _ R (without_member _ W Mover)) as [Same Grows].
        exists P, H. rewrite Same. repeat split; auto. intros q l O. destruct (Grows q) as ([|l' w] & -> & Sent).
        { now rewrite (Empty q l). }
        specialize (Sent l' (in_eq _ _)). rewrite (menu_in_spec _ _ Described) in Senders.
        unfold process_in in Senders. rewrite <- (proj1 C), L, E in Senders.
        destruct O as [X (own & B%(all_in _ Senders) & _)%(rows_spec (tracked ahead))]. cbv beta iota in B.
        rewrite (proj1 (sent_spec _ _ Described _ _ _ _ _ _ R Sent)) in B.
        apply either in B as [B%among_spec|]; [|easy]. now apply (W _ Sent) in B.
    Qed.

    Theorem check_family_sound charges s r trace t :
      check_family charges s = true -> In r charges ->
      run processes s trace t -> busy processes marks t r -> can_move processes t r.
    Proof.
      intros [[[Start Closed]%both Settled]%both Game]%both Charge%group_of_spec.
      assert (Shrinks : only_shrinks processes heeded) by (intros N b X p q; now apply may_read_shrinks).
      destruct (falls_in_spec _ _ _ _ _ s Start (covers_heeding_less _ _ _ _ (covers_exactly _ _))) as [v At].
      clear Start. revert At. generalize 1 as n. revert v s t.
      induction trace as [trace IH] using (induction_ltof1 _ (@length _)). unfold ltof in IH.
      assert (Split : forall n v s t, at_state n v s -> run processes s trace t -> busy processes marks t r ->
                without (movers v) trace \/ can_move processes t r).
      { intros n v s t At R B.
        destruct (bring_forward _ (movers v) _ _ _ R) as [|(b & X & rest & Mover & D & R1 & Shorter & _)]; [|now left|].
        - destruct At as (a & L%(every_spec _ _ Settled) & C). intros before u b X _ _.
          exact (settled_spec _ _ _ _ Described _ _ _ _ _ _ _ _ L (incl_refl _) C).
        - destruct (closed_spec _ _ _ _ _ Described _ _ _ _ _ Shrinks Closed At Mover D) as (n' & v' & _ & At'). eauto. }
      (* Follow the guide's way. Each step on it meets the run, or commutes with all of it. *)
      assert (Follow : forall excused guide, guide = r \/ In guide (map player trace) ->
        (forall v a s t, excused v a guide = true -> covers automaton heeded a s -> run processes s trace t ->
           without (movers v) trace -> busy processes marks t r -> can_move processes t r) ->
        forall n s, wins processes automaton heeded F excused guide n s ->
        forall t, run processes s trace t -> busy processes marks t r -> can_move processes t r).
      { intros excused guide Guide Excuse.
        induction 1 as [n s v a L C E|n s v b X n' v' At Mover D _ _ <-|n s v b X n' v' At Mover D _ _ _ Later];
          intros t R B; [assert (At : at_state n v s) by now exists a|..];
          (destruct (Split _ _ _ _ At R B) as [W|]; [|easy]); [eauto|..]; apply (without_member _ W) in Mover.
        - destruct Guide as [<-|]; [eauto using moves_now, stays_possible|now apply without_one in Mover].
        - apply (moves_or_stays_busy _ marks _ [b] (after t b X)); eauto using one_step, stays_possible, commute. }
      intros v s t n At R B. apply either in Game as [Game|Game].
      - apply (Follow (not_at_risk (group_of marks) (group_of charges)) r) with (n := n) (s := s); auto.
        { intros v1 a s1 t1. unfold not_at_risk. rewrite Charge. apply safe_spec. }
        apply (all_win_spec _ _ _ _ _ _ Described Shrinks Closed _ _ _ _ Game At). eapply unfinished_before; [exact R|apply B].
      - pose (guide := match trace with [] => r | b :: _ => player b end).
        assert (Busy : forall s t, run processes s trace t -> busy processes marks t r -> busy processes marks s guide).
        { subst guide. clear. intros s t [|b u rest t' (X & D & _)%step_can]; eauto using mover_is_busy. }
        apply (Follow (at_rest (group_of marks)) guide) with (n := n) (s := s); auto.
        + subst guide. destruct trace; cbn; auto.
        + intros v1 a s1 t1 Rest C R1 _ B1. unfold at_rest in Rest.
          now rewrite (may_be_busy_spec _ _ _ _ Described _ _ _ _ C (Busy _ _ R1 B1)) in Rest.
        + apply (all_win_spec _ _ _ _ _ _ Described Shrinks Closed _ _ _ _ Game At), (Busy _ _ R B).
    Qed.
  End Family.

  Definition check_lock_freedom s certificate :=
    given ahead := survey processes (freedom_labels certificate) in
    let automaton := dfa_of (freedom_automaton certificate) in
    no_empty_choice processes
    &&& Group.subset (group_of (filter (unfinished processes (exactly s)) (keys (network s))))
                     (union_of (fun part => group_of (fst part)) (freedom_parts certificate))
    &&& forallb (fun '(charges, nodes) =>
          check_family automaton ahead (elaborate processes ahead automaton (may_read ahead) (exactly s) nodes) charges s)
        (freedom_parts certificate).

  Theorem check_lock_freedom_with_sound s certificate :
    check_lock_freedom s certificate = true -> lock_free_with processes marks s.
  Proof.
    unfold check_lock_freedom. intros Check. unwrap Check as ahead Survey.
    apply both in Check as [[Choices Everybody]%both Parts]. intros trace t r R B.
    pose proof (unfinished_before _ _ _ _ _ R (proj1 B)) as U.
    assert (I : In r (filter (unfinished processes (exactly s)) (keys (network s)))).
    { apply filter_In. split; [exact (unfinished_is_located _ _ _ _ _ _ (covers_exactly (dfa_of []) s) U)|].
      unfold unfinished, process_of in *. cbn. now destruct process_in. }
    apply group_of_spec, (subset_member Everybody), union_of_spec in I as ([charges nodes] & Part & Charge%group_of_spec).
    exact (check_family_sound _ _ _ (survey_spec _ _ _ Survey) Choices _ _ _ _ _ (all_in _ Parts Part) Charge R B).
  Qed.
End LockFreedom.

Theorem check_lock_freedom_sound processes s certificate :
  check_lock_freedom processes [] s certificate = true -> lock_free processes s.
Proof. eauto using lock_free_without_marks, check_lock_freedom_with_sound. Qed.
