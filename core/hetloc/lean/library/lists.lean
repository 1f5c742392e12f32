/-! ### Sorted lists -/

abbrev Sorted (xs : List Point) : Prop := xs.Pairwise (· ≤ ·)

theorem len_nonneg {α} (xs : List α) : 0 ≤ len xs := Int.natCast_nonneg _
theorem len_perm {α} {xs ys : List α} {x} (h : xs.Perm (x :: ys)) : len xs = len ys + 1 := by
  simp [len, h.length_eq]

theorem insort_perm (x : Point) (xs) : (insort x xs).Perm (x :: xs) := by
  induction xs with
  | nil => exact .refl _
  | cons y ys ih => rw [insort]; split; exact .refl _; exact (ih.cons y).trans (.swap ..)

theorem Sorted.insort {xs} (h : Sorted xs) (x : Point) : Sorted (insort x xs) := by
  induction xs with
  | nil => exact List.pairwise_singleton ..
  | cons y ys ih =>
    have mem := fun z => (insort_perm x ys).mem_iff (a := z)
    rw [_root_.insort]; split <;> simp only [List.pairwise_cons, List.mem_cons, mem] at * <;> grind

theorem sorted_sorted : ∀ xs, Sorted (sorted xs)
  | [] => .nil | x :: xs => (sorted_sorted xs).insort x
theorem sorted_perm : ∀ xs, (sorted xs).Perm xs
  | [] => .nil | x :: xs => (insort_perm ..).trans ((sorted_perm xs).cons x)
theorem sorted_congr {xs ys} (h : xs.Perm ys) : sorted xs = sorted ys :=
  List.Perm.eq_of_pairwise (le := (· ≤ ·)) (fun _ _ _ _ _ _ => by grind) (sorted_sorted _)
    (sorted_sorted _) ((sorted_perm _).trans (h.trans (sorted_perm _).symm))

theorem item_nat (xs : List Point) (k : Nat) : item xs k = xs.getD k 0 := by
  rw [item, if_neg (by omega)]; rfl
theorem item_get {xs : List Point} {i : Int} (h : 0 ≤ i ∧ i < len xs) :
    ∃ (k : Nat) (_ : k < xs.length), i = k ∧ item xs i = xs[k] := by
  obtain ⟨k, rfl⟩ := Int.eq_ofNat_of_zero_le h.1
  have : k < xs.length := Int.ofNat_lt.1 h.2
  exact ⟨k, this, rfl, by simp [item_nat, this]⟩
theorem item_mem {xs : List Point} {i : Int} (h : 0 ≤ i ∧ i < len xs) : item xs i ∈ xs := by
  obtain ⟨k, _, _, e⟩ := item_get h
  exact e ▸ List.getElem_mem _
theorem item_from_end (xs : List Point) (i : Int) (h : i < 0 ∧ 0 ≤ i + len xs) :
    item xs i = item xs (i + len xs) := by
  rw [item, item, if_pos h.1, if_neg (by omega)]

theorem Sorted.rises {xs} (h : Sorted xs) (i j : Int) (r : 0 ≤ i ∧ i ≤ j ∧ j < len xs) :
    item xs i ≤ item xs j := by
  obtain ⟨a, _, rfl, e⟩ := item_get (xs := xs) (i := i) (by omega)
  obtain ⟨b, _, rfl, f⟩ := item_get (xs := xs) (i := j) (by omega)
  rw [e, f]
  by_cases same : a = b
  · subst same; grind
  · exact List.pairwise_iff_getElem.1 h a b _ _ (by omega)

theorem insort_getD {xs} (h : Sorted xs) (x : Point) (k : Nat) (r : k ≤ xs.length) :
    (insort x xs).getD k 0 = if k < xs.length ∧ xs.getD k 0 < x then xs.getD k 0
      else if 0 < k ∧ x ≤ xs.getD (k - 1) 0 then xs.getD (k - 1) 0 else x := by
  induction xs generalizing k with
  | nil => simp_all [insort]
  | cons y ys ih =>
    have ⟨low, rest⟩ := List.pairwise_cons.1 h
    have low (j : Nat) (h : j < ys.length) : y ≤ ys.getD j 0 := low _ (by simp [h])
    have ih := ih rest
    clear h rest; rename_i old; clear old
    rw [insort]
    match k with
    | 0 => clear ih low; split <;> simp <;> grind
    | 1 =>
      have := ih 0; have := low 0; clear ih low
      split <;> simp only [List.getD_cons_succ, List.getD_cons_zero, List.length_cons, Nat.sub_self] <;> grind only
    | k + 2 =>
      have := ih (k + 1); have := low k; have := low (k + 1); clear ih low
      split <;> simp only [List.getD_cons_succ, List.length_cons, Nat.add_one_sub_one] at * <;> grind only

/-- `ys` is the sorted list `xs`, with `x` put in if `c` holds. -/
def Joins (c : Prop) (x : Point) (xs ys : List Point) : Prop :=
  Sorted xs ∧ (c → ys = insort x xs) ∧ (¬ c → ys = xs)

theorem Sorted.joins {xs} (h : Sorted xs) (x : Point) : Joins True x xs (_root_.insort x xs) :=
  ⟨h, fun _ => rfl, fun h => (h trivial).elim⟩
theorem joins_sorted (x : Point) (xs) : Joins True x (sorted xs) (sorted (x :: xs)) :=
  (sorted_sorted xs).joins x
theorem Joins.length {c x xs ys} (h : Joins c x xs ys) :
    (c → len ys = len xs + 1) ∧ (¬ c → len ys = len xs) :=
  ⟨fun c => h.2.1 c ▸ len_perm (insort_perm ..), fun c => h.2.2 c ▸ rfl⟩
theorem Joins.same {c d x xs ys zs} (h : Joins c x xs ys) (g : Joins d x xs zs)
    (e : (c → d) ∧ (d → c)) : ys = zs := by
  by_cases present : c
  · rw [h.2.1 present, g.2.1 (e.1 present)]
  · rw [h.2.2 present, g.2.2 (mt e.2 present)]
theorem Joins.absent {c x xs ys} (h : Joins c x xs ys) (k : Int) (n : ¬ c) :
    item ys k = item xs k := h.2.2 n ▸ rfl
theorem Joins.present {c x xs ys} (h : Joins c x xs ys) (k : Int) (r : c ∧ 0 ≤ k ∧ k ≤ len xs) :
    (k < len xs ∧ item xs k < x → item ys k = item xs k) ∧
    (0 < k ∧ x ≤ item xs (k - 1) → item ys k = item xs (k - 1)) ∧
    ((k < len xs ∧ item xs k < x) ∨ (0 < k ∧ x ≤ item xs (k - 1)) ∨ item ys k = x) := by
  have rises := h.1.rises (k - 1) k
  obtain ⟨n, rfl⟩ := Int.eq_ofNat_of_zero_le r.2.1
  have e := insort_getD h.1 x n (Int.ofNat_le.1 r.2.2)
  have before (_ : 0 < n) : item xs (n - 1) = xs.getD (n - 1) 0 := by
    rw [← item_nat]; congr 1; omega
  rw [h.2.1 r.1]
  simp only [item_nat, len] at rises ⊢
  clear h r; grind only

/-- The sorted positions of the agents of whom `p` holds. -/
def among {A} (at' : A → Point) (p : A → Prop) [DecidablePred p] (agents : List A) : List Point :=
  sorted ((agents.filter (p ·)).map at')
def Lists {A} (at' : A → Point) (p : A → Prop) [DecidablePred p] (agents : List A)
    (xs : List Point) : Prop :=
  xs = among at' p agents
def rank (xs : List Point) (x : Point) : Int := xs.idxOf x
noncomputable def owner {A} [Nonempty A] (at' : A → Point) (p : A → Prop) (agents : List A)
    (x : Point) : A := Classical.epsilon fun a => a ∈ agents ∧ p a ∧ at' a = x

section
variable {A : Type} {at' : A → Point} {p : A → Prop} [DecidablePred p] {agents : List A} {xs : List Point}

theorem lists_among (at' : A → Point) (p) [DecidablePred p] (agents) :
  Lists at' p agents (among at' p agents) := rfl
theorem Lists.sorted (h : Lists at' p agents xs) : Sorted xs := h ▸ sorted_sorted _
theorem Lists.mem (h : Lists at' p agents xs) {x} : x ∈ xs ↔ ∃ a, a ∈ agents ∧ p a ∧ at' a = x := by
  rw [h, among, (sorted_perm _).mem_iff]; simp [and_assoc]
theorem Lists.shorter (h : Lists at' p agents xs) : len xs ≤ len agents := by
  rw [h]; simp [len, among, (sorted_perm _).length_eq, List.length_filter_le]
theorem Lists.full (h : Lists at' (fun _ => True) agents xs) : len xs = len agents := by
  rw [h]; simp [len, among, (sorted_perm _).length_eq, Int.natCast_inj]
theorem Lists.joins {others ys a} (h : Lists at' p agents xs) (g : Lists at' p others ys)
    (e : agents.Perm (a :: others)) : Joins (p a) (at' a) ys xs := by
  refine ⟨g.sorted, ?_⟩
  rw [h, g, among, sorted_congr ((e.filter _).map _)]
  constructor <;> intro c <;> simp [c, among, _root_.sorted]
theorem Lists.ranked {a} (h : Lists at' p agents xs) (m : a ∈ agents) (c : p a) :
    0 ≤ rank xs (at' a) ∧ rank xs (at' a) < len xs ∧ item xs (rank xs (at' a)) = at' a := by
  have := List.idxOf_lt_length_of_mem (h.mem.2 ⟨a, m, c, rfl⟩)
  exact ⟨Int.natCast_nonneg _, Int.ofNat_lt.2 this, by simp [rank, item_nat, this]⟩
theorem Lists.between {a} (h : Lists at' p agents xs) (m : a ∈ agents) (c : p a) :
    0 < len xs ∧ item xs 0 ≤ at' a ∧ at' a ≤ item xs (-1) := by
  have ⟨_, _, e⟩ := h.ranked m c
  rw [item_from_end xs (-1) (by omega), ← e]
  exact ⟨by omega, h.sorted.rises _ _ (by omega), h.sorted.rises _ _ (by omega)⟩
theorem Lists.owned [Nonempty A] (h : Lists at' p agents xs) (k : Int) (r : 0 ≤ k ∧ k < len xs) :
    let a := owner at' p agents (item xs k); a ∈ agents ∧ p a ∧ at' a = item xs k :=
  Classical.epsilon_spec (h.mem.1 (item_mem r))
theorem Lists.within {low high} (h : Lists at' p agents xs)
    (all : ∀ a ∈ agents, low ≤ at' a ∧ at' a ≤ high) (k : Int) (r : 0 ≤ k ∧ k < len xs) :
    low ≤ item xs k ∧ item xs k ≤ high :=
  have ⟨a, m, _, e⟩ := h.mem.1 (item_mem r); e ▸ all a m
end

theorem split_at {A} (agents : List A) (i : Nat) (h : i < agents.length) (b : A) :
    ∃ others, agents.Perm (agents[i] :: others) ∧ (agents.set i b).Perm (b :: others) := by
  induction agents generalizing i with
  | nil => cases h
  | cons a rest ih =>
    cases i with
    | zero => exact ⟨rest, .refl _, .refl _⟩
    | succ i =>
      have ⟨others, p, q⟩ := ih i (Nat.lt_of_succ_lt_succ h)
      exact ⟨a :: others, (p.cons a).trans (.swap ..), (q.cons a).trans (.swap ..)⟩
theorem item_set (xs : List Point) (i : Nat) (h : i < xs.length) (x : Point) (k : Int)
    (r : 0 ≤ k ∧ k < len (xs.set i x)) : (k = i → item xs k = xs[i] ∧ item (xs.set i x) k = x) ∧
    (¬ k = i → item (xs.set i x) k = item xs k) := by
  obtain ⟨n, rfl⟩ := Int.eq_ofNat_of_zero_le r.1
  simp only [item_nat, Int.natCast_inj]
  exact ⟨fun e => by simp [e, h], fun e => by simp [Ne.symm e]⟩
theorem all_others {A} {agents others : List A} {a} {P : A → Prop} (e : agents.Perm (a :: others))
    (h : ∀ a ∈ agents, P a) : ∀ a ∈ others, P a := fun b m => h b (e.mem_iff.2 (.tail _ m))
theorem is_member {A} {agents others : List A} {a} (e : agents.Perm (a :: others)) : a ∈ agents :=
  e.mem_iff.2 (.head _)

/-! ### Lotteries -/

def Possible (feasible : Placement → Prop) : Lottery → Prop
  | [] => True
  | (y, p) :: rest => (0 ≤ p ∧ (0 < p → feasible y)) ∧ Possible feasible rest

theorem is_lottery {feasible lottery} (h : (lottery.map (·.2)).sum = 1 ∧ Possible feasible lottery) :
    IsLottery feasible lottery := by
  refine ⟨h.1, ?_⟩
  replace h := h.2
  induction lottery with
  | nil => nofun
  | cons first rest ih => exact List.forall_mem_cons.2 ⟨h.1, ih h.2⟩

/-! ### Groups -/

theorem all_nil {A} {P : A → Prop} : (∀ a ∈ [], P a) ↔ True := by simp
theorem exists_nil {A} {P : A → Prop} : (∃ a ∈ [], P a) ↔ False := by simp
theorem exists_cons {A} {P : A → Prop} {b l} : (∃ a ∈ b :: l, P a) ↔ P b ∨ ∃ a ∈ l, P a := by simp
