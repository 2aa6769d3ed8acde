(* Facts about tables and lists, and tactics for taking Boolean checks apart. *)

From Coq Require Export Bool Lia.
From Racetrack Require Export Calculus.

(* "&&&" and "|||" evaluate their right side only if they must. *)
Open Scope lazy_bool_scope.
Open Scope positive_scope.

Lemma both (a b : bool) : a &&& b = true -> a = true /\ b = true.
Proof. now destruct a. Qed.

Lemma either (a b : bool) : a ||| b = true -> a = true \/ b = true.
Proof. destruct a; auto. Qed.

Ltac split_checks :=
  repeat match goal with
         | H : _ &&& _ = true |- _ => apply both in H; let H' := fresh H in destruct H as [H H']
         | H : negb _ = true |- _ => apply negb_true_iff in H
         | H : (_ =? _) = true |- _ => apply Pos.eqb_eq in H
         end.

(* For a goal "check = true". It leaves the computation to the kernel, at "Qed", so that it is done once. *)
Ltac by_computation := vm_cast_no_check (eq_refl true).

Lemma all_in {A} {f : A -> bool} {l} x : forallb f l = true -> In x l -> f x = true.
Proof. rewrite forallb_forall. auto. Qed.

(* The same as "forallb", but it stops at the first failure. *)
Fixpoint all_of {A} (f : A -> bool) l := match l with [] => true | x :: rest => f x &&& all_of f rest end.

Lemma all_of_spec {A} {f : A -> bool} {l} x : all_of f l = true -> In x l -> f x = true.
Proof. induction l; [easy|]. intros [? ?]%both [<-|]; auto. Qed.

Definition among x := existsb (Pos.eqb x).

Lemma among_spec x l : among x l = true <-> In x l.
Proof.
  unfold among. rewrite existsb_exists. split.
  - intros (y & ? & ->%Pos.eqb_eq). assumption.
  - exists x. now rewrite Pos.eqb_refl.
Qed.

Definition is_nil {A} (l : list A) := match l with [] => true | _ => false end.

Lemma is_nil_spec {A} (l : list A) : is_nil l = true <-> l = [].
Proof. now destruct l. Qed.

Lemma lookup_set {A} k k' (v : A) t : lookup k (set k' v t) = if k =? k' then Some v else lookup k t.
Proof. destruct (Pos.eqb_spec k k') as [->|]; auto using PositiveMap.gss, PositiveMap.gso. Qed.

Lemma in_table_of {A} k (v : A) rows : lookup k (table_of rows) = Some v -> In (k, v) rows.
Proof.
  induction rows as [|[k' v'] rows IH]; cbn [table_of fold_right fst snd]; [now rewrite PositiveMap.gempty|].
  rewrite lookup_set. destruct (Pos.eqb_spec k k') as [->|]; [intros [= ->]; now left|right; auto].
Qed.

Lemma get_set {A} (d : A) k k' v t : get d k (set k' v t) = if k =? k' then v else get d k t.
Proof. unfold get. rewrite lookup_set. now destruct (k =? k'). Qed.

Lemma get_remove {A} (d : A) k k' t : get d k (PositiveMap.remove k' t) = if k =? k' then d else get d k t.
Proof. unfold get. destruct (Pos.eqb_spec k k') as [->|]; now rewrite ?PositiveMap.grs, ?PositiveMap.gro. Qed.

Lemma get_empty {A} (d : A) k : get d k empty = d.
Proof. unfold get. now rewrite PositiveMap.gempty. Qed.

Lemma entry_put {A} (d : A) p q v M a b :
  entry d (put p q v M) a b = if (a =? p) &&& (b =? q) then v else entry d M a b.
Proof. unfold entry, put. rewrite get_set. destruct (Pos.eqb_spec a p) as [->|]; auto using get_set. Qed.

(* Updates commute as equalities, so that the proofs need no equivalence on sessions. *)
Lemma set_set {A} k (v w : A) t : set k v (set k w t) = set k v t.
Proof. revert t. induction k; destruct t; cbn; now rewrite ?IHk. Qed.

Lemma set_comm {A} k k' (v w : A) t : k <> k' -> set k v (set k' w t) = set k' w (set k v t).
Proof.
  revert k' t. induction k; destruct k', t; cbn; intros; try congruence; rewrite IHk; congruence.
Qed.

Lemma put_put {A} p q (v w : A) M : put p q v (put p q w M) = put p q v M.
Proof. unfold put. now rewrite get_set, Pos.eqb_refl, !set_set. Qed.

Lemma put_comm {A} p q a b (v w : A) M :
  (p =? a) &&& (q =? b) = false -> put p q v (put a b w M) = put a b w (put p q v M).
Proof.
  unfold put. rewrite !get_set, (Pos.eqb_sym a). destruct (Pos.eqb_spec p a) as [->|].
  - intros ?%Pos.eqb_neq. now rewrite !set_set, (set_comm q).
  - intros _. now apply set_comm.
Qed.

Definition keys {A} (t : table A) := map fst (PositiveMap.elements t).

Lemma in_keys {A} k (v : A) t : lookup k t = Some v -> In k (keys t).
Proof. intros H%PositiveMap.elements_correct. exact (in_map fst _ _ H). Qed.

Lemma get_cases {A} (d : A) k t : In k (keys t) \/ get d k t = d.
Proof. unfold get. destruct (lookup k t) eqn:E; eauto using in_keys. Qed.

(* The items of a list, by key. *)
Definition buckets {A} (key : A -> positive) (l : list A) :=
  fold_right (fun x t => set (key x) (x :: get [] (key x) t) t) empty l.

Lemma buckets_spec {A} (key : A -> positive) l k x : In x (get [] k (buckets key l)) <-> In x l /\ key x = k.
Proof.
  induction l as [|y l IH]; cbn [buckets fold_right In]; [now rewrite get_empty|]. fold (buckets key l). rewrite get_set.
  destruct (Pos.eqb_spec k (key y)) as [->|]; cbn [In]; rewrite IH; intuition congruence.
Qed.

Lemma in_bucket {A} (key : A -> positive) l x : In x l -> exists bucket, lookup (key x) (buckets key l) = Some bucket /\ In x bucket.
Proof.
  intros I. pose proof (proj2 (buckets_spec key l _ x) (conj I eq_refl)) as B. unfold get in B. destruct (lookup _ _); [eauto|easy].
Qed.

(* One item of each bucket. *)
Fixpoint firsts_before {A} (t : table (list A)) rest :=
  match t with
  | PositiveMap.Leaf _ => rest
  | PositiveMap.Node l bucket r =>
      let others := firsts_before l (firsts_before r rest) in
      match bucket with Some (x :: _) => x :: others | _ => others end
  end.
Definition firsts {A} (t : table (list A)) := firsts_before t [].

Definition every {A} (f : positive -> A -> bool) t :=
  forallb (fun row => f (fst row) (snd row)) (PositiveMap.elements t).

Lemma every_spec {A} {f : positive -> A -> bool} {t} k v :
  every f t = true -> lookup k t = Some v -> f k v = true.
Proof. intros H E%PositiveMap.elements_correct. exact (all_in _ H E). Qed.

Definition every_entry {A} (f : positive -> positive -> bool) (M : table (table A)) :=
  every (fun p => every (fun q _ => f p q)) M.

Lemma every_entry_spec {A} (d : A) {f M} p q : every_entry f M = true -> f p q = true \/ entry d M p q = d.
Proof.
  intros H. unfold entry, get at 2. destruct (lookup p M) as [row|] eqn:E; [|auto using get_empty].
  unfold get. destruct (lookup q row) eqn:F; [left|auto].
  exact (every_spec _ _ (every_spec _ _ H E) F).
Qed.

(* The values of a function, worked out when first asked for and then kept: "vm_compute" unfolds a
   cofixpoint only once. Asking for one also works out those on the way to it, so "delay" dear ones. *)
CoInductive memo (A : Type) := Memo (one : A) (even odd : memo A).
CoFixpoint memoize {A} (f : positive -> A) := Memo A (f 1) (memoize (fun k => f k~0)) (memoize (fun k => f k~1)).
Fixpoint recall {A} (m : memo A) k :=
  let (one, even, odd) := m in match k with 1 => one | half~0 => recall even half | half~1 => recall odd half end.
Definition delay {A} (f : unit -> A) := memoize (fun _ => f tt).
Definition force {A} (later : memo A) := recall later 1.

Lemma recall_spec {A} (f : positive -> A) k : recall (memoize f) k = f k.
Proof. revert f. induction k; intros f; cbn; now rewrite ?IHk. Qed.

Fixpoint same_table (s t : table positive) :=
  match s, t with
  | PositiveMap.Leaf _, PositiveMap.Leaf _ => true
  | PositiveMap.Node l x r, PositiveMap.Node l' y r' =>
      match x, y with Some a, Some b => a =? b | None, None => true | _, _ => false end
      &&& same_table l l' &&& same_table r r'
  | _, _ => false
  end.

Lemma same_table_spec s t : same_table s t = true -> s = t.
Proof.
  revert t. induction s as [|l IHl x r IHr]; destruct t as [|l' y r']; cbn; try easy.
  intros [[H ->%IHl]%both ->%IHr]%both. destruct x, y; try easy. split_checks. now subst.
Qed.

(* From the greatest key down to 1. *)
Definition countdown {A} (t : table A) :=
  Pos.peano_rect (fun _ => list positive) [1] (fun k below => Pos.succ k :: below)
                 (fold_right Pos.max 1 (keys t)).

Lemma in_countdown {A} k (t : table A) : In k (keys t) -> In k (countdown t).
Proof.
  intros H. unfold countdown. assert (L : k <= fold_right Pos.max 1 (keys t)).
  { induction (keys t); cbn in *; [easy|]. destruct H as [->|H%IHl]; lia. }
  revert L. generalize (fold_right Pos.max 1 (keys t)). intros top.
  induction top using Pos.peano_ind; intros L.
  - left. lia.
  - rewrite Pos.peano_rect_succ. destruct (Pos.eq_dec (Pos.succ top) k); [now left|right; apply IHtop; lia].
Qed.
