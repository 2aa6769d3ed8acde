(* Moves of different participants commute. *)

From Racetrack Require Export Extensions Tables.

Definition sender b := match b with Send p _ _ => p | Read _ q _ => q end.
Definition receiver b := match b with Send _ q _ => q | Read p _ _ => p end.
Definition uses b p q := (p =? sender b) &&& (q =? receiver b).
Definition effect b (w : list label) := match b with Send _ _ l => w ++ [l] | Read _ _ _ => tl w end.
Definition enabled s b := match b with Send _ _ _ => True | Read p q l => ready s q l p end.
Definition without (A : list participant) trace := forall b, In b trace -> ~ In (player b) A.

Definition same_step a b :=
  match a, b with
  | Send p q l, Send p' q' l' | Read p q l, Read p' q' l' => (l =? l') &&& (q =? q') &&& (p =? p')
  | _, _ => false
  end.

Lemma same_step_spec a b : same_step a b = true <-> a = b.
Proof.
  split.
  - destruct a, b; cbn; intros H; split_checks; congruence.
  - intros <-. destruct a; cbn; now rewrite !Pos.eqb_refl.
Qed.

Lemma in_doing act J b X : In (b, X) (doing act J) <-> exists q l, b = act q l /\ In (q, l, X) J.
Proof.
  unfold doing. rewrite in_map_iff. split.
  - intros ([[q l] Y] & [= <- <-] & ?). eauto.
  - intros (q & l & -> & ?). now exists (q, l, X).
Qed.

Lemma queue_after s b P :
  queue (after s b P) = put (sender b) (receiver b) (effect b (channel s (sender b) (receiver b))) (queue s).
Proof. now destruct b. Qed.

Lemma channel_after s b P p q :
  channel (after s b P) p q = if uses b p q then effect b (channel s p q) else channel s p q.
Proof.
  unfold channel at 1. rewrite queue_after, entry_put. fold (uses b p q).
  destruct (uses b p q) eqn:E; [|easy]. unfold uses in E. split_checks. now subst.
Qed.

Lemma channel_to_other s b P p q :
  player b <> p ->
  channel (after s b P) q p = channel s q p \/
  exists l, b = Send q p l /\ channel (after s b P) q p = channel s q p ++ [l].
Proof.
  intros N. rewrite channel_after. destruct (uses b q p) eqn:E; [right|now left].
  unfold uses in E. split_checks. destruct b; cbn in *; subst; [eauto|easy].
Qed.

Lemma after_comm s a P b Q :
  player a <> player b -> enabled s a -> enabled s b -> after (after s a P) b Q = after (after s b Q) a P.
Proof.
  intros N Ea Eb.
  assert (eta : forall s t, network s = network t -> queue s = queue t -> s = t)
    by (intros [] []; cbn; congruence).
  apply eta; [apply set_comm; congruence|].
  rewrite !queue_after, !channel_after. unfold uses.
  rewrite (Pos.eqb_sym (sender a)), (Pos.eqb_sym (receiver a)).
  destruct ((sender b =? sender a) &&& (receiver b =? receiver a)) eqn:E; [|now apply put_comm].
  apply both in E as [S%Pos.eqb_eq R%Pos.eqb_eq]. rewrite S, R, !put_put. f_equal.
  destruct a, b; cbn in *; subst; try easy; unfold ready in *; now destruct (channel s _ _).
Qed.

Lemma without_cons A b trace : without A (b :: trace) <-> ~ In (player b) A /\ without A trace.
Proof. unfold without. cbn. intuition (subst; eauto). Qed.

Lemma without_one p trace : without [p] trace <-> ~ In p (map player trace).
Proof.
  unfold without. rewrite in_map_iff. split.
  - intros H (b & <- & I). apply (H b I). now left.
  - intros H b I [->|[]]. eauto.
Qed.

Lemma without_member {A trace} p : without A trace -> In p A -> without [p] trace.
Proof. intros W I b B [->|[]]. exact (W b B I). Qed.

Definition options_of p P :=
  match P with Zero => [] | Output J => doing (Send p) J | Input J => doing (Read p) J end.

Lemma options_player p P b X : In (b, X) (options_of p P) -> player b = p.
Proof. destruct P; cbn; [easy|..]; now intros (q & l & -> & _)%in_doing. Qed.

Section Runs.
  Variable processes : table process.
  Notation step := (step processes).
  Notation run := (run processes).

  Definition options N p := options_of p (process_in processes N p).
  Definition can s b P := In (b, P) (options (network s) (player b)) /\ enabled s b.

  Lemma can_send s p q l P :
    can s (Send p q l) P <-> exists H, process_of processes s p = Output H /\ In (q, l, P) H.
  Proof.
    unfold can, options, process_of. cbn. split.
    - destruct process_in; cbn; [easy|..]; intros [(? & ? & [=] & ?)%in_doing _]; subst; eauto.
    - intros (H & -> & ?). split; [apply in_doing; eauto|easy].
  Qed.

  Lemma can_read s p q l P :
    can s (Read p q l) P <->
    exists H, process_of processes s p = Input H /\ In (q, l, P) H /\ ready s q l p.
  Proof.
    unfold can, options, process_of. cbn. split.
    - destruct process_in; cbn; [easy|..]; intros [(? & ? & [=] & ?)%in_doing ?]; subst; eauto.
    - intros (H & -> & ? & ?). split; [apply in_doing; eauto|easy].
  Qed.

  Lemma step_can s b t : step s b t -> exists P, can s b P /\ t = after s b P.
  Proof. intros []; exists P; rewrite ?can_send, ?can_read; eauto 6. Qed.

  Lemma can_step s b P : can s b P -> step s b (after s b P).
  Proof.
    destruct b; [intros (H & ? & ?)%can_send|intros (H & ? & ? & ?)%can_read]; econstructor; eauto.
  Qed.

  Lemma run_app s u t first rest : run s first u -> run u rest t -> run s (first ++ rest) t.
  Proof. induction 1; cbn; eauto using Go. Qed.

  Lemma moves_now s b P : can s b P -> can_move processes s (player b).
  Proof. exists [], s, b, (after s b P). auto using Stay, can_step. Qed.

  Lemma moves_later s trace t p : run s trace t -> can_move processes t p -> can_move processes s p.
  Proof. intros R (rest & u & b & v & ? & ?). exists (trace ++ rest), u, b, v. eauto using run_app. Qed.

  Lemma moves_in s trace t b : run s trace t -> In b trace -> can_move processes s (player b).
  Proof.
    induction 1 as [|s a u trace t S R IH]; [easy|]. intros [->|I].
    - apply step_can in S as (P & C & _). eapply moves_now, C.
    - apply (moves_later s [a] u); eauto using Go, Stay.
  Qed.

  (* The others leave a participant's process alone, and can only append to its channels. *)
  Lemma standing_still s trace t p :
    run s trace t -> without [p] trace ->
    lookup p (network t) = lookup p (network s) /\
    forall q, exists w, channel t q p = channel s q p ++ w /\ forall l, In l w -> In (Send q p l) trace.
  Proof.
    induction 1 as [|s b u trace t S R IH].
    - split; [easy|]. exists []. now rewrite app_nil_r.
    - intros [N [-> Grows]%IH]%without_cons. apply step_can in S as (P & _ & ->).
      assert (O : player b <> p) by (cbn in N; intuition). split; [apply PositiveMap.gso; congruence|].
      intros q. destruct (Grows q) as (w & -> & Sent).
      destruct (channel_to_other s b P p q O) as [->|(l & -> & ->)].
      + exists w. cbn. auto.
      + exists (l :: w). rewrite <- app_assoc. cbn. intuition (subst; auto).
  Qed.

  Lemma same_process s trace t p :
    run s trace t -> without [p] trace -> process_of processes t p = process_of processes s p.
  Proof. intros R W. unfold process_of, process_in. now destruct (standing_still _ _ _ _ R W) as [-> _]. Qed.

  Lemma stays_ready s trace t p q l : run s trace t -> without [p] trace -> ready s q l p -> ready t q l p.
  Proof.
    intros R W. unfold ready. destruct (proj2 (standing_still _ _ _ _ R W) q) as (w & -> & _).
    now destruct (channel s q p).
  Qed.

  Lemma became_ready s trace t p q l :
    run s trace t -> without [p] trace -> ready t q l p ->
    ready s q l p \/ channel s q p = [] /\ In (Send q p l) trace.
  Proof.
    intros R W. unfold ready. destruct (proj2 (standing_still _ _ _ _ R W) q) as (w & -> & Sent).
    destruct (channel s q p); [|now left]. destruct w; intros [= ->]. right. auto using in_eq.
  Qed.

  Lemma stays_possible s trace t b P : run s trace t -> without [player b] trace -> can s b P -> can t b P.
  Proof.
    intros R W [O E]. split.
    - unfold options in *. now rewrite (same_process _ _ _ _ R W : process_in _ _ _ = _).
    - destruct b; cbn in *; eauto using stays_ready.
  Qed.

  (* A move that the others have made possible reads a message of theirs from a channel that was empty. *)
  Lemma became_possible s trace t b P :
    run s trace t -> without [player b] trace -> can t b P ->
    can s b P \/
    exists p q l H, b = Read p q l /\ process_of processes s p = Input H /\ In (q, l, P) H /\
                    channel s q p = [] /\ In (Send q p l) trace /\ ready t q l p.
  Proof.
    intros R W. destruct b as [p q l|p q l]; rewrite ?can_send, ?can_read, (same_process _ _ _ p R W); [auto|].
    intros (H & ? & ? & Y). destruct (became_ready _ _ _ _ _ _ R W Y) as [|[]]; eauto 12.
  Qed.

  Lemma unfinished_before s trace t p :
    run s trace t -> process_of processes t p <> Zero -> process_of processes s p <> Zero.
  Proof.
    induction 1 as [|s b u trace t (P & [O _] & ->)%step_can R IH]; [easy|]. intros U%IH Z. revert U.
    unfold options, process_of in *. unfold process_in at 1. cbn. rewrite lookup_set.
    destruct (Pos.eqb_spec p (player b)) as [->|]; [now rewrite Z in O|auto].
  Qed.

  Lemma one_step s b P : can s b P -> run s [b] (after s b P).
  Proof. eauto using Go, Stay, can_step. Qed.

  Lemma other_player p b : player b <> p -> without [p] [b].
  Proof. intros N. apply without_one. cbn. tauto. Qed.

  Lemma commute s trace t b P :
    run s trace t -> without [player b] trace -> can s b P -> run (after s b P) trace (after t b P).
  Proof.
    induction 1 as [|s a u trace t S R IH]; [constructor|].
    intros [N W]%without_cons C. apply step_can in S as (Q & D & ->).
    assert (player a <> player b) by (cbn in N; intuition).
    econstructor.
    - apply can_step, (stays_possible s [b]), D; auto using one_step, other_player.
    - rewrite after_comm; [|congruence|apply C|apply D].
      apply IH, (stays_possible s [a]), C; auto using one_step, other_player.
  Qed.

  Lemma first_move A s trace t :
    run s trace t ->
    without A trace \/
    exists before b P rest u, trace = before ++ b :: rest /\ run s before u /\ without A before /\
                              In (player b) A /\ can u b P /\ run (after u b P) rest t.
  Proof.
    induction 1 as [|s a v trace t S R IH]; [now left|].
    destruct (in_dec Pos.eq_dec (player a) A) as [I|N].
    - apply step_can in S as (P & C & ->). right. exists [], a, P, trace, s.
      assert (without A []) by easy. auto 7 using Stay.
    - destruct IH as [W|(before & b & P & rest & u & -> & ? & ? & ?)]; [left; now apply without_cons|].
      right. exists (a :: before), b, P, rest, u. rewrite without_cons. eauto 7 using Go.
  Qed.

  (* If the others cannot give the members of A a new move, then A's first move can be put first. *)
  Lemma bring_forward A s trace t :
    run s trace t ->
    (forall before u b P, (length before < length trace)%nat -> incl before trace -> run s before u ->
       without A before -> In (player b) A -> can u b P -> can s b P) ->
    without A trace \/
    exists b P rest, In (player b) A /\ can s b P /\ run (after s b P) rest t /\
                     (length rest < length trace)%nat /\ incl rest trace /\ incl trace (b :: rest).
  Proof.
    intros R Steady.
    destruct (first_move A _ _ _ R) as [|(before & b & P & rest & u & -> & R1 & W & I & C & R2)]; [now left|].
    assert (can s b P).
    { apply (Steady before u); auto using incl_appl, incl_refl. rewrite app_length. cbn. lia. }
    right. exists b, P, (before ++ rest). do 2 (split; [easy|]). repeat split.
    - eauto using run_app, commute, without_member.
    - rewrite !app_length. cbn. lia.
    - intros x. rewrite !in_app_iff. cbn. tauto.
    - intros x. cbn. rewrite !in_app_iff. cbn. tauto.
  Qed.

  Variable marks : list name.
  Notation busy := (busy processes marks).

  Lemma mover_is_busy s b P : can s b P -> busy s (player b).
  Proof.
    destruct b; [intros (H & E & J)%can_send|intros (H & E & J & Y)%can_read]; cbn;
      (split; [congruence|]); intros (Q & H' & L & _ & E' & Empty);
      unfold process_of, process_in in E; rewrite L, E' in E; [easy|].
    injection E as ->. unfold ready in Y. rewrite (Empty q l) in Y; [easy|now exists P].
  Qed.

  Lemma stays_busy s trace t p : run s trace t -> without [p] trace -> busy s p -> busy t p.
  Proof.
    intros R W [U N]. split; [now rewrite (same_process _ _ _ _ R W)|].
    destruct (standing_still _ _ _ _ R W) as [L Grows].
    intros (P & H & L' & M & E & Empty). apply N. exists P, H. repeat split; try congruence.
    intros q l O%Empty. destruct (Grows q) as (w & G & _). rewrite G in O. now apply app_eq_nil in O.
  Qed.

  Lemma moves_or_stays_busy s trace t p :
    run s trace t -> busy s p -> (busy t p -> can_move processes t p) -> can_move processes s p.
  Proof.
    intros R B Later. destruct (in_dec Pos.eq_dec p (map player trace)) as [I|W%without_one].
    - apply in_map_iff in I as (b & <- & I). eauto using moves_in.
    - eauto using moves_later, stays_busy.
  Qed.
End Runs.

Lemma busy_without_marks processes s p : busy processes [] s p <-> process_of processes s p <> Zero.
Proof. split; [now intros []|]. split; [easy|]. now intros (? & ? & _ & [] & _). Qed.

Lemma lock_free_without_marks processes s : lock_free_with processes [] s -> lock_free processes s.
Proof. intros F trace t p R U. now apply (F trace), busy_without_marks. Qed.
