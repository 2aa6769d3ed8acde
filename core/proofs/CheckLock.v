(* A trace, and a proof of silence after it, give a lock. *)

From Racetrack Require Export CheckSilence Soundness.

Record lock_certificate := Lock {
  lock_labels : list label; (* Those for which it matters who never sends them. *)
  lock_automaton : list (positive * dfa_state);
  lock_nodes : list node
}.

Definition is_ready s q l p := match channel s q p with first :: _ => first =? l | [] => false end.

Lemma is_ready_spec s q l p : is_ready s q l p = true <-> ready s q l p.
Proof.
  unfold is_ready, ready. destruct channel; cbn; [easy|]. rewrite Pos.eqb_eq. split; congruence.
Qed.

Section Lock.
  Variables (processes : table process) (marks : list name).

  Definition is_enabled s b := match b with Send _ _ _ => true | Read p q l => is_ready s q l p end.
  Definition moves_of s p := filter (fun '(b, _) => is_enabled s b) (options processes (network s) p).

  (* So a test that runs "moves_of" tests the definition of a step. *)
  Lemma moves_of_spec s p b t :
    step processes s b t /\ player b = p <-> exists X, In (b, X) (moves_of s p) /\ t = after s b X.
  Proof.
    unfold moves_of, is_enabled. split.
    - intros [(X & [O E] & ->)%step_can <-]. exists X. rewrite filter_In. destruct b; now rewrite ?is_ready_spec.
    - intros (X & [O E]%filter_In & ->). destruct (options_player _ _ _ _ O). split; [|easy].
      apply can_step. split; [easy|]. destruct b; [easy|now apply is_ready_spec].
  Qed.

  Fixpoint replay ahead s trace :=
    match trace with
    | [] => Some s
    | b :: rest =>
        match successors processes ahead (network s) b with
        | X :: _ => if is_enabled s b then replay ahead (after s b X) rest else None
        | [] => None
        end
    end.

  Lemma replay_spec ahead s trace t : describes processes ahead -> replay ahead s trace = Some t -> run processes s trace t.
  Proof.
    intros Described. revert s. induction trace as [|b trace IH]; cbn [replay]; intros s; [intros [= ->]; constructor|].
    destruct successors as [|X others] eqn:E; [easy|]. destruct is_enabled eqn:Enabled; [|easy]. intros R%IH.
    econstructor; [|exact R]. apply (moves_of_spec s (player b)). exists X. split; [|easy].
    apply filter_In. split; [|easy]. apply (successors_spec _ _ Described). rewrite E. now left.
  Qed.

  Definition check_lock s trace p certificate :=
    given ahead := survey processes (lock_labels certificate) in
    given t := replay ahead s trace in
    given P := lookup p (network t) in
    match get Zero P processes with
    | Input H =>
        let awaited := filter (fun '(q, _) => is_nil (channel t q p)) (rows (menu_of (tracked ahead) H)) in
        (negb (among P marks) ||| existsb (fun '(q, _, _) => negb (is_nil (channel t q p))) H)
        &&& forallb (fun '(q, l, _) => negb (is_ready t q l p)) H
        &&& check_silence processes (dfa_of (lock_automaton certificate)) ahead p awaited (exactly t)
                          (lock_nodes certificate)
    | _ => false
    end.

  Theorem check_lock_with_sound s trace p certificate :
    check_lock s trace p certificate = true -> locked_after_with processes marks s trace p.
  Proof.
    unfold check_lock. intros Check. unwrap Check as ahead Survey. unwrap Check as t Replay. unwrap Check as P L.
    apply survey_spec in Survey.
    destruct (get Zero P processes) as [| |H] eqn:E; try easy. apply both in Check as [[Busy Dead]%both Silent].
    assert (Waits : process_of processes t p = Input H) by (unfold process_of, process_in; now rewrite L).
    exists t. split; [now apply (replay_spec ahead)|]. split; [split; [congruence|]|].
    - intros (P' & H' & L' & M%among_spec & E' & Empty). replace P' with P in * by congruence.
      replace H' with H in * by congruence. rewrite M in Busy. apply existsb_exists in Busy as ([[q l] X] & B & Held).
      rewrite (Empty q l) in Held; [easy|now exists X].
    - intros (way & u & last & u' & R & S & <-).
      destruct (first_move _ [player last] _ _ _ (run_app _ _ _ _ _ _ R (Go _ _ _ _ _ _ S (Stay _ _))))
        as [W|(before & b & X & _ & v & _ & R1 & W & [Same|[]] & D & _)].
      { apply (W last); [apply in_elt|now left]. }
      rewrite Same in *.
      destruct (became_possible _ _ _ _ _ _ R1 W D) as [D0|(r & q & l & H' & -> & E' & B & Empty & _ & Y)].
      + destruct b; [apply can_send in D0 as (H' & E' & _)|apply can_read in D0 as (H' & E' & B & Y%is_ready_spec)];
          cbn in *; rewrite Waits in E'; [easy|]. injection E' as <-. apply (all_in _ Dead), negb_true_iff in B. congruence.
      + cbn [player] in *. rewrite Waits in E'. injection E' as <-. apply without_one in W.
        refine (check_silence_sound _ _ _ _ _ Survey _ _ _ Silent (covers_exactly _ _)
                                    _ _ q l R1 W _ Empty Y).
        apply (rows_spec (tracked ahead)) in B as (own & ? & ? & _). exists own. now rewrite filter_In, Empty.
  Qed.

  Lemma lock_with_refutes s trace p : locked_after_with processes marks s trace p -> ~ lock_free_with processes marks s.
  Proof. intros (t & R & B & Never) Free. eauto. Qed.
End Lock.

Theorem check_lock_sound processes s trace p certificate :
  check_lock processes [] s trace p certificate = true -> locked_after processes s trace p.
Proof. intros (t & R & [U _] & Never)%check_lock_with_sound. now exists t. Qed.

Lemma lock_refutes processes s trace p : locked_after processes s trace p -> ~ lock_free processes s.
Proof. intros (t & R & U & Never) Free. eauto. Qed.
