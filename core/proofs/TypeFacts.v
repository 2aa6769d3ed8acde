(* What the rules ask about a type, worked out once for all its nodes. *)

From Racetrack Require Export Prospects Soundness.

Fixpoint distinct seen (J : branches) :=
  match J with
  | [] => true
  | (q, l, _) :: rest => negb (Group.mem (joined q l) seen) &&& distinct (Group.add (joined q l) seen) rest
  end.
Definition good_choice J := negb (is_nil J) &&& distinct Group.empty J.

Lemma distinct_spec J seen :
  distinct seen J = true -> NoDup (map fst J) /\ forall q l, In (q, l) (map fst J) -> ~ member (joined q l) seen.
Proof.
  revert seen. induction J as [|[[q l] X] J IH]; cbn [distinct map fst]; intros seen; [now repeat constructor|].
  intros [New%negb_true_iff [Rest Unseen]%IH]%both. setoid_rewrite Group.add_spec in Unseen. split.
  - constructor; [|easy]. intros []%Unseen. now left.
  - intros q' l' [[= <- <-]|I%Unseen]; [unfold Group.In; congruence|tauto].
Qed.

Lemma good_choice_spec J : good_choice J = true -> is_choice J.
Proof. intros [Some_branch [D _]%distinct_spec]%both. split; [now intros ->|easy]. Qed.

Definition check_well_formed processes types :=
  every (fun _ P => match P with Zero => true | Output J | Input J => good_choice J end) processes
  &&& every (fun _ G => match G with
                        | End => true
                        | Sends p J | Reads p J => good_choice J &&& negb (among p (peers J))
                        end) types.

Lemma check_well_formed_spec processes types : check_well_formed processes types = true -> well_formed processes types.
Proof.
  intros [Processes Types]%both. split; intros X; unfold type_of, get.
  - destruct (lookup X processes) as [[]|] eqn:L; try easy; apply good_choice_spec, (every_spec _ _ Processes L).
  - destruct (lookup X types) as [[]|] eqn:L; try easy;
      apply (every_spec _ _ Types), both in L as [?%good_choice_spec Other]; (split; [easy|]);
      intros l [Y B%in_peers%among_spec]; now rewrite B in Other.
Qed.

Record type_facts := {
  players : table group;
  in_each_branch : table group; (* Those who are players of each branch. *)
  unavoidable : table group; (* Those who play on every path. *)
  starving : table group; (* Those whose depth is infinite in some subterm. *)
  messages : memo (option (table group)); (* Those with a tracked label. Delayed, as only "inactive" asks. *)
  type_menus : table menu
}.

Section TypeFacts.
  Variable types : table global.
  Notation subterms := (fun G => map snd (edges types G)).

  Definition message_key p q l := joined p (joined q l).
  Definition players_at G := group_of (map (fun edge => player (fst edge)) (edges types G)).
  Definition messages_at labels G :=
    union_of (fun edge => match fst edge with
                          | Send p q l => if Group.mem l labels then Group.singleton (message_key p q l) else Group.empty
                          | Read _ _ _ => Group.empty
                          end) (edges types G).
  Definition on_all_paths t G := common (fun edge => Group.add (player (fst edge)) (at_node t (snd edge))) (edges types G).
  Definition avoidable some all := PositiveMap.mapi (fun G own => Group.diff own (at_node all G)) some.
  Definition starving_at avoided G := if is_nil (edges types G) then Group.empty else at_node avoided G.
  Definition type_branches G := match G with End => [] | Sends _ J | Reads _ J => J end.

  Definition study labels :=
    match gather types subterms players_at, saturate on_all_paths (countdown types) empty with
    | Some some, Some all =>
        match gather types subterms (starving_at (avoidable some all)) with
        | Some s =>
            Some {| players := some; unavoidable := all; starving := s;
                    messages := delay (fun _ => gather types subterms (messages_at labels));
                    in_each_branch := PositiveMap.mapi (fun G _ => common (at_node some) (subterms G)) types;
                    type_menus := PositiveMap.map (fun G => menu_of labels (type_branches G)) types |}
        | None => None
        end
    | _, _ => None
    end.

  Definition never_outputs facts G p q r :=
    given sent := force (messages facts) in unsent r (under q (under p (at_node sent G))).
  Definition menu_at facts G := get no_menu G (type_menus facts).

  Record explains labels facts : Prop := {
    players_spec : forall G p, member p (at_node (players facts) G) <-> plays types p G;
    unavoidable_spec : forall G p, member p (at_node (unavoidable facts) G) -> finite_depth types G p;
    starving_spec : forall G G' p, ~ member p (at_node (starving facts) G) -> subterm types G G' -> finite_depth types G' p;
    never_outputs_spec : forall G p q l r, appears types (Send p q l) G -> lists labels r l -> never_outputs facts G p q r = false;
    in_each_branch_spec : forall G b G' p, In (b, G') (edges types G) -> member p (at_node (in_each_branch facts) G) -> plays types p G';
    menu_at_spec : forall G, menu_at facts G = menu_of labels (type_branches (type_of types G))
  }.

  Lemma within_more n m p G : within types n p G -> (n <= m)%nat -> within types m p G.
  Proof.
    revert m G. induction n as [|n IH]; [easy|]. intros [|m] G [? All] ?; [lia|]. split; [easy|].
    intros b G' [|]%All; [now left|right; apply IH; [easy|lia]].
  Qed.

  Lemma on_all_paths_spec t :
    holds (fun G p => exists n, within types n p G) t ->
    forall G p, member p (on_all_paths t G) -> exists n, within types n p G.
  Proof.
    intros Known G p [Some_edge All]%common_spec.
    enough (exists n, forall b G', In (b, G') (edges types G) -> player b = p \/ within types n p G') as [n ?]
      by now exists (S n).
    clear Some_edge. induction (edges types G) as [|edge rest IH]; [now exists O|].
    destruct IH as [n Rest]; [auto using in_cons|].
    destruct (proj1 (Group.add_spec _ _ _) (All edge (in_eq _ _))) as [E|[m W]%Known].
    - exists n. intros b G' [->|]; auto.
    - exists (n + m)%nat. intros b G' [->|[|]%Rest]; auto; right; eapply within_more; eauto; lia.
  Qed.

  Lemma study_spec labels facts : study labels = Some facts -> explains labels facts.
  Proof.
    unfold study. destruct (gather _ _ players_at) as [some|] eqn:Players; [|discriminate].
    destruct (saturate on_all_paths _ _) as [all|] eqn:All; [|discriminate].
    destruct (gather _ _ (starving_at _)) as [s|] eqn:Starving; [|discriminate].
    intros [= <-]. apply (gather_spec End) in Players, Starving;
      try (unfold players_at, starving_at, edges, type_of; now intros n ->).
    apply (saturate_spec _ _ (fun G p => exists n, within types n p G)) in All as [All _];
      [|apply holds_empty|apply on_all_paths_spec].
    assert (Plays : forall G p, member p (at_node some G) <-> plays types p G).
    { intros G p. rewrite (Players G p). split.
      - intros (G' & ? & ([b G''] & <- & ?)%group_of_spec%in_map_iff). exists b. split; [now exists G', G''|easy].
      - intros (b & (G' & G'' & ? & ?) & <-). exists G'. split; [easy|]. apply group_of_spec, in_map_iff. now exists (b, G''). }
    split; cbn [players unavoidable starving]; [easy|intros G p M _; now apply All|..].
    - intros G G' p Fed Sub P. apply All. destruct (Group.mem p (at_node all G')) eqn:M; [easy|].
      destruct Fed. apply Starving. exists G'. split; [easy|]. unfold starving_at. destruct is_nil eqn:Nil.
      + apply is_nil_spec in Nil. destruct P as (b & (G1 & G2 & [|? ? I] & E) & _); now rewrite Nil in *.
      + apply Plays in P. revert P. unfold avoidable, at_node at 1 2, get. rewrite PositiveMap.gmapi.
        destruct (lookup G' some); [|easy]. intros P. apply Group.diff_spec. split; [easy|]. unfold Group.In. congruence.
    - intros G p q l r (G' & G'' & Sub & E) Listed. unfold never_outputs, force, delay. cbn [messages]. rewrite recall_spec.
      destruct (gather _ _ (messages_at _)) as [m|] eqn:Messages; [|easy].
      apply (gather_spec End) in Messages; [|unfold messages_at, edges, type_of; now intros n ->].
      apply (unsent_spec _ _ _ _ Listed). intros M.
      apply under_spec, under_spec, Messages. exists G'. split; [easy|].
      apply union_of_spec. exists (Send p q l, G''). cbn [fst]. now rewrite M, Group.singleton_spec.
    - intros G b G' p E. cbn [in_each_branch]. unfold at_node at 1, get. rewrite PositiveMap.gmapi.
      destruct (lookup G types); [|easy]. intros [_ Each]%common_spec. apply Plays, Each, (in_map snd _ _ E).
    - intros G. unfold menu_at, type_of, get, PositiveMap.map. cbn [type_menus]. rewrite PositiveMap.gmapi.
      now destruct (lookup G types).
  Qed.
End TypeFacts.
