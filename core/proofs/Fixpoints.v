(* Loops, and least fixed points that give a set to each node of a graph. *)

From Coq Require Export MSetPositive.
From Racetrack Require Export Tables.

Section Loop.
  Context {State Result : Type} (body : State -> State + Result).

  (* At most 2^fuel rounds. *)
  Fixpoint rounds fuel s :=
    match fuel with
    | O => body s
    | S less => match rounds less s with inl s' => rounds less s' | done => done end
    end.
  Definition loop s := match rounds 60 s with inr result => Some result | inl _ => None end.

  Lemma loop_spec (Invariant : State -> Prop) (Post : Result -> Prop) s result :
    loop s = Some result -> Invariant s ->
    (forall s, Invariant s -> match body s with inl s' => Invariant s' | inr r => Post r end) ->
    Post result.
  Proof.
    unfold loop. generalize 60%nat. intros fuel E I Body.
    enough (H : match rounds fuel s with inl s' => Invariant s' | inr r => Post r end).
    { destruct rounds; congruence. }
    clear E. revert s I. induction fuel as [|fuel IH]; cbn; [easy|].
    intros s I%IH. destruct (rounds fuel s); auto. now apply IH.
  Qed.
End Loop.
Global Opaque loop.

Module Group := PositiveSet.
Notation group := Group.t.
Notation member := Group.In.
Definition at_node (t : table group) n := get Group.empty n t.

Lemma no_member x : ~ member x Group.empty.
Proof. easy. Qed.

Lemma subset_member {a b x} : Group.subset a b = true -> member x a -> member x b.
Proof. intros H%Group.subset_spec. apply H. Qed.

Lemma in_elements x a : member x a -> In x (Group.elements a).
Proof. intros (y & E & ?)%Group.elements_spec1%SetoidList.InA_alt. now rewrite (E : x = y). Qed.

Definition group_of := fold_right Group.add Group.empty.

Lemma group_of_spec x l : member x (group_of l) <-> In x l.
Proof. induction l; cbn [group_of fold_right In]; [easy|]. rewrite Group.add_spec, <- IHl. intuition. Qed.

Definition union_of {A} (f : A -> group) := fold_right (fun a => Group.union (f a)) Group.empty.

Lemma union_of_spec {A} (f : A -> group) l x : member x (union_of f l) <-> exists a, In a l /\ member x (f a).
Proof.
  induction l; cbn [union_of fold_right In]; [split; [easy|now intros (? & [] & _)]|].
  rewrite Group.union_spec. fold (union_of f l). rewrite IHl. firstorder (subst; auto).
Qed.

(* Empty if the list is. *)
Definition common {A} (f : A -> group) l :=
  match l with [] => Group.empty | a :: rest => fold_right (fun a => Group.inter (f a)) (f a) rest end.

Lemma common_spec {A} (f : A -> group) l x : member x (common f l) -> l <> [] /\ forall a, In a l -> member x (f a).
Proof.
  destruct l as [|first l]; [easy|]. cbn [common]. intros H. split; [easy|].
  induction l; cbn [fold_right] in H; [now intros ? [<-|[]]|].
  apply Group.inter_spec in H as [? H]. specialize (IHl H). intros b [<-|[<-|]]; auto using in_eq, in_cons.
Qed.

Section Saturate.
  Variables (rule : table group -> positive -> group) (nodes : list positive).

  Definition sweep := fold_left (fun t n => set n (rule t n) t).
  Definition saturated t := all_of (fun n => Group.subset (rule t n) (at_node t n)) nodes.

  (* Sweeping both ways settles a graph in a few rounds, if its nodes are numbered along its edges. *)
  Definition saturate := loop (fun t => if saturated t then inr t else inl (sweep (rev' nodes) (sweep nodes t))).

  Definition holds (Fact : positive -> positive -> Prop) t := forall n x, member x (at_node t n) -> Fact n x.

  Lemma holds_empty Fact : holds Fact empty.
  Proof. intros n x. unfold at_node. now rewrite get_empty. Qed.

  Lemma saturate_spec Fact start t :
    saturate start = Some t -> holds Fact start ->
    (forall t, holds Fact t -> forall n x, member x (rule t n) -> Fact n x) ->
    holds Fact t /\ saturated t = true.
  Proof.
    intros E Start Rule.
    assert (Sweep : forall l t, holds Fact t -> holds Fact (sweep l t)).
    { induction l as [|n l IH]; [easy|]. intros u H. apply IH. intros m x. unfold at_node at 1. rewrite get_set.
      destruct (Pos.eqb_spec m n) as [->|]; [eauto|apply H]. }
    apply (loop_spec _ (holds Fact) (fun t => holds Fact t /\ saturated t = true) _ _ E Start).
    intros u H. destruct (saturated u) eqn:?; auto.
  Qed.
End Saturate.

(* For each node, all that belongs to the nodes that it reaches. *)
Definition gather {A} (graph : table A) (next : name -> list name) (own : name -> group) :=
  saturate (fun t n => Group.union (own n) (union_of (at_node t) (next n))) (countdown graph) empty.

Definition gathers (next : name -> list name) (own : name -> group) t :=
  forall n x, member x (at_node t n) <-> exists m, reaches next n m /\ member x (own m).

Lemma gather_spec {A} (d : A) graph next own t :
  gather graph next own = Some t ->
  (forall n, get d n graph = d -> next n = [] /\ forall x, ~ member x (own n)) ->
  gathers next own t.
Proof.
  intros E Outside.
  apply (saturate_spec _ _ (fun n x => exists m, reaches next n m /\ member x (own m))) in E as [Sound Closed].
  - intros n x. split; [apply Sound|]. intros (m & R & M).
    assert (Up : forall n, member x (own n) \/ (exists k, In k (next n) /\ member x (at_node t k)) ->
                           member x (at_node t n)).
    { intros k H. destruct (get_cases d k graph) as [I%in_countdown|[N O]%Outside].
      - apply (subset_member (all_of_spec _ Closed I)). now rewrite Group.union_spec, union_of_spec.
      - rewrite N in H. now destruct H as [[]%O|(? & [] & _)]. }
    induction R; eauto 6.
  - apply holds_empty.
  - intros u H n x [|(k & I & (m & ? & ?)%H)%union_of_spec]%Group.union_spec; eauto using Here, Below.
Qed.

Lemma reaches_trans next X Y Z : reaches next X Y -> reaches next Y Z -> reaches next X Z.
Proof. induction 1; eauto using Below. Qed.

Notation "'given' x := e 'in' body" := (match e with Some x => body | None => false end)
  (at level 200, x pattern, body at level 200, only parsing).

(* Takes apart a hypothesis "given x := e in ... = true". *)
Tactic Notation "unwrap" hyp(H) "as" simple_intropattern(x) ident(E) :=
  match type of H with
  | match ?e with Some _ => _ | None => _ end = true => destruct e as [x|] eqn:E; [|discriminate H]
  end.
