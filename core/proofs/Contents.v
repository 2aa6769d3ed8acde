(* What a channel may hold: one word, or any word of a regular language. *)

From Racetrack Require Export Fixpoints.

(* A deterministic automaton. Each of its states stands for the language that it accepts. *)
Record dfa_state := Language { accepting : bool; transitions : list (label * positive) }.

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

  Definition final d := accepting (get (Language false []) d automaton).
  Definition exits d := transitions (get (Language false []) d automaton).
  Definition delta d l := option_map snd (find (fun exit => fst exit =? l) (exits d)).
  Fixpoint accepts d w := match w with [] => final d | l :: w' => given d' := delta d l in accepts d' w' end.

  Lemma accepts_cons d l w : accepts d (l :: w) = true -> exists d', In (l, d') (exits d) /\ accepts d' w = true.
  Proof.
    cbn. unfold delta. destruct find as [[l' d']|] eqn:E; [|easy].
    apply find_some in E as [I <-%Pos.eqb_eq]. eauto.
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

  Definition may_start c l := if pop c l then true else false.

  Lemma may_start_spec c w l : contains c w -> hd_error w = Some l -> may_start c l = true.
  Proof. intros C H. unfold may_start. now destruct (pop_spec _ _ _ C H) as (? & -> & _). Qed.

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

  Definition compare_next suffix '(seen, pairs) :=
    match pairs with
    | [] => inr true
    | (d, e) :: rest =>
        if Group.mem e (at_node seen d) then inl (seen, rest)
        else if negb (final d) ||| accepts e suffix then
          match follow (exits d) e rest with
          | Some more => inl (set d (Group.add e (at_node seen d)) seen, more)
          | None => inr false
          end
        else inr false
    end.
  Definition all_included suffix pairs := given answer := loop (compare_next suffix) (empty, pairs) in answer.

  Lemma all_included_spec suffix pairs d e w :
    all_included suffix pairs = true -> In (d, e) pairs -> accepts d w = true -> accepts e (w ++ suffix) = true.
  Proof.
    unfold all_included. intros H I. unwrap H as answer E. revert H.
    pose (known := fun (s : table group * list (positive * positive)) d e =>
                     member e (at_node (fst s) d) \/ In (d, e) (snd s)).
    pose (fits := fun (R : positive -> positive -> Prop) d e =>
      (final d = true -> accepts e suffix = true) /\
      forall l d', In (l, d') (exits d) -> exists e', delta e l = Some e' /\ R d' e').
    pattern answer.
    apply (loop_spec _ (fun s => known s d e /\ holds (fits (known s)) (fst s)) _ _ _ E);
      [split; [now right|apply holds_empty]|]. clear E I.
    intros [seen [|[x y] rest]] [K Fits]; cbn [compare_next].
    - intros _. revert d e K. induction w as [|l w IH]; intros d e [[Final Exits]%Fits|[]]; [easy|].
      intros (d' & (e' & D & K)%Exits & A)%accepts_cons. cbn. rewrite D. eauto.
    - assert (Weaken : forall R R' : positive -> positive -> Prop,
                (forall a b, R a b -> R' a b) -> forall a b, fits R a b -> fits R' a b).
      { intros R R' Sub a b [? Exits]. split; [easy|]. intros l d' (e' & ? & ?)%Exits. eauto. }
      destruct (Group.mem y _) eqn:Seen.
      + assert (Sub : forall a b, known (seen, (x, y) :: rest) a b -> known (seen, rest) a b).
        { intros a b [|[[= <- <-]|]]; [now left..|now right]. }
        split; [auto|]. intros a b M%Fits. eauto.
      + destruct (negb (final x) ||| accepts y suffix) eqn:Final; [|easy].
        destruct follow as [more|] eqn:F; [|easy]. apply follow_spec in F as [Kept Exits].
        set (seen' := set x _ seen).
        assert (New : forall a b, member b (at_node seen' a) <-> (a = x /\ b = y) \/ member b (at_node seen a)).
        { intros a b. unfold seen', at_node at 1. rewrite get_set.
          destruct (Pos.eqb_spec a x) as [->|]; rewrite ?Group.add_spec; unfold at_node; intuition. }
        assert (Sub : forall a b, known (seen, (x, y) :: rest) a b -> known (seen', more) a b).
        { intros a b. unfold known. cbn [fst snd]. rewrite New. intros [|[[= <- <-]|]]; auto. }
        split; [auto|]. intros a b [[-> ->]|M%Fits]%New; [|eauto]. split.
        * intros Y. now rewrite Y in Final.
        * intros l d' (e' & ? & ?)%Exits. exists e'. split; [easy|now right].
  Qed.

  Definition included c larger :=
    match larger, c with
    | Anything, _ => true
    | Word [], _ => is_empty c
    | Word v, Word w => same_word w v
    | Among e, Word w => accepts e w
    | Among e, Among d => (d =? e) ||| all_included [] [(d, e)]
    | Among e, Pushed d l => all_included [l] [(d, e)]
    | Among e, Filled d => given pairs := follow (exits d) e [] in all_included [] pairs
    | _, _ => false
    end.

  Lemma included_spec c larger w : included c larger = true -> contains c w -> contains larger w.
  Proof.
    destruct larger as [[|l v]|e| | |]; try easy; [apply is_empty_spec|..]; destruct c; try easy;
      unfold included, contains.
    - now intros <-%same_word_spec.
    - congruence.
    - intros [->%Pos.eqb_eq|H]%either; [easy|]. rewrite <- (app_nil_r w) at 2. eauto using all_included_spec, in_eq.
    - intros H (v & -> & ?). eauto using all_included_spec, in_eq.
    - intros H. unwrap H as pairs F. apply follow_spec in F as [_ Exits]. destruct w as [|l w]; [easy|].
      intros [_ (d' & (e' & D & ?)%Exits & ?)%accepts_cons]. cbn. rewrite D, <- (app_nil_r w).
      eauto using all_included_spec.
  Qed.
End Contents.
