(* A state stands for a set of sessions: one network, and a content for each channel. *)

From Racetrack Require Export Contents Prospects.

Record state := { located : table name; contents : table (table content) }.

Definition exactly s :=
  {| located := network s; contents := PositiveMap.map (PositiveMap.map Word) (queue s) |}.

(* Empty channels are dropped, so that comparing two states costs only what they hold. *)
Definition clear p q (M : table (table content)) :=
  match PositiveMap.remove q (get empty p M) with
  | PositiveMap.Leaf _ => PositiveMap.remove p M
  | row => set p row M
  end.
Definition holding a p q c :=
  {| located := located a; contents := match c with Word [] => clear p q | _ => put p q c end (contents a) |}.

Lemma entry_holding a p q c x y :
  entry (Word []) (contents (holding a p q c)) x y = if (x =? p) &&& (y =? q) then c else entry (Word []) (contents a) x y.
Proof.
  destruct c as [[|]| | | |]; try apply entry_put. cbn [holding contents]. unfold entry.
  assert (Row : get empty x (clear p q (contents a)) =
                if x =? p then PositiveMap.remove q (get empty p (contents a)) else get empty x (contents a)).
  { unfold clear. destruct (PositiveMap.remove q _); [apply get_remove|apply get_set]. }
  rewrite Row. destruct (Pos.eqb_spec x p) as [->|]; [apply get_remove|easy].
Qed.

(* Whether a network heeds the channel from p to q. A state says nothing about the others. *)
Definition attention := table name -> participant -> participant -> bool.
Definition heed_all : attention := fun _ _ _ => true.
Definition only_shrinks processes (heeded : attention) :=
  forall N b X p q, In (b, X) (options processes N (player b)) ->
    heeded (set (player b) X N) p q = true -> heeded N p q = true.

Section States.
  Variables (processes : table process) (ahead : prospects) (automaton : dfa) (heeded : attention).

  Definition view a p q := if heeded (located a) p q then entry (Word []) (contents a) p q else Anything.
  Definition covers a s :=
    network s = located a /\ forall p q, contains automaton (view a p q) (channel s p q).

  Lemma process_covered a s : covers a s -> process_of processes s = process_in processes (located a).
  Proof. now intros [<- _]. Qed.

  Definition advance a b X :=
    let c := view a (sender b) (receiver b) in
    option_map (holding {| located := set (player b) X (located a); contents := contents a |} (sender b) (receiver b))
               match b with Send _ _ l => Some (push c l) | Read _ _ l => pop automaton c l end.

  Lemma advance_spec a s b X :
    only_shrinks processes heeded -> covers a s -> can processes s b X ->
    exists a', advance a b X = Some a' /\ covers a' (after s b X).
  Proof.
    intros Shrinks [N Channels] [O E]. unfold advance. set (next := match b with Send _ _ l => _ | _ => _ end).
    assert (exists c, next = Some c /\ contains automaton c (effect b (channel s (sender b) (receiver b))))
      as (c & -> & C) by (subst next; destruct b; cbn; eauto using push_spec, pop_spec).
    eexists. split; [reflexivity|]. split; [cbn; congruence|].
    intros p q. specialize (Channels p q). unfold view in *. rewrite entry_holding. cbn [holding located contents].
    destruct (heeded (set _ _ _) p q) eqn:H; [|easy]. rewrite N in O. rewrite (Shrinks _ _ _ _ _ O H) in Channels.
    rewrite channel_after. fold (uses b p q). destruct (uses b p q) eqn:U; [|easy].
    unfold uses in U. split_checks. now subst.
  Qed.

  Definition inside a larger :=
    let fits p q := included automaton (view a p q) (view larger p q) in
    same_table (located a) (located larger)
    &&& every_entry fits (contents a)
    &&& every_entry (fun p q => match entry (Word []) (contents a) p q with Word [] => fits p q | _ => true end)
                    (contents larger).

  Lemma inside_spec a larger s : inside a larger = true -> covers a s -> covers larger s.
  Proof.
    intros [[Same%same_table_spec Own]%both Others]%both [N Channels]. split; [congruence|].
    intros p q. specialize (Channels p q).
    destruct (every_entry_spec (Word []) p q Own) as [|E]; [eauto using included_spec|].
    destruct (every_entry_spec (Word []) p q Others) as [H|E']; [rewrite E in H; eauto using included_spec|].
    unfold view in *. now rewrite E', <- Same, <- E.
  Qed.

  Lemma holding_spec a s p q c : covers a s -> contains automaton c (channel s p q) -> covers (holding a p q c) s.
  Proof.
    intros [N Channels] C. split; [easy|]. intros x y. specialize (Channels x y). unfold view in *.
    rewrite entry_holding. cbn [holding located]. destruct (heeded _ x y); [|easy].
    destruct ((x =? p) &&& (y =? q)) eqn:E; [|easy]. split_checks. now subst.
  Qed.

  Hypothesis Described : describes processes ahead.

  (* The branches that some queue of the state lets p read. *)
  Definition may_be_live a p m : branches :=
    flat_map (fun '(q, r) =>
      match first_labels automaton (view a q p) with
      | Some labels => flat_map (labelled r) labels
      | None => row_branches r
      end) (rows m).

  Lemma live_covered a s p q l X T J :
    covers a s -> ready s q l p -> In (q, l, X) J -> In (q, l, X) (may_be_live a p (menu_of T J)).
  Proof.
    intros [_ C] Y (r & Row & _ & ? & ?)%(rows_spec T). apply in_flat_map. exists (q, r). split; [easy|].
    destruct first_labels eqn:E; [|easy]. apply in_flat_map. exists l. eauto using first_labels_spec.
  Qed.

  Definition may_do a p :=
    match process_in processes (located a) p with
    | Zero => []
    | Output J => doing (Send p) J
    | Input _ => doing (Read p) (may_be_live a p (menu_in ahead (located a) p))
    end.

  Lemma may_do_spec a s b X : covers a s -> can processes s b X -> In (b, X) (may_do a (player b)).
  Proof.
    intros C. unfold may_do. rewrite (menu_in_spec _ _ Described), <- (process_covered _ _ C).
    destruct b as [p q l|p q l]; cbn [player]; [intros (H & -> & ?)%can_send|intros (H & -> & ? & ?)%can_read];
      apply in_doing; eauto 6 using live_covered.
  Qed.

  Definition surely_live a p m q := starts_with automaton (offered m q) (view a q p).

  Lemma surely_live_spec a s p T H q :
    surely_live a p (menu_of T H) q = true -> covers a s -> exists l, ready s q l p /\ offers H q l.
  Proof.
    intros L [_ C]. destruct (starts_with_spec _ _ _ _ L (C q p)) as (l & ? & ?%offered_spec). eauto.
  Qed.

  Lemma empty_covered a s p q : covers a s -> channel s p q = [] -> may_be_empty automaton (view a p q) = true.
  Proof. intros [_ C] E. apply may_be_empty_spec. now rewrite <- E. Qed.

  Definition surely_idle (marked : group) a p :=
    given P := lookup p (located a) in
    Group.mem P marked
    &&& match get Zero P processes with
        | Input _ => forallb (fun '(q, _) => is_empty automaton (view a q p)) (rows (menu_in ahead (located a) p))
        | _ => false
        end.

  Lemma surely_idle_spec marks a s p :
    surely_idle (group_of marks) a p = true -> covers a s -> idle processes marks s p.
  Proof.
    unfold surely_idle. intros I [N C]. unwrap I as P L. apply both in I as [M%group_of_spec I].
    destruct (get Zero P processes) as [| |H] eqn:E; try easy. exists P, H. rewrite N. repeat split; auto.
    rewrite (menu_in_spec _ _ Described) in I. unfold process_in in I. rewrite L, E in I.
    intros q l [X (r & B & _)%(rows_spec (tracked ahead))]. exact (is_empty_spec _ _ _ (all_in _ I B) (C q p)).
  Qed.

  Definition unfinished a p := match process_in processes (located a) p with Zero => false | _ => true end.
  Definition may_be_busy marked a p := unfinished a p &&& negb (surely_idle marked a p).

  Lemma unfinished_is_located a s p : covers a s -> process_of processes s p <> Zero -> In p (keys (located a)).
  Proof.
    intros ->%process_covered. unfold process_in. destruct (lookup p _) eqn:L; [eauto using in_keys|easy].
  Qed.

  Lemma may_be_busy_spec marks a s p :
    covers a s -> busy processes marks s p -> may_be_busy (group_of marks) a p = true.
  Proof.
    intros C [U N]. rewrite (process_covered _ _ C) in U. unfold may_be_busy, unfinished.
    destruct surely_idle eqn:I; [destruct N; eauto using surely_idle_spec|]. now destruct process_in.
  Qed.

  (* While those in "still" stand still, nobody can give one of the movers a new live branch. *)
  Definition settled a still :=
    forallb (fun p =>
      match process_in processes (located a) p with
      | Input _ =>
          forallb (fun '(q, r) => negb (may_be_empty automaton (view a q p)) ||| never_sends ahead (located a) q p r ||| among q still)
                  (rows (menu_in ahead (located a) p))
      | _ => true
      end).

  Lemma settled_spec a still movers s trace u b X :
    settled a still movers = true -> incl movers still -> covers a s ->
    run processes s trace u -> without still trace -> In (player b) movers ->
    can processes u b X -> can processes s b X.
  Proof.
    intros Settled Still C R W Mover D.
    destruct (became_possible _ _ _ _ _ _ R (without_member _ W (Still _ Mover)) D)
      as [|(p & q & l & H & -> & E & B & Empty & Sent & _)]; [easy|].
    apply (all_in _ Settled) in Mover. cbn [player] in Mover.
    rewrite (menu_in_spec _ _ Described), <- (process_covered _ _ C), E in Mover.
    apply (rows_spec (tracked ahead)) in B as (r & B%(all_in _ Mover) & Listed & _). cbv beta iota in B.
    rewrite (empty_covered _ _ _ _ C Empty), <- (proj1 C), (proj2 (sent_spec _ _ Described _ _ _ _ _ _ R Sent) _ Listed) in B.
    now apply among_spec, (W _ Sent) in B.
  Qed.
End States.

Lemma entry_exactly s p q : entry (Word []) (contents (exactly s)) p q = Word (channel s p q).
Proof.
  unfold channel, entry, get, exactly, PositiveMap.map. cbn [contents]. rewrite PositiveMap.gmapi.
  destruct (lookup p (queue s)); cbn [option_map]; [|now rewrite !PositiveMap.gempty].
  rewrite PositiveMap.gmapi. now destruct (lookup q _).
Qed.

Lemma covers_exactly automaton s : covers automaton heed_all (exactly s) s.
Proof. split; [easy|]. intros p q. unfold view, heed_all. now rewrite entry_exactly. Qed.

Lemma covers_heeding_less automaton heeded a s : covers automaton heed_all a s -> covers automaton heeded a s.
Proof. intros [N C]. split; [easy|]. intros p q. unfold view. destruct (heeded _ p q); [apply C|easy]. Qed.
