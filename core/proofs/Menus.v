(* The branches of a choice, indexed by peer and label. A wide choice is met at many nodes of a
   certificate, so a node must not pay for the branches that it does not take. *)

From Racetrack Require Export Runs Fixpoints.

(* One number for two. That no two pairs share one is not proved: a clash could only make a check fail. *)
Fixpoint joined a b :=
  match a with xH => b~0~0 | a'~0 => (joined a' b)~0~1 | a'~1 => (joined a' b)~1~1 end.

(* The b for which "joined a b" is in the set. They are one of its subtrees. *)
Definition half (odd : bool) (s : group) :=
  match s with Group.Leaf => Group.Leaf | Group.Node l _ r => if odd then r else l end.
Fixpoint under a pairs :=
  match a with
  | xH => half false (half false pairs)
  | a'~0 => under a' (half false (half true pairs))
  | a'~1 => under a' (half true (half true pairs))
  end.

Lemma under_spec a b pairs : member (joined a b) pairs -> member b (under a pairs).
Proof.
  assert (Half : forall (odd : bool) x s, member (if odd then x~1 else x~0) s -> member x (half odd s)) by now intros [] x [].
  revert pairs. induction a; cbn [joined under]; intros pairs M; try apply IHa; apply Half, Half, M.
Qed.

Definition peer_of b := match b with Send _ q _ | Read _ q _ => q end.
Definition label_of b := match b with Send _ _ l | Read _ _ l => l end.
Definition step_key b :=
  match b with Send p q l => (joined p (joined q l))~0 | Read p q l => (joined p (joined q l))~1 end.

(* The branches with one peer. *)
Record row := {
  row_branches : branches;
  by_label : table branches;
  row_labels : group;
  all_tracked : bool (* Whether the certificate tracks who sends each of these labels. *)
}.
Record menu := { by_peer : table row; rows : list (participant * row) }.

Definition row_of tracked (J : branches) :=
  let label (branch : participant * label * name) := snd (fst branch) in
  let labels := group_of (map label J) in
  {| row_branches := J; by_label := buckets label J; row_labels := labels; all_tracked := Group.subset labels tracked |}.
Definition menu_of tracked (J : branches) :=
  let index := PositiveMap.map (row_of tracked) (buckets (fun branch => fst (fst branch)) J) in
  {| by_peer := index; rows := PositiveMap.elements index |}.
Definition no_menu := menu_of Group.empty [].

Definition labelled r l : branches := get [] l (by_label r).
Definition targets m q l := match lookup q (by_peer m) with Some r => map snd (labelled r l) | None => [] end.
Definition offered m q l := negb (is_nil (targets m q l)).

(* Where the step leads, if the menu is that of a choice whose steps are made by "act". *)
Definition targets_by (act : participant -> label -> communication) m b :=
  if same_step b (act (peer_of b) (label_of b)) then targets m (peer_of b) (label_of b) else [].

(* No label of the row is sent, if "sent" holds each tracked label that is. *)
Definition unsent r sent := all_tracked r &&& Group.is_empty (Group.inter (row_labels r) sent).

Section Menus.
  Variable tracked : group.

  Definition lists r l := member l (row_labels r) /\ (all_tracked r = true -> member l tracked).

  Lemma unsent_spec r l sent : lists r l -> (member l tracked -> member l sent) -> unsent r sent = false.
  Proof.
    intros [Listed Tracked] Sent. apply not_true_iff_false. intros [? Apart%Group.is_empty_spec]%both.
    apply (Apart l), Group.inter_spec. auto.
  Qed.

  Lemma labelled_spec J l branch : In branch (labelled (row_of tracked J) l) <-> In branch J /\ snd (fst branch) = l.
  Proof. exact (buckets_spec _ J l branch). Qed.

  Lemma targets_spec J q l X : In X (targets (menu_of tracked J) q l) <-> In (q, l, X) J.
  Proof.
    unfold targets, menu_of, PositiveMap.map. cbn [by_peer]. rewrite PositiveMap.gmapi.
    pose proof (buckets_spec (fun branch => fst (fst branch)) J q) as Row. unfold get in Row.
    destruct (lookup q _) as [K|]; cbn [option_map]; [|split; [easy|intros B; now apply (Row (q, l, X))]].
    rewrite in_map_iff. split.
    - now intros ([[? ?] ?] & <- & [[? <-]%Row <-]%labelled_spec).
    - exists (q, l, X). now rewrite labelled_spec, Row.
  Qed.

  Lemma offered_spec J q l : offered (menu_of tracked J) q l = true <-> offers J q l.
  Proof.
    unfold offered, offers. setoid_rewrite <- targets_spec. destruct targets as [|X]; split; try easy; [now intros []|].
    exists X. now left.
  Qed.

  Lemma targets_by_spec act J b X :
    (forall q l, peer_of (act q l) = q /\ label_of (act q l) = l) ->
    In X (targets_by act (menu_of tracked J) b) <-> In (b, X) (doing act J).
  Proof.
    intros Act. unfold targets_by. rewrite in_doing. split.
    - destruct same_step eqn:Same; [|easy]. apply same_step_spec in Same. intros ?%targets_spec. eauto.
    - intros (q & l & -> & ?). destruct (Act q l) as [-> ->]. now rewrite (proj2 (same_step_spec _ _) eq_refl), targets_spec.
  Qed.

  Lemma rows_spec {J q l X} :
    In (q, l, X) J ->
    exists r, In (q, r) (rows (menu_of tracked J)) /\ lists r l /\ In (q, l, X) (row_branches r) /\ In (q, l, X) (labelled r l).
  Proof.
    intros B. destruct (in_bucket (fun branch => fst (fst branch)) _ _ B) as (K & L & I). exists (row_of tracked K).
    assert (Listed : member l (row_labels (row_of tracked K))) by (apply group_of_spec, in_map_iff; now exists (q, l, X)).
    repeat split; auto; [|intros All; exact (subset_member All Listed)|now apply labelled_spec].
    apply PositiveMap.elements_correct. unfold PositiveMap.map. rewrite PositiveMap.gmapi. cbn [fst] in L. now rewrite L.
  Qed.
End Menus.
