(* Who has not finished, at each node of a family. It is worked out along the arcs, which is
   faster than asking each state. *)

From Racetrack Require Export Families.

Section Census.
  Variable processes : table process.

  Definition alive_in a := group_of (filter (unfinished processes a) (keys (located a))).
  Definition still_alive before b a := if unfinished processes a (player b) then before else Group.remove (player b) before.
  Definition census start nodes (F : family) :=
    let reach before alive '(b, n) :=
      match lookup n alive, lookup n F with None, Some (_, a) => set n (still_alive before b a) alive | _, _ => alive end in
    fold_left (fun alive v => fold_left (reach (at_node alive (number v))) (leaving v) alive) nodes (set 1 (alive_in start) empty).

  Definition counts (alive : group) s := forall p, member p alive <-> process_of processes s p <> Zero.

  Lemma unfinished_spec a s p : network s = located a -> unfinished processes a p = true <-> process_of processes s p <> Zero.
  Proof. unfold unfinished, process_of. intros ->. now destruct process_in. Qed.

  Lemma alive_in_spec s : counts (alive_in (exactly s)) s.
  Proof.
    intros p. unfold alive_in. rewrite group_of_spec, filter_In, (unfinished_spec _ s) by easy.
    pose proof (unfinished_is_located processes _ _ _ _ p (covers_exactly (dfa_of []) s)). tauto.
  Qed.

  Lemma still_alive_spec before s b X a :
    counts before s -> can processes s b X -> network (after s b X) = located a -> counts (still_alive before b a) (after s b X).
  Proof.
    intros Counts D N p. pose proof (unfinished_spec _ _ (player b) N) as Goes_on. unfold still_alive.
    destruct (Pos.eq_dec (player b) p) as [<-|Other].
    - pose proof (proj1 (mover_is_busy _ [] _ _ _ D)).
      rewrite <- Goes_on. destruct unfinished; rewrite ?Group.remove_spec, (Counts _); intuition easy.
    - rewrite (same_process _ _ _ _ _ (one_step _ _ _ _ D) (other_player _ _ Other)), <- (Counts p).
      destruct unfinished; rewrite ?Group.remove_spec; intuition.
  Qed.
End Census.
