(* The calculus of "Asynchronous Sessions with Input Races" (Castellani, Dezani-Ciancaglini and
   Giannini, PLACES 2022), with the paper's numbers. This file holds definitions only, and they
   are all that a theorem about the paper's rules relies on. *)

From Coq Require Export List PArith FMapPositive.
Export ListNotations.

Notation participant := positive (only parsing).
Notation label := positive (only parsing).
Notation name := positive (only parsing). (* Of an equation. *)

(* Finite maps, from the standard library. *)
Notation table := PositiveMap.t.
Notation empty := (PositiveMap.empty _).
Notation set := PositiveMap.add.
Notation lookup := PositiveMap.find.
Definition get {A} (default : A) key (t : table A) :=
  match lookup key t with Some value => value | None => default end.
Definition table_of {A} (rows : list (positive * A)) :=
  fold_right (fun row => set (fst row) (snd row)) empty rows.

(* A regular term is a name in a finite table of equations. The branch (q, l, X) has the peer q
   and the label l, and goes on as X. *)
Notation branches := (list (participant * label * name)) (only parsing).
Definition offers (I : branches) q l := exists X, In (q, l, X) I.

(* Definitions 2.1 and 3.1. *)
Inductive process := Zero | Output (I : branches) | Input (I : branches).
Inductive global := End | Sends (p : participant) (I : branches) | Reads (p : participant) (I : branches).

(* p!q.l and p?q.l, and their player: Definition 2.4. *)
Inductive communication := Send (p q : participant) (l : label) | Read (p q : participant) (l : label).
Definition player b := match b with Send p _ _ | Read p _ _ => p end.

(* Definition 2.2. Up to the paper's equivalence, a queue is a list of labels for each sender and
   receiver, oldest first. *)
Record session := { network : table name; queue : table (table (list label)) }.
Definition entry {A} (default : A) M p q := get default q (get empty p M).
Definition put {A} p q (value : A) M := set p (set q value (get empty p M)) M.
Definition channel s p q := entry [] (queue s) p q.
Definition enqueue M '(p, l, q) := put p q (entry [] M p q ++ [l : label]) M.
Definition dequeue M p q := put p q (tl (entry ([] : list label) M p q)) M.
Definition session_of N messages :=
  {| network := table_of N; queue := fold_left enqueue messages empty |}.

(* The message <p,l,q> is on top of the queue: Definition 3.5. *)
Definition ready s p l q := hd_error (channel s p q) = Some l.

(* The session once the player of b has done it and become P. *)
Definition after s b P :=
  {| network := set (player b) P (network s);
     queue := match b with
              | Send p q l => enqueue (queue s) (p, l, q)
              | Read p q _ => dequeue (queue s) q p
              end |}.

Inductive reaches (next : name -> list name) (X : name) : name -> Prop :=
| Here : reaches next X X
| Below Y Z : In Y (next X) -> reaches next Y Z -> reaches next X Z.

Section Sessions.
  Variable processes : table process.

  Definition process_in (N : table name) p :=
    match lookup p N with Some P => get Zero P processes | None => Zero end.
  Definition process_of s := process_in (network s).

  (* Figure 1. *)
  Inductive step (s : session) : communication -> session -> Prop :=
  | Rule_Send p I q l P :
      process_of s p = Output I -> In (q, l, P) I ->
      step s (Send p q l) (after s (Send p q l) P)
  | Rule_Rcv p I q l P :
      process_of s p = Input I -> In (q, l, P) I -> ready s q l p ->
      step s (Read p q l) (after s (Read p q l) P).

  (* Definition 2.3. *)
  Inductive run (s : session) : list communication -> session -> Prop :=
  | Stay : run s [] s
  | Go b u trace t : step s b u -> run u trace t -> run s (b :: trace) t.

  Definition can_move s p := exists trace t b u, run s trace t /\ step t b u /\ player b = p.

  (* The conclusion of Theorem 4.4, in every session that s can become. *)
  Definition lock_free s :=
    forall trace t p, run s trace t -> process_of t p <> Zero -> can_move t p.

  Definition locked_after s trace p :=
    exists t, run s trace t /\ process_of t p <> Zero /\ ~ can_move t p.
End Sessions.

Section Types.
  Variable types : table global.

  Definition type_of G := get End G types.
  Definition doing (act : participant -> label -> communication) (I : branches) :=
    map (fun '(q, l, X) => (act q l, X)) I.
  Definition edges G :=
    match type_of G with End => [] | Sends p J => doing (Send p) J | Reads p J => doing (Read p) J end.
  Definition subterm := reaches (fun G => map snd (edges G)).
  Definition appears b G := exists G' G'', subterm G G' /\ In (b, G'') (edges G').

  (* p is in Players(G). *)
  Definition plays p G := exists b, appears b G /\ player b = p.

  (* Definition 3.2: on every path of G, p is the player of one of the first n communications.
     The last one of a finite path counts, which it does not in the paper's "n < x". *)
  Fixpoint within n p G :=
    match n with
    | O => False
    | S m => edges G <> [] /\ forall b G', In (b, G') (edges G) -> player b = p \/ within m p G'
    end.
  Definition finite_depth G p := plays p G -> exists n, within n p G.

  (* Definition 3.3. *)
  Definition bounded G := forall G' p, subterm G G' -> finite_depth G' p.

  (* Definition 4.1, for a set of messages <q,l,p> to one receiver. *)
  Definition inactive G p (messages : participant -> label -> Prop) :=
    forall q l, appears (Send q p l) G -> ~ messages q l.
End Types.

Section Typing.
  Variables (processes : table process) (types : table global).

  (* The side conditions of Definitions 2.1 and 3.1. *)
  Definition is_choice (I : branches) := I <> [] /\ NoDup (map fst I).
  Definition well_formed :=
    (forall P, match get Zero P processes with Zero => True | Output J | Input J => is_choice J end) /\
    (forall G, match type_of types G with
               | End => True
               | Sends p J | Reads p J => is_choice J /\ forall l, ~ offers J p l
               end).

  (* Players(Gi) \ {p} = Players(N), for all i in I. *)
  Definition same_players s p (I : branches) :=
    forall q l Gi r, In (q, l, Gi) I -> r <> p -> (plays types r Gi <-> process_of processes s r <> Zero).

  (* rm(I) = rm(H), and it is not empty. *)
  Definition same_live s p (I H : branches) :=
    (forall q l, ready s q l p -> (offers I q l <-> offers H q l)) /\
    (exists q l, ready s q l p /\ offers I q l).

  (* The set M of Rule In: the messages of those branches whose sender has no live branch. *)
  Definition watched s p (I H : branches) q l :=
    offers (I ++ H) q l /\ forall l', ready s q l' p -> ~ offers H q l'.

  (* Figure 3. *)
  CoInductive derivable (G : name) (s : session) : Prop :=
  | Rule_End :
      type_of types G = End ->
      (forall p, process_of processes s p = Zero) ->
      (forall p q, channel s p q = []) ->
      derivable G s
  | Rule_Out p I H :
      type_of types G = Sends p I -> process_of processes s p = Output H ->
      (forall q l, offers I q l <-> offers H q l) ->
      same_players s p I ->
      (forall q l Gi Pi, In (q, l, Gi) I -> In (q, l, Pi) H -> derivable Gi (after s (Send p q l) Pi)) ->
      derivable G s
  | Rule_In p I H :
      type_of types G = Reads p I -> process_of processes s p = Input H ->
      same_live s p I H ->
      same_players s p I ->
      (forall q l Gj, ready s q l p -> In (q, l, Gj) I -> inactive types Gj p (watched s p I H)) ->
      (forall q l Gj Pj, ready s q l p -> In (q, l, Gj) I -> In (q, l, Pj) H ->
         derivable Gj (after s (Read p q l) Pj)) ->
      derivable G s.

  (* The paper assumes that all its types are bounded. *)
  Definition typed G s := well_formed /\ bounded types G /\ derivable G s.
End Typing.
