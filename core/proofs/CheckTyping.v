(* A closed family of judgements gives a typing. *)

From Racetrack Require Export TypeFacts CheckSilence Game Census.

Record typing_certificate := Derivation {
  typing_labels : list label; (* Those for which it matters who never sends them. *)
  typing_automaton : list (positive * dfa_state);
  judgements : list node;
  (* For "stable": a proof of silence for each judgement where a sender may yet send a watched message. *)
  silences : list (positive * list node)
}.

Section Typing.
  Variables (processes : table process) (marks : list name).
  Variables (races : race_premise) (progress : progress_premise) (types : table global).

  Definition marks_at marked P :=
    if is_nil (continuations processes P) then Group.empty
    else if Group.mem P marked then Group.singleton 1 else Group.empty.

  Section Family.
    Variables (automaton : dfa) (ahead : prospects) (facts : type_facts).
    Variables (marked : group) (marks_ahead : table group) (proofs : table (list node)) (F : family) (alive : table group).
    Notation view := (view heed_all).
    Notation covers := (covers automaton heed_all).
    Notation at_state := (at_state automaton heed_all F).
    Notation may_be_busy := (may_be_busy processes ahead automaton heed_all marked).
    Notation may_be_live := (may_be_live automaton heed_all).
    Notation surely_live := (surely_live automaton heed_all).

    Definition all_offered (J : branches) (H : menu) := forallb (fun '(q, l, _) => offered H q l) J.

    Definition check_players n a p G :=
      let others := Group.add p (at_node alive n) in
      Group.subset (at_node (players facts) G) others
      &&& forallb (fun r => (r =? p) ||| negb (may_be_busy a r))
                  (Group.elements (Group.diff others (at_node (in_each_branch facts) G))).

    Definition check_race n a p (J H : menu) :=
      match races with
      | Inactive =>
          let watched := filter (fun '(q, _) => negb (surely_live a p H q)) (rows J ++ rows H) in
          forallb (fun '(live, _, Gj) =>
            forallb (fun '(q, r) => (q =? live) ||| never_outputs facts Gj q p r) watched) (may_be_live a p J)
      | Stable =>
          let watched := filter (fun '(q, _) => may_be_empty automaton (view a q p)) (rows J ++ rows H) in
          check_silence processes automaton ahead p watched a (get [moving 1 [] []] n proofs)
      end.

    Definition check_rule n G a :=
      match type_of types G with
      | End =>
          forallb (fun p => negb (may_be_busy a p)) (keys (located a))
          &&& every_entry (fun p q => is_empty automaton (view a p q)) (contents a)
      | Sends p J =>
          match process_in processes (located a) p with
          | Output H => all_offered J (menu_in ahead (located a) p) &&& all_offered H (menu_at facts G) &&& check_players n a p G
          | _ => false
          end
      | Reads p _ =>
          match process_in processes (located a) p with
          | Input _ =>
              let J := menu_at facts G in
              let H := menu_in ahead (located a) p in
              all_offered (may_be_live a p J) H &&& all_offered (may_be_live a p H) J
              &&& existsb (fun '(q, _) => surely_live a p J q) (rows J)
              &&& check_players n a p G &&& check_race n a p J H
          | _ => false
          end
      end.

    Definition types_after G b :=
      match type_of types G with
      | End => []
      | Sends p _ => targets_by (Send p) (menu_at facts G) b
      | Reads p _ => targets_by (Read p) (menu_at facts G) b
      end.

    (* The mover is the type's player, and each arc goes to the type's branch. *)
    Definition follows_type v :=
      match player_of types (subject v), movers v with
      | Some p, [mover] => p =? mover
      | None, [] => true
      | _, _ => false
      end
      &&& forallb (fun '(b, n) =>
            given (v', _) := lookup n F in
            let same := types_after (subject v) b in
            negb (is_nil same) &&& forallb (fun G => G =? subject v') same) (leaving v).

    Definition keeps_count n v :=
      forallb (fun '(b, n') =>
        given (_, a') := lookup n' F in Group.equal (at_node alive n') (still_alive processes (at_node alive n) b a')) (leaving v).

    Definition check_depths G a :=
      Group.for_all (fun p =>
        Group.mem 1 (of_participant marks_ahead (located a) p)
        &&& (negb (may_be_busy a p) ||| Group.mem p (at_node (unavoidable facts) G))) (at_node (starving facts) G).
    Definition not_busy (v : node) a p := negb (may_be_busy a p).

    Definition check_derivation G s :=
      falls_in automaton heed_all F (exactly s) 1
      &&& (given (root, _) := lookup 1 F in subject root =? G)
      &&& Group.equal (at_node alive 1) (alive_in processes (exactly s))
      &&& closed processes ahead automaton heed_all F
      &&& every (fun n '(v, a) => follows_type v &&& (keeps_count n v &&& check_rule n (subject v) a)) F
      &&& match progress with
          | Bounded => every (fun _ '(v, a) => check_depths (subject v) a) F
          | Fair => all_win processes ahead automaton heed_all F not_busy
          end.

    Hypothesis Described : describes processes ahead.
    Hypothesis Explained : explains types (tracked ahead) facts.
    Hypothesis Marked : marked = group_of marks.
    Hypothesis Marks_ahead : gathers (continuations processes) (marks_at marked) marks_ahead.

    Lemma busy_covered a s p : covers a s -> busy processes marks s p -> In p (keys (located a)) /\ may_be_busy a p = true.
    Proof. intros C B. rewrite Marked. split; [eapply unfinished_is_located; [exact C|apply B]|eauto using may_be_busy_spec]. Qed.

    Lemma all_offered_spec J T H q l X : all_offered J (menu_of T H) = true -> In (q, l, X) J -> offers H q l.
    Proof. intros All B. exact (proj1 (offered_spec _ _ _ _) (all_in _ All B)). Qed.

    Lemma check_players_spec n a s p G act J :
      check_players n a p G = true -> edges types G = doing act J -> covers a s -> counts processes (at_node alive n) s ->
      players_fit processes marks types s p J.
    Proof.
      intros [Most Least]%both Edges C Counts q l Gi r Branch Other.
      assert (E : In (act q l, Gi) (edges types G)) by (rewrite Edges; apply in_doing; eauto). split.
      - intros B. apply (in_each_branch_spec _ _ _ Explained _ _ _ _ E).
        destruct (Group.mem r (at_node (in_each_branch facts) G)) eqn:Plays; [easy|].
        pose proof (all_in r Least) as Rest. cbv beta in Rest.
        rewrite (proj2 (Pos.eqb_neq _ _) Other), (proj2 (busy_covered _ _ _ C B)) in Rest. discriminate Rest.
        apply in_elements, Group.diff_spec. rewrite Group.add_spec, (Counts r). split; [right; apply B|unfold Group.In; congruence].
      - intros (b & (G1 & G2 & Sub & ?) & ?). assert (Plays : plays types r G).
        { exists b. split; [|easy]. exists G1, G2. split; [|easy]. exact (Below _ _ _ _ (in_map snd _ _ E) Sub). }
        now apply (players_spec _ _ _ Explained), (subset_member Most), Group.add_spec in Plays as [|?%Counts].
    Qed.

    Lemma in_either_menu T J H q l :
      offers (J ++ H) q l -> exists r, In (q, r) (rows (menu_of T J) ++ rows (menu_of T H)) /\ lists T r l.
    Proof. intros [X [B|B]%in_app_or]; apply (rows_spec T) in B as (r & ? & ? & _); eauto using in_or_app. Qed.

    Lemma check_rule_spec n G a s :
      check_rule n G a = true -> covers a s -> counts processes (at_node alive n) s -> rule_applies processes marks races types G s.
    Proof.
      unfold check_rule, rule_applies. intros Check C Counts. rewrite (process_covered _ _ _ _ _ C).
      pose proof (eq_refl (edges types G)) as Edges. unfold edges at 2 in Edges. rewrite (menu_at_spec _ _ _ Explained) in Check.
      destruct type_of as [|p J|p J];
        [|rewrite (menu_in_spec _ _ Described) in Check; destruct process_in as [|H|H]; try easy;
          cbn [type_branches branches_of] in Check; exists H; (split; [easy|])..].
      - apply both in Check as [Rest Empty]. split.
        + intros p [I%(all_in _ Rest) B]%(busy_covered _ _ _ C). now rewrite B in I.
        + intros p q. pose proof (proj2 C p q) as Held.
          destruct (every_entry_spec (Word []) p q Empty) as [|E]; [eauto using is_empty_spec|].
          change (view a p q) with (entry (Word []) (contents a) p q) in Held. now rewrite E in Held.
      - split_checks. split; [|eauto using check_players_spec]. split; intros [X B]; eauto using all_offered_spec.
      - apply both in Check as [[[[Left Right]%both Live]%both Players]%both Race].
        assert (Same : forall q l, ready s q l p -> offers J q l <-> offers H q l).
        { split; intros [X B]; eauto using all_offered_spec, live_covered. }
        split; [split; [easy|]|split; [eauto using check_players_spec|]].
        + apply existsb_exists in Live as ([q ?] & _ & Live). eauto using surely_live_spec.
        + unfold check_race in Race. destruct races.
          * intros live l Gj Y B q l' Appears [(r & Row & Listed)%(in_either_menu (tracked ahead)) Dead].
            assert (Watched : negb (surely_live a p (menu_of (tracked ahead) H) q) = true).
            { destruct (surely_live a p _ q) eqn:Sure; [|easy].
              destruct (surely_live_spec _ _ _ _ _ _ _ _ Sure C) as (l1 & Y1 & O). now apply Dead in O. }
            pose proof (all_in (q, r) (all_in _ Race (live_covered _ _ _ _ _ _ _ _ _ _ C Y B))) as Silent.
            cbv beta iota in Silent. rewrite filter_In, (never_outputs_spec _ _ _ Explained _ _ _ _ _ Appears Listed) in Silent.
            destruct (Pos.eqb_spec q live) as [->|]; [|now specialize (Silent (conj Row Watched))].
            apply (Dead l Y), Same; [easy|now exists Gj].
          * intros trace t q l R W [(r & Row & Listed)%(in_either_menu (tracked ahead)) _] Empty.
            apply (check_silence_sound _ _ _ _ _ Described _ _ _ Race C trace); auto.
            exists r. rewrite filter_In. eauto using empty_covered.
    Qed.

    Lemma check_depths_spec G a s :
      check_depths G a = true -> covers a s -> nobody_starves processes marks Bounded types G s.
    Proof.
      intros Check C p. destruct (Group.mem p (at_node (starving facts) G)) eqn:M.
      - apply Group.for_all_spec in Check; [|intros x y E; now rewrite (E : x = y)]. apply Check, both in M as [Mark Soon]. split.
        + intros []. unfold of_participant in Mark. rewrite <- (proj1 C) in Mark.
          destruct (lookup p (network s)) as [P|] eqn:L; [|easy]. apply Marks_ahead in Mark as (P' & Below & Mark).
          exists P, P'. repeat split; auto. apply group_of_spec. rewrite <- Marked. unfold marks_at in Mark.
          destruct is_nil; [easy|]. now destruct (Group.mem P' marked) eqn:?.
        + intros [_ B]%(busy_covered _ _ _ C). rewrite B in Soon. now apply (unavoidable_spec _ _ _ Explained).
      - apply not_true_iff_false in M. split; intros; apply (starving_spec _ _ _ Explained G); auto. constructor.
    Qed.

    Lemma types_after_spec G b G' : In G' (types_after G b) <-> In (b, G') (edges types G).
    Proof.
      unfold types_after, edges. rewrite (menu_at_spec _ _ _ Explained). destruct type_of; [easy|..]; now apply targets_by_spec.
    Qed.

    Lemma follows_type_spec v b n' v' s' :
      follows_type v = true -> In (b, n') (leaving v) -> at_state n' v' s' ->
      forall G', In (b, G') (edges types (subject v)) <-> G' = subject v'.
    Proof.
      intros [_ Arcs]%both Arc%(all_in _ Arcs) (a & L & _). cbv beta iota zeta in Arc. rewrite L in Arc.
      apply both in Arc as [Some_edge All]. intros G'. rewrite <- types_after_spec.
      split; [now intros ?%(all_in _ All)%Pos.eqb_eq|intros ->].
      destruct types_after; [easy|]. left. apply Pos.eqb_eq, (all_in _ All), in_eq.
    Qed.

    Theorem check_derivation_sound G s :
      check_derivation G s = true -> well_formed processes types -> typed_with processes marks races progress types G s.
    Proof.
      intros [[[[[Start Root]%both Count%Group.equal_spec]%both Closed]%both Rules]%both Progress]%both Well. split; [easy|].
      assert (Shrinks : only_shrinks processes heed_all) by easy.
      assert (Follows : forall n v s, at_state n v s -> follows_type v = true).
      { now intros n v s1 (a & [? _]%(every_spec _ _ Rules)%both & _). }
      assert (Holds : exists n v, at_state n v s /\ subject v = G /\ counts processes (at_node alive n) s).
      { destruct (falls_in_spec _ _ _ _ _ s Start (covers_exactly _ _)) as [v At]. exists 1, v. split; [easy|].
        destruct At as (a & L & _). rewrite L in Root. split; [now apply Pos.eqb_eq|].
        intros p. rewrite (Count p). apply alive_in_spec. }
      clear Start Root Count. intros trace G' s' Along. induction Along as [G s|G s b G1 s1 trace G' s' E S _ IH].
      - destruct Holds as (n & v & At & <- & Counts). pose proof At as (a & L & C).
        split; [apply (every_spec _ _ Rules), both in L as [_ [_ ?]%both]; eauto using check_rule_spec|].
        destruct progress; [exact (check_depths_spec _ _ _ (every_spec _ _ Progress L) C)|]. clear a L C Counts.
        intros p B. pose proof (all_win_spec _ _ _ _ _ _ Described Shrinks Closed _ _ _ _ Progress At (proj1 B)) as Wins.
        assert (Same : forall n v v' s, at_state n v s -> at_state n v' s -> v' = v).
        { intros ? ? ? ? (? & ? & _) (? & ? & _). congruence. }
        revert v At B.
        induction Wins as [n s v a L C Rest|n s v b X n' v' At _ D Arc At' <-|n s v b X n' v' At _ D Arc At' _ IH];
          intros v0 At0 B.
        + unfold not_busy in Rest. now rewrite (proj2 (busy_covered _ _ _ C B)) in Rest.
        + rewrite (Same _ _ _ _ At At0). exists [], (subject v), s. split; [constructor|].
          eapply edge_player, follows_type_spec; eauto.
        + rewrite (Same _ _ _ _ At At0).
          assert (E : In (b, subject v') (edges types (subject v))) by (eapply follows_type_spec; eauto).
          destruct (Pos.eq_dec (player b) p) as [<-|Other]; [exists [], (subject v), s; eauto using Root, edge_player|].
          destruct (IH _ At') as (trace & G' & s' & ? & ?); eauto 8 using Above, can_step, stays_busy, one_step, other_player.
      - apply IH. destruct Holds as (n & v & At & <- & Counts). apply step_can in S as (X & D & ->).
        assert (Mover : In (player b) (movers v)).
        { apply Follows, both in At as [Turn _]. rewrite (edge_player _ _ _ _ E) in Turn.
          destruct (movers v) as [|mover []]; try easy. left. symmetry. now apply Pos.eqb_eq. }
        destruct (closed_spec _ _ _ _ _ Described _ _ _ _ _ Shrinks Closed At Mover D) as (n' & v' & Arc & At').
        exists n', v'. split; [easy|].
        split; [symmetry; now apply (follows_type_spec _ _ _ _ _ (Follows _ _ _ At) Arc At')|].
        destruct At as (a & [_ [Keeps _]%both]%(every_spec _ _ Rules)%both & _), At' as (a' & L' & N & _).
        apply (all_in _ Keeps) in Arc. cbv beta iota in Arc. rewrite L' in Arc. apply Group.equal_spec in Arc.
        intros p. rewrite (Arc p). now apply still_alive_spec.
    Qed.
  End Family.

  Definition led_by_type v :=
    Node (number v) (subject v) match player_of types (subject v) with Some p => [p] | None => [] end []
         (languages v) (leaving v).

  Definition check_typing G s certificate :=
    let automaton := dfa_of (typing_automaton certificate) in
    let marked := group_of marks in
    given ahead := survey processes (typing_labels certificate) in
    given facts := study types (tracked ahead) in
    given marks_ahead := gather processes (continuations processes) (marks_at marked) in
    let F := elaborate processes ahead automaton heed_all (exactly s) (map led_by_type (judgements certificate)) in
    check_well_formed processes types
    &&& check_derivation automaton ahead facts marked marks_ahead (table_of (silences certificate))
                         F (census processes (exactly s) (judgements certificate) F) G s.

  Theorem check_typing_with_sound G s certificate :
    check_typing G s certificate = true -> typed_with processes marks races progress types G s.
  Proof.
    unfold check_typing. intros Check. unwrap Check as ahead Survey. unwrap Check as facts Study.
    unwrap Check as marks_ahead Marks. apply both in Check as [?%check_well_formed_spec Check].
    eapply check_derivation_sound; try exact Check; eauto using survey_spec, study_spec.
    apply (gather_spec Zero _ _ _ _ Marks). unfold marks_at, continuations. now intros n ->.
  Qed.
End Typing.

Theorem check_typing_sound processes types G s certificate :
  check_typing processes [] Inactive Bounded types G s certificate = true -> typed processes types G s.
Proof. now intros T%check_typing_with_sound%typed_is_typed_with. Qed.
