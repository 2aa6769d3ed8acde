(* A family is a graph of states. It is closed if each move of a node's movers leads into the
   target of an arc. Every certificate is one or more of these. *)

From Racetrack Require Export States.

(* Nodes are numbered from 1. A node does not spell out its state: it has the state that the first
   arc to it gives, but for the channels that it gives a language. *)
Record node := Node {
  number : positive;
  subject : name; (* In a derivation, the type. *)
  movers : list participant;
  spoken : list participant; (* In a proof of silence, who has written to the reader. *)
  languages : list (participant * participant * positive);
  leaving : list (communication * positive)
}.

Definition judgement n G := Node n G [] [] [].
Definition moving n A := Node n 1 A [] [].
Definition moving_after n A senders := Node n 1 A senders [].
Definition over sets v := Node (number v) (subject v) (movers v) (spoken v) sets (leaving v).

Notation family := (table (node * state)) (only parsing).

Section Families.
  Variables (processes : table process) (ahead : prospects) (automaton : dfa) (heeded : attention).
  Notation covers := (covers automaton heeded).
  Notation advance := (advance automaton heeded).
  Notation inside := (inside automaton heeded).

  (* Works out the states. Nothing is proved about this: the checks look only at its result. *)
  Definition elaborate start nodes : family :=
    let reach a states '(b, n) :=
      match lookup n states, successors processes ahead (located a) b with
      | None, X :: _ => match advance a b X with Some a' => set n a' states | None => states end
      | _, _ => states
      end in
    let widen v := fold_left (fun a '(p, q, d) => holding a p q (if is_nil (exits automaton d) then Word [] else Among d))
                             (languages v) in
    fst (fold_left (fun '(done, states) v =>
           match option_map (widen v) (lookup (number v) states) with
           | Some a => (set (number v) (v, a) done, fold_left (reach a) (leaving v) states)
           | None => (done, states)
           end) nodes (empty, set 1 start empty)).

  Variable F : family.

  Definition at_state n v s := exists a, lookup n F = Some (v, a) /\ covers a s.
  Definition falls_in a n := given (_, larger) := lookup n F in inside a larger.

  Lemma falls_in_spec a n s : falls_in a n = true -> covers a s -> exists v, at_state n v s.
  Proof. unfold falls_in. intros H C. unwrap H as [v larger] L. exists v, larger. eauto using inside_spec. Qed.

  (* A read that may or may not empty its channel can have an arc for each case. *)
  Definition caught (arcs : list (communication * positive)) b a :=
    let lands a := existsb (fun '(b', n) => same_step b b' &&& falls_in a n) arcs in
    lands a
    ||| match view heeded a (sender b) (receiver b) with
        | Among d => lands (holding a (sender b) (receiver b) (Word []))
                     &&& lands (holding a (sender b) (receiver b) (Filled d))
        | _ => false
        end.

  Definition closed :=
    every (fun _ '(v, a) =>
      let arcs := buckets (fun arc => step_key (fst arc)) (leaving v) in
      forallb (fun p =>
        forallb (fun '(b, X) => match advance a b X with Some a' => caught (get [] (step_key b) arcs) b a' | None => true end)
                (may_do processes ahead automaton heeded a p)) (movers v)) F.

  Hypothesis Described : describes processes ahead.

  Lemma closed_spec n v s b X :
    only_shrinks processes heeded -> closed = true ->
    at_state n v s -> In (player b) (movers v) -> can processes s b X ->
    exists n' v', In (b, n') (leaving v) /\ at_state n' v' (after s b X).
  Proof.
    intros Shrinks Closed (a & L & C) Mover D.
    destruct (advance_spec _ _ _ _ _ _ _ Shrinks C D) as (a' & E & C').
    pose proof (may_do_spec _ _ _ _ Described _ _ _ _ C D) as O.
    pose proof (all_in _ (all_in _ (every_spec _ _ Closed L) Mover) O) as Caught. cbv beta iota in Caught. rewrite E in Caught.
    set (arcs := get [] _ _) in Caught.
    assert (Lands : forall a, existsb (fun '(b', n) => same_step b b' &&& falls_in a n) arcs = true ->
              covers a (after s b X) -> exists n' v', In (b, n') (leaving v) /\ at_state n' v' (after s b X)).
    { intros a1 ([b' n'] & [I _]%buckets_spec & [<-%same_step_spec Falls]%both)%existsb_exists C1.
      destruct (falls_in_spec _ _ _ Falls C1). eauto. }
    apply either in Caught as [|Cases]; [eauto|]. pose proof (proj2 C' (sender b) (receiver b)) as Held.
    destruct view; try easy. apply both in Cases as [Empty Filled].
    destruct (channel (after s b X) (sender b) (receiver b)) eqn:W; [apply (Lands _ Empty)|apply (Lands _ Filled)];
      apply holding_spec; auto; now rewrite W.
  Qed.
End Families.
