(* What the rules ask about a type, worked out once for all its nodes. *)

From Racetrack Require Export Prospects Soundness.

Fixpoint distinct (J : branches) :=
  match J with [] => true | (q, l, _) :: rest => negb (offered rest q l) &&& distinct rest end.
Definition good_choice J := negb (is_nil J) &&& distinct J.

Lemma good_choice_spec J : good_choice J = true -> is_choice J.
Proof.
  intros [Some_branch D]%both. split; [now intros ->|]. clear Some_branch.
  induction J as [|[[q l] X] J IH]; constructor; apply both in D as [New D]; [|auto].
  intros ([? Y] & E & I)%in_map_iff. cbn in E. subst. now rewrite (proj2 (offered_spec J q l) (ex_intro _ Y I)) in New.
Qed.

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
  unavoidable : table group; (* Those who play on every path. *)
  starving : table group; (* Those whose depth is infinite in some subterm. *)
  watchable : group; (* The labels for which "messages" is kept. *)
  messages : table group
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

  Definition study labels :=
    match gather types subterms players_at, saturate on_all_paths (countdown types) empty with
    | Some some, Some all =>
        match gather types subterms (starving_at (avoidable some all)), gather types subterms (messages_at labels) with
        | Some s, Some m =>
            Some {| players := some; unavoidable := all; starving := s; watchable := labels; messages := m |}
        | _, _ => None
        end
    | _, _ => None
    end.

  Definition may_output facts G p q l :=
    negb (Group.mem l (watchable facts)) ||| Group.mem (message_key p q l) (at_node (messages facts) G).

  Record explains facts : Prop := {
    players_spec : forall G p, member p (at_node (players facts) G) <-> plays types p G;
    unavoidable_spec : forall G p, member p (at_node (unavoidable facts) G) -> finite_depth types G p;
    starving_spec : forall G G' p, ~ member p (at_node (starving facts) G) -> subterm types G G' -> finite_depth types G' p;
    may_output_spec : forall G p q l, appears types (Send p q l) G -> may_output facts G p q l = true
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

  Lemma study_spec labels facts : study labels = Some facts -> explains facts.
  Proof.
    unfold study. destruct (gather _ _ players_at) as [some|] eqn:Players; [|discriminate].
    destruct (saturate on_all_paths _ _) as [all|] eqn:All; [|discriminate].
    destruct (gather _ _ (starving_at _)) as [s|] eqn:Starving; [|discriminate].
    destruct (gather _ _ (messages_at _)) as [m|] eqn:Messages; [|discriminate]. intros [= <-].
    apply (gather_spec End) in Players, Starving, Messages;
      try (unfold players_at, starving_at, messages_at, edges, type_of; now intros n ->).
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
    - intros G p q l (G' & G'' & Sub & E). unfold may_output. cbn [watchable messages].
      destruct (Group.mem l labels) eqn:M; [cbn [negb]|easy]. apply Messages. exists G'. split; [easy|].
      apply union_of_spec. exists (Send p q l, G''). cbn [fst]. now rewrite M, Group.singleton_spec.
  Qed.
End TypeFacts.
