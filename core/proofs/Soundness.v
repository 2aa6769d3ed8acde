(* A typed session is lock-free: Theorem 4.4, and the same for every choice of the extensions.
   The proof does not use the type's transitions. It shows that whatever the session does, it
   can go on to a session that the derivation holds. *)

From Coq Require Import Wf_nat.
From Racetrack Require Export Runs.

Section Edges.
  Variable types : table global.

  Lemma edge_player G b G' : In (b, G') (edges types G) -> player_of types G = Some (player b).
  Proof. unfold edges, player_of. destruct type_of; [easy|..]; now intros (q & l & -> & _)%in_doing. Qed.

  Lemma subterm_edge G b G1 G' : In (b, G1) (edges types G) -> subterm types G1 G' -> subterm types G G'.
  Proof. intros E. apply Below. exact (in_map snd _ _ E). Qed.

  Lemma appears_first G b G' : In (b, G') (edges types G) -> appears types b G.
  Proof. exists G, G'. split; [constructor|easy]. Qed.

  Lemma appears_later G a G1 b : In (a, G1) (edges types G) -> appears types b G1 -> appears types b G.
  Proof. intros E (G' & G'' & ? & ?). exists G', G''. eauto using subterm_edge. Qed.
End Edges.

Section Soundness.
  Variables (processes : table process) (marks : list name).
  Variables (races : race_premise) (progress : progress_premise) (types : table global).
  Notation run := (run processes).
  Notation can := (can processes).
  Notation busy := (busy processes marks).
  Notation along := (along processes types).
  Notation typed := (typed_with processes marks races progress types).

  Lemma typed_here G s :
    typed G s -> rule_applies processes marks races types G s /\ nobody_starves processes marks progress types G s.
  Proof. intros [_ T]. apply (T []). constructor. Qed.

  Lemma typed_above G s b G1 s1 : typed G s -> In (b, G1) (edges types G) -> step processes s b s1 -> typed G1 s1.
  Proof. intros [W T] E S. split; [easy|]. intros trace G' s' A. eapply T, Above; eauto. Qed.

  Lemma typed_along G s trace G' s' : along G s trace G' s' -> typed G s -> typed G' s'.
  Proof. induction 1; eauto using typed_above. Qed.

  Lemma along_run G s trace G' s' : along G s trace G' s' -> run s trace s'.
  Proof. induction 1; econstructor; eauto. Qed.

  Lemma along_appears G s trace G' s' b : along G s trace G' s' -> In b trace -> appears types b G.
  Proof. induction 1; [easy|]. intros [->|]; eauto using appears_first, appears_later. Qed.

  Lemma type_follows G s b P :
    typed G s -> player_of types G = Some (player b) -> can s b P -> exists G1, In (b, G1) (edges types G).
  Proof.
    intros [R _]%typed_here. unfold rule_applies, player_of, edges in *.
    destruct type_of as [|p J|p J]; [easy|..]; intros [= ->]; destruct R as (H & E & Same & _);
      (destruct b as [p q l|p q l]; [intros (H' & E' & B)%can_send|intros (H' & E' & B & Y)%can_read]);
      cbn in *; rewrite E in E'; try easy; injection E' as <-;
      (assert (offers J q l) as [G1 ?] by (apply Same; try exists P; easy)); exists G1; apply in_doing; eauto.
  Qed.

  Lemma player_can G s p :
    typed G s -> player_of types G = Some p -> exists b P G1, can s b P /\ In (b, G1) (edges types G).
  Proof.
    intros T Turn. enough (exists b P, player b = p /\ can s b P) as (b & P & <- & C).
    { destruct (type_follows _ _ _ _ T Turn C). eauto. }
    pose proof (proj2 (proj1 T) G) as W. apply typed_here in T as [R _]. unfold rule_applies, player_of in *.
    destruct type_of as [|r J|r J]; [easy|..]; injection Turn as ->; destruct R as (H & E & Same & _).
    - destruct J as [|[[q l] G1] J]; [now destruct W as [[] _]|].
      assert (offers H q l) as [P ?] by (apply Same; exists G1; now left).
      exists (Send p q l), P. rewrite can_send. eauto.
    - destruct Same as (Same & q & l & Y & [P ?]%Same); [|easy].
      exists (Read p q l), P. rewrite can_read. eauto 6.
  Qed.

  Lemma busy_plays G s r : typed G s -> busy s r -> plays types r G.
  Proof.
    intros T B. destruct (typed_here _ _ T) as [R _]. unfold rule_applies in R.
    destruct (player_of types G) as [p|] eqn:Turn.
    2: { unfold player_of in Turn. destruct type_of; try easy. now apply R in B. }
    destruct (player_can _ _ _ T Turn) as (b & P & G1 & _ & E).
    destruct (Pos.eq_dec r (player b)) as [->|N]; [exists b; eauto using appears_first|].
    enough (plays types r G1) as (a & ? & ?) by (exists a; eauto using appears_later).
    unfold edges in E. destruct type_of; [easy|..]; apply in_doing in E as (q & l & -> & E).
    - destruct R as (H & _ & _ & Fit). now apply (Fit _ _ _ r E).
    - destruct R as (H & _ & _ & Fit & _). now apply (Fit _ _ _ r E).
  Qed.

  (* So "bounded" implies "fair". *)
  Lemma gets_a_turn G s r :
    typed G s -> busy s r -> exists trace G' s', along G s trace G' s' /\ player_of types G' = Some r.
  Proof.
    intros T B. pose proof (proj2 (typed_here _ _ T) r) as Progress. cbn in Progress.
    assert (Soon : forall n G s, typed G s -> within types n r G ->
                     exists trace G' s', along G s trace G' s' /\ player_of types G' = Some r).
    { clear. induction n as [|n IH]; [easy|]. intros G s T [Some_edge All].
      destruct (edges types G) as [|[a G0] rest] eqn:Es in Some_edge; [easy|].
      assert (Turn : player_of types G = Some (player a)) by (apply (edge_player _ _ _ G0); rewrite Es; now left).
      destruct (player_can _ _ _ T Turn) as (b & P & G1 & S%can_step & E).
      destruct (All _ _ E) as [<-|W]; [exists [], G, s; eauto using Root, edge_player|].
      destruct (IH _ _ (typed_above _ _ _ _ _ T E S) W) as (trace & G' & s' & ? & ?). eauto 6 using Above. }
    pose proof (busy_plays _ _ _ T B) as Plays.
    destruct progress; [|auto]. destruct (proj2 Progress B Plays). eauto.
  Qed.

  Definition rejoins trace :=
    forall G s t, typed G s -> run s trace t ->
      exists path G' s' rest, along G s path G' s' /\ run t rest s' /\ incl trace path.

  (* So "inactive" implies "stable". *)
  Lemma nothing_wakes G s trace u b P :
    rejoins trace -> typed G s -> player_of types G = Some (player b) ->
    run s trace u -> without [player b] trace -> can u b P -> can s b P.
  Proof.
    intros Rejoins T Turn R W C.
    destruct (became_possible _ _ _ _ _ _ R W C) as [|(p & q & l & H & -> & E & B & Empty & Sent & Y)]; [easy|].
    exfalso. destruct (player_can _ _ _ T Turn) as (a & Q & G1 & D & Edge).
    pose proof (typed_above _ _ _ _ _ T Edge (can_step _ _ _ _ D)) as T1.
    apply typed_here in T as [Rule _]. unfold rule_applies, player_of, edges in *.
    destruct type_of as [|r J|r J]; [easy|..]; injection Turn as ->; destruct Rule as (H' & E' & Rule);
      cbn in *; rewrite E in E'; [easy|]. injection E' as <-. destruct Rule as (_ & _ & Race).
    assert (Watched : watched s p J H q l).
    { split; [exists P; auto using in_or_app|]. unfold ready. now rewrite Empty. }
    apply in_doing in Edge as (q1 & l1 & -> & Edge). destruct races eqn:Races in Race.
    - destruct (Rejoins _ _ _ T1 (commute _ _ _ _ (Read p q1 l1) _ R W D)) as (path & G' & s' & _ & A & _ & Has).
      apply (Race q1 l1 G1 (proj2 D) Edge q l); eauto using along_appears.
    - apply without_one in W. exact (Race _ _ _ _ R W Watched Empty Y).
  Qed.

  (* Follow the derivation towards the turn of the run's first player. Each step on the way either
     is one of the run's, which can be put first and leaves a shorter run, or commutes with all of it. *)
  Lemma every_run_rejoins trace : rejoins trace.
  Proof.
    induction trace as [trace IH] using (induction_ltof1 _ (@length _)). unfold ltof in IH.
    intros G s t T R. destruct trace as [|first others] eqn:Shape.
    { inversion R; subst. exists [], G, t, []. now repeat constructor. }
    assert (B : busy s (player first)).
    { inversion R as [|? ? ? ? (P & C & _)%step_can]. eapply mover_is_busy, C. }
    assert (First : In first trace) by (subst; now left). rewrite <- Shape in *. clear Shape.
    destruct (gets_a_turn _ _ _ T B) as (way & G0 & s0 & A & Turn0). clear B.
    assert (Split : forall G s t p, typed G s -> run s trace t -> player_of types G = Some p ->
      without [p] trace \/ exists path G' s' rest, along G s path G' s' /\ run t rest s' /\ incl trace path).
    { clear - IH. intros G s t p T R Turn.
      destruct (bring_forward _ [p] _ _ _ R) as [|(b & P & rest & [->|[]] & C & R1 & Shorter & _ & Has)]; [|now left|].
      - intros before u b P Shorter _ R1 W [->|[]]. eauto using nothing_wakes.
      - destruct (type_follows _ _ _ _ T Turn C) as [G1 E]. apply can_step in C.
        destruct (IH _ Shorter _ _ _ (typed_above _ _ _ _ _ T E C) R1) as (path & G' & s' & more & ? & ? & ?).
        right. exists (b :: path), G', s', more. repeat split; eauto using Above.
        intros x [->|]%Has; cbn; auto. }
    revert t T R. induction A as [G s|G s b G1 s1 way G0 s0 E S A IHA]; intros t T R.
    - destruct (Split _ _ _ _ T R Turn0) as [W|]; [|easy]. destruct (W _ First). now left.
    - destruct (Split _ _ _ _ T R (edge_player _ _ _ _ E)) as [W|]; [|easy].
      destruct (step_can _ _ _ _ S) as (P & C & ->).
      destruct (IHA Turn0 _ (typed_above _ _ _ _ _ T E S) (commute _ _ _ _ _ _ R W C))
        as (path & G' & s' & rest & ? & ? & ?).
      exists (b :: path), G', s', (b :: rest).
      repeat split; eauto using Above, Go, can_step, stays_possible, incl_tl.
  Qed.

  Theorem typed_with_is_lock_free G s : typed G s -> lock_free_with processes marks s.
  Proof.
    intros T trace t p R B.
    destruct (every_run_rejoins _ _ _ _ T R) as (path & G1 & s1 & rest & A & R1 & _).
    apply (moves_or_stays_busy _ _ _ _ _ _ R1 B). intros B1. apply (typed_along _ _ _ _ _ A) in T.
    destruct (gets_a_turn _ _ _ T B1) as (way & G2 & s2 & A2 & Turn).
    destruct (player_can _ _ _ (typed_along _ _ _ _ _ A2 T) Turn) as (b & P & G3 & C & E%edge_player).
    replace p with (player b) by congruence. eauto using moves_later, along_run, moves_now.
  Qed.
End Soundness.

(* Without marks, and with the paper's two premises, the extended rules are the paper's. *)
Section Paper.
  Variables (processes : table process) (types : table global).

  Lemma players_without_marks s p J : players_fit processes [] types s p J <-> same_players processes types s p J.
  Proof.
    split; intros F q l Gi r B N; specialize (F q l Gi r B N); rewrite ?busy_without_marks in *; tauto.
  Qed.

  Lemma typed_above_in_paper G s b G1 s1 :
    typed processes types G s -> In (b, G1) (edges types G) -> step processes s b s1 -> typed processes types G1 s1.
  Proof.
    intros (W & B & D) E S. split; [easy|]. split; [intros G' p ?; eauto using subterm_edge|].
    unfold edges in E. destruct D as [T|p J H T O _ _ D|p J H T O _ _ _ D]; rewrite T in E; [easy|..];
      apply in_doing in E as (q & l & -> & E); inversion S; subst; apply D; auto;
      now replace H with I by congruence.
  Qed.

  Theorem typed_is_typed_with G s :
    typed processes types G s <-> typed_with processes [] Inactive Bounded types G s.
  Proof.
    split; intros T; (split; [apply T|]).
    - induction 1 as [G s|]; [|eauto using typed_above_in_paper]. destruct T as (_ & B & D). split.
      + unfold rule_applies. destruct D as [-> Z ?|p J H -> ? ? ?|p J H -> ? ? ? ?];
          try (exists H; now rewrite players_without_marks).
        split; [|easy]. intros p []. auto.
      + intros p. split; intros; apply B; [easy|constructor].
    - split.
      + intros G' p. apply (proj2 (typed_here _ _ _ _ _ _ _ T) p). now intros (? & ? & _ & _ & []).
      + revert G s T. cofix derive. intros G s T.
        pose proof (fun b G1 s1 => typed_above _ _ _ _ _ _ _ b G1 s1 T) as Up.
        apply typed_here in T as [R _]. unfold rule_applies, edges in *.
        destruct (type_of types G) as [|p J|p J] eqn:E.
        * apply Rule_End; try apply R; [easy|]. intros p. pose proof (proj1 R p) as N.
          rewrite busy_without_marks in N. destruct process_of; [easy|..]; now destruct N.
        * destruct R as (H & O & Same & Fit%players_without_marks). apply (Rule_Out _ _ _ _ p J H); auto.
          intros q l Gi Pi ? ?. apply derive, (Up (Send p q l)); [apply in_doing|econstructor]; eauto.
        * destruct R as (H & O & Same & Fit%players_without_marks & ?). apply (Rule_In _ _ _ _ p J H); auto.
          intros q l Gi Pi ? ? ?. apply derive, (Up (Read p q l)); [apply in_doing|econstructor]; eauto.
  Qed.

  (* Theorem 4.4. *)
  Theorem typed_is_lock_free G s : typed processes types G s -> lock_free processes s.
  Proof. intros T%typed_is_typed_with. eapply lock_free_without_marks, typed_with_is_lock_free, T. Qed.
End Paper.
