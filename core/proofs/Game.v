(* Who can get to move, in a closed family? We choose among the arcs of senders, and which channel a
   reader turns to. The queue chooses what the reader finds there. A loop that reads a channel and
   never writes it cannot go on for ever, since each queue is finite. *)

From Racetrack Require Export Families.

Section Game.
  Variables (processes : table process) (ahead : prospects) (automaton : dfa) (heeded : attention) (F : family).
  Notation at_state := (at_state automaton heeded F).

  (* Those who need not move at a node. *)
  Variable excused : node -> state -> participant -> bool.

  Inductive wins r (n : positive) (s : session) : Prop :=
  | Excused v a : lookup n F = Some (v, a) -> covers automaton heeded a s -> excused v a r = true -> wins r n s
  | Moves v b X n' v' :
      at_state n v s -> In (player b) (movers v) -> can processes s b X -> In (b, n') (leaving v) ->
      at_state n' v' (after s b X) -> player b = r -> wins r n s
  | Waits v b X n' v' :
      at_state n v s -> In (player b) (movers v) -> can processes s b X -> In (b, n') (leaving v) ->
      at_state n' v' (after s b X) -> wins r n' (after s b X) -> wins r n s.

  (* The reads of one channel are one choice. *)
  Definition choice_key b := match b with Send _ _ _ => step_key b | Read p q _ => step_key (Read p q 1) end.

  Definition surely_open a b :=
    let m := menu_in ahead (located a) (player b) in
    match b, process_in processes (located a) (player b) with
    | Send _ q l, Output _ => offered m q l
    | Read p q _, Input _ => surely_live automaton heeded a p m q
    | _, _ => false
    end.

  Hypothesis Described : describes processes ahead.

  Lemma surely_open_spec a s b :
    surely_open a b = true -> covers automaton heeded a s ->
    exists b' X, can processes s b' X /\ choice_key b' = choice_key b /\
                 match b with Send _ _ _ => b' = b | Read p q _ => exists l, b' = Read p q l end.
  Proof.
    unfold surely_open. intros Open C. rewrite (menu_in_spec _ _ Described), <- (process_covered _ _ _ _ _ C) in Open.
    destruct b as [p q l|p q l]; cbn [player] in Open; destruct (process_of processes s p) eqn:E; try easy.
    - apply offered_spec in Open as [X ?]. exists (Send p q l), X. rewrite can_send. eauto.
    - destruct (surely_live_spec _ _ _ _ _ _ _ _ Open C) as (l' & ? & X & ?).
      exists (Read p q l'), X. rewrite can_read. eauto 7.
  Qed.

  (* What every queue of the node lets us choose, with the nodes that it may lead to. *)
  Definition choices_at v a :=
    let arcs := buckets (fun arc => choice_key (fst arc)) (leaving v) in
    map (fun '(b, _) => (b, map snd (get [] (choice_key b) arcs)))
        (filter (fun '(b, _) => among (player b) (movers v) &&& surely_open a b) (firsts arcs)).
  Definition board :=
    PositiveMap.map (fun '(v, a) => (group_of (filter (excused v a) (keys (located a))), choices_at v a)) F.

  (* A read of the drained channel may count on what is hoped, and a write to it counts for nothing. *)
  Definition gain (positions : table (group * list (communication * list positive)))
                  (drained : communication -> bool) hoped won n :=
    match lookup n positions with
    | None => Group.empty
    | Some (free, choices) =>
        Group.union (Group.union free (at_node won n)) (union_of (fun '(b, targets) =>
          Group.add (player b)
            match drained b, b with
            | false, _ => common (at_node won) targets
            | true, Read _ _ _ => common (at_node hoped) targets
            | true, Send _ _ _ => Group.empty
            end) choices)
    end.

  Definition below nodes (t larger : table group) := all_of (fun n => Group.subset (at_node t n) (at_node larger n)) nodes.

  Definition drain positions nodes everybody won '(p, q) :=
    let shrink hoped :=
      match saturate (gain positions (fun b => uses b p q) hoped) nodes won with
      | Some reached => if below nodes hoped reached then inr reached else inl reached
      | None => inr won
      end in
    match loop shrink everybody with Some reached => reached | None => won end.

  Definition channels_read :=
    let note M '(b, _) := match b with Read p q _ => put q p tt M | _ => M end in
    flat_map (fun '(p, row) => map (pair p) (keys row))
             (PositiveMap.elements (PositiveMap.fold (fun _ '(v, _) => fold_left note (leaving v)) F empty)).

  Definition all_win :=
    let positions := board in
    let nodes := countdown F in
    let everybody := PositiveMap.map (fun '(_, a) => group_of (keys (located a))) F in
    let channels := channels_read in
    let round won :=
      if below nodes everybody won then inr true
      else let more := fold_left (drain positions nodes everybody) channels won in
           if below nodes more won then inr false else inl more in
    given won := saturate (gain positions (fun _ => false) empty) nodes empty in
    given answer := loop round won in answer.

  Hypothesis Shrinks : only_shrinks processes heeded.
  Hypothesis Closed : closed processes ahead automaton heeded F = true.

  Definition wins_if (Q : session -> Prop) n r := forall v s, at_state n v s -> Q s -> wins r n s.

  Lemma gain_spec (Q Hoped : session -> Prop) drained hoped won :
    (forall p q l l', drained (Read p q l) = drained (Read p q l')) ->
    (forall s b X, Q s -> drained b = false -> Q (after s b X)) ->
    (forall s p q l X, Q s -> drained (Read p q l) = true -> ready s q l p -> Hoped (after s (Read p q l) X)) ->
    holds (wins_if Hoped) hoped -> holds (wins_if Q) won ->
    forall n r, member r (gain board drained hoped won n) -> wins_if Q n r.
  Proof.
    intros Blind Keeps Lowers Hope Won n r M v s At Qs. pose proof At as (a & L & C).
    unfold gain, board, PositiveMap.map in M. rewrite PositiveMap.gmapi, L in M. cbn [option_map] in M.
    apply Group.union_spec in M as [[[_ ?]%group_of_spec%filter_In|M]%Group.union_spec|(choice & I & M)%union_of_spec];
      [eauto using Excused|exact (Won _ _ M _ _ At Qs)|].
    apply in_map_iff in I as ([b ?] & <- & [_ [Mover%among_spec Open]%both]%filter_In).
    destruct (surely_open_spec _ _ _ Open C) as (b' & X & D & Same & Shape).
    assert (player b' = player b /\ drained b' = drained b) as [Player Drained].
    { destruct b; [now subst|destruct Shape as [? ->]; auto]. }
    rewrite <- Player in Mover, M.
    destruct (closed_spec _ _ _ _ _ Described _ _ _ _ _ Shrinks Closed At Mover D) as (n' & v' & Arc & At').
    apply Group.add_spec in M as [M|M]; [eapply Moves; eauto|]. eapply Waits; eauto.
    assert (Target : In n' (map snd (get [] (choice_key b) (buckets (fun arc => choice_key (fst arc)) (leaving v))))).
    { apply in_map_iff. exists (b', n'). now rewrite buckets_spec. }
    destruct (drained b); [destruct b; [easy|]|]; apply common_spec in M as [_ M]; apply M in Target.
    - destruct Shape as [? ->]. apply (Hope _ _ Target _ _ At'), Lowers; auto. apply D.
    - apply (Won _ _ Target _ _ At'). auto.
  Qed.

  Notation sound := (holds (wins_if (fun _ => True))).

  Lemma below_spec t larger n v s r :
    below (countdown F) t larger = true -> at_state n v s -> member r (at_node t n) -> member r (at_node larger n).
  Proof. intros B (a & L%in_keys%in_countdown & _). exact (subset_member (all_of_spec _ B L)). Qed.

  Lemma drain_spec everybody won c : sound won -> sound (drain board (countdown F) everybody won c).
  Proof.
    intros Won. destruct c as [p q]. unfold drain. destruct loop as [result|] eqn:E; [|easy].
    apply (loop_spec _ (fun _ => True) sound _ _ E I). clear E. intros hoped _.
    destruct saturate as [reached|] eqn:E; [|easy]. destruct below eqn:B; [|easy].
    enough (Short : forall k, holds (wins_if (fun s => length (channel s p q) < k)%nat) reached).
    { intros n r M v s At _. eapply Short; eauto. }
    induction k as [|k IH]; [now intros n r _ v s _|].
    apply (saturate_spec _ _ _ _ _ E); [intros n r M v s At _; eapply Won; eauto|].
    intros t. apply gain_spec with (Hoped := fun s => (length (channel s p q) < k)%nat); [easy|..].
    - intros s b X ? U. now rewrite channel_after, U.
    - intros s x y l X Length U Y. rewrite channel_after, U. unfold uses in U. split_checks. cbn in *. subst.
      unfold ready in Y. destruct (channel s y x); [easy|cbn in *; lia].
    - intros n r M v s At. eapply IH; eauto using below_spec.
  Qed.

  Theorem all_win_spec n v s r :
    all_win = true -> at_state n v s -> process_of processes s r <> Zero -> wins r n s.
  Proof.
    unfold all_win. intros H At U. unwrap H as won Start. unwrap H as answer E. revert H. pattern answer.
    apply (loop_spec _ sound _ _ _ E); clear E.
    - apply (saturate_spec _ _ _ _ _ Start); [apply holds_empty|]. intros t.
      apply gain_spec with (Hoped := fun _ => True); auto using holds_empty.
    - clear won Start. intros won Won. destruct below eqn:B.
      + intros _. eapply Won; eauto. apply (below_spec _ _ _ _ _ _ B At). destruct At as (a & L & C).
        unfold at_node, get, PositiveMap.map. rewrite PositiveMap.gmapi, L.
        eapply group_of_spec, unfinished_is_located; eauto.
      + clear B. destruct below; [easy|]. revert won Won. induction channels_read; cbn [fold_left]; auto using drain_spec.
  Qed.
End Game.
