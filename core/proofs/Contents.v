(* What a channel may hold: one word, or any word of a regular language. *)

From Racetrack Require Export Fixpoints.

(* A deterministic automaton. Each of its states stands for the language that it accepts. *)
Record dfa_state := {
  accepting : bool;
  transitions : list (label * positive);
  transition_table : table positive;
  tabulated : transition_table = table_of transitions
}.
Definition Language accepts_empty exits := Build_dfa_state accepts_empty exits (table_of exits) eq_refl.

Inductive content :=
| Word (w : list label)
| Among (d : positive)
| Pushed (d : positive) (l : label) (* A word of d, then l. *)
| Filled (d : positive) (* A word of d that is not empty. *)
| Anything.

Fixpoint same_word (v w : list label) :=
  match v, w with [], [] => true | a :: v', b :: w' => (a =? b) &&& same_word v' w' | _, _ => false end.

Lemma same_word_spec v w : same_word v w = true -> v = w.
Proof. revert w. induction v; destruct w; cbn; try easy. intros H. split_checks. f_equal; auto. Qed.

Section Contents.
  Variable automaton : table dfa_state.

  Definition language d := match lookup d automaton with Some known => known | None => Language false [] end.
  Definition final d := accepting (language d).
  Definition exits d := transitions (language d).
  Definition delta d l := lookup l (transition_table (language d)).
  Fixpoint accepts d w := match w with [] => final d | l :: w' => given d' := delta d l in accepts d' w' end.

  Lemma accepts_cons d l w : accepts d (l :: w) = true -> exists d', In (l, d') (exits d) /\ accepts d' w = true.
  Proof.
    cbn. destruct delta as [d'|] eqn:E; [|easy]. unfold delta in E. rewrite tabulated in E. eauto using in_table_of.
  Qed.

  Definition contains c w :=
    match c with
    | Word v => w = v
    | Among d => accepts d w = true
    | Pushed d l => exists v, w = v ++ [l] /\ accepts d v = true
    | Filled d => w <> [] /\ accepts d w = true
    | Anything => True
    end.

  Definition push c l := match c with Word w => Word (w ++ [l]) | Among d => Pushed d l | _ => Anything end.

  Lemma push_spec c w l : contains c w -> contains (push c l) (w ++ [l]).
  Proof. destruct c; cbn; eauto. now intros ->. Qed.

  (* Nothing if no word starts with the label. *)
  Definition pop c l :=
    match c with
    | Word [] => None
    | Word (first :: w) => if first =? l then Some (Word w) else None
    | Among d => option_map Among (delta d l)
    | _ => Some Anything
    end.

  Lemma pop_spec c w l : contains c w -> hd_error w = Some l -> exists c', pop c l = Some c' /\ contains c' (tl w).
  Proof.
    destruct w; intros H [= ->]. destruct c; cbn in *; try now exists Anything.
    - subst. rewrite Pos.eqb_refl. now exists (Word w).
    - destruct delta as [d'|]; [now exists (Among d')|easy].
  Qed.

  (* Nothing if a word may start with any label. *)
  Definition first_labels c :=
    match c with Word w => Some (firstn 1 w) | Among d => Some (map fst (exits d)) | _ => None end.

  Lemma first_labels_spec c w l labels : contains c w -> hd_error w = Some l -> first_labels c = Some labels -> In l labels.
  Proof.
    destruct w; intros C [= ->]. destruct c; intros [= <-]; unfold contains in C; [subst; now left|].
    apply accepts_cons in C as (d' & I & _). exact (in_map fst _ _ I).
  Qed.

  Definition may_be_empty c := match c with Word w => is_nil w | Among d => final d | _ => true end.

  Lemma may_be_empty_spec c : contains c [] -> may_be_empty c = true.
  Proof. destruct c; cbn; auto. now intros <-. Qed.

  Definition is_empty c := match c with Word w => is_nil w | Among d => is_nil (exits d) | _ => false end.

  Lemma is_empty_spec c w : is_empty c = true -> contains c w -> w = [].
  Proof.
    destruct c; try easy; intros E%is_nil_spec; unfold contains; [congruence|].
    destruct w; [easy|]. intros (? & I & _)%accepts_cons. now rewrite E in I.
  Qed.

  Definition starts_with (wanted : label -> bool) c :=
    match c with
    | Word (l :: _) => wanted l
    | Among d => negb (final d) &&& forallb (fun exit => wanted (fst exit)) (exits d)
    | _ => false
    end.

  Lemma starts_with_spec wanted c w :
    starts_with wanted c = true -> contains c w -> exists l, hd_error w = Some l /\ wanted l = true.
  Proof.
    destruct c as [[|l v]|d| | |]; try easy; unfold starts_with, contains; intros H; [intros ->; now exists l|].
    split_checks. destruct w as [|l w]; [cbn; congruence|].
    intros (d' & I & _)%accepts_cons. exists l. split; [easy|exact (all_in _ H0 I)].
  Qed.

  (* Inclusion: walk the two automata side by side. *)
  Fixpoint follow (moves : list (label * positive)) e pairs :=
    match moves with
    | [] => Some pairs
    | (l, d') :: rest => match delta e l with Some e' => follow rest e ((d', e') :: pairs) | None => None end
    end.

  Lemma follow_spec moves e pairs pairs' :
    follow moves e pairs = Some pairs' ->
    incl pairs pairs' /\ forall l d', In (l, d') moves -> exists e', delta e l = Some e' /\ In (d', e') pairs'.
  Proof.
    revert pairs. induction moves as [|[l d] moves IH]; cbn; intros pairs; [now intros [= ->]|].
    destruct (delta e l) eqn:E; [|easy]. intros [[? ?]%incl_cons_inv ?]%IH. split; [easy|].
    intros ? ? [[= <- <-]|]; eauto.
  Qed.

  Definition compare_next '(seen, pairs) :=
    match pairs with
    | [] => inr (Some seen)
    | (d, e) :: rest =>
        if Group.mem e (at_node seen d) then inl (seen, rest)
        else match follow (exits d) e rest with
             | Some more => inl (set d (Group.add e (at_node seen d)) seen, more)
             | None => inr None
             end
    end.

  (* For the pairs (d, e), the states to which the words of d lead from e. Nothing if e cannot follow d. *)
  Definition ends pairs :=
    match loop compare_next (empty, pairs) with
    | Some (Some seen) => Some (Group.elements (union_of (at_node seen) (filter final (keys seen))))
    | _ => None
    end.
  Definition all_accept suffix states := given known := states in forallb (fun e => accepts e suffix) known.

  Lemma ends_spec suffix pairs d e w :
    all_accept suffix (ends pairs) = true -> In (d, e) pairs -> accepts d w = true -> accepts e (w ++ suffix) = true.
  Proof.
    unfold all_accept, ends. intros H I. destruct loop as [answer|] eqn:E; [|easy]. revert H.
    pose (known := fun (s : table group * list (positive * positive)) d e =>
                     member e (at_node (fst s) d) \/ In (d, e) (snd s)).
    pose (fits := fun (R : positive -> positive -> Prop) d e =>
      forall l d', In (l, d') (exits d) -> exists e', delta e l = Some e' /\ R d' e').
    pattern answer.
    apply (loop_spec _ (fun s => known s d e /\ holds (fits (known s)) (fst s)) _ _ _ E);
      [split; [now right|apply holds_empty]|]. clear E I.
    intros [seen [|[x y] rest]] [K Fits]; cbn [compare_next].
    - intros All. revert d e K. induction w as [|l w IH]; intros d e [Seen|[]].
      + intros Final. apply (all_in _ All), in_elements, union_of_spec. exists d. rewrite filter_In.
        destruct (get_cases Group.empty d seen) as [|Absent]; [easy|]. unfold at_node in Seen. cbn [fst] in Seen. now rewrite Absent in Seen.
      + intros (d' & (e' & D & K)%(Fits _ _ Seen) & A)%accepts_cons. cbn. rewrite D. eauto.
    - assert (Weaken : forall R R' : positive -> positive -> Prop,
                (forall a b, R a b -> R' a b) -> forall a b, fits R a b -> fits R' a b).
      { intros R R' Sub a b Exits l d' (e' & ? & ?)%Exits. eauto. }
      destruct (Group.mem y _) eqn:Seen.
      + assert (Sub : forall a b, known (seen, (x, y) :: rest) a b -> known (seen, rest) a b).
        { intros a b [|[[= <- <-]|]]; [now left..|now right]. }
        split; [auto|]. intros a b M%Fits. eauto.
      + destruct follow as [more|] eqn:F; [|easy]. apply follow_spec in F as [Kept Exits].
        set (seen' := set x _ seen).
        assert (New : forall a b, member b (at_node seen' a) <-> (a = x /\ b = y) \/ member b (at_node seen a)).
        { intros a b. unfold seen', at_node at 1. rewrite get_set.
          destruct (Pos.eqb_spec a x) as [->|]; rewrite ?Group.add_spec; unfold at_node; intuition. }
        assert (Sub : forall a b, known (seen, (x, y) :: rest) a b -> known (seen', more) a b).
        { intros a b. unfold known. cbn [fst snd]. rewrite New. intros [|[[= <- <-]|]]; auto. }
        split; [auto|]. intros a b [[-> ->]|M%Fits]%New; [|eauto].
        intros l d' (e' & ? & ?)%Exits. exists e'. split; [easy|now right].
  Qed.

  Definition ends_of_filled d e := match follow (exits d) e [] with Some pairs => ends pairs | None => None end.
End Contents.

(* An automaton that remembers its walks, since each arc of a wide choice asks for the same ones. *)
Definition walks_of automaton :=
  memoize (fun d => memoize (fun e => (delay (fun _ => ends automaton [(d, e)]), delay (fun _ => ends_of_filled automaton d e)))).
Record dfa := { dfa_states :> table dfa_state; walks : _; walked : walks = walks_of dfa_states }.
Definition dfa_of states := let automaton := table_of states in Build_dfa automaton (walks_of automaton) eq_refl.

Definition included (automaton : dfa) c larger :=
  let walk d e := recall (recall (walks automaton) d) e in
  match larger, c with
  | Anything, _ => true
  | Word [], _ => is_empty automaton c
  | Word v, Word w => same_word w v
  | Among e, Word w => accepts automaton e w
  | Among e, Among d => (d =? e) ||| all_accept automaton [] (force (fst (walk d e)))
  | Among e, Pushed d l => all_accept automaton [l] (force (fst (walk d e)))
  | Among e, Filled d => all_accept automaton [] (force (snd (walk d e)))
  | _, _ => false
  end.

Lemma included_spec (automaton : dfa) c larger w :
  included automaton c larger = true -> contains automaton c w -> contains automaton larger w.
Proof.
  destruct larger as [[|l v]|e| | |]; try easy; [apply is_empty_spec|..]; destruct c; try easy;
    unfold included, contains; rewrite ?walked; unfold walks_of; rewrite ?recall_spec; cbn [fst snd];
    unfold force, delay; rewrite ?recall_spec.
  - now intros <-%same_word_spec.
  - congruence.
  - intros [->%Pos.eqb_eq|H]%either; [easy|]. rewrite <- (app_nil_r w) at 2. eauto using ends_spec, in_eq.
  - intros H (v & -> & ?). eauto using ends_spec, in_eq.
  - unfold ends_of_filled. destruct follow as [pairs|] eqn:F; [|easy]. apply follow_spec in F as [_ Exits].
    destruct w as [|l w]; [easy|]. intros H [_ (d' & (e' & D & ?)%Exits & ?)%accepts_cons]. cbn. rewrite D, <- (app_nil_r w).
    eauto using ends_spec.
Qed.
