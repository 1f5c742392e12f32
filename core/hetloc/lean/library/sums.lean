/-! ### Sums of costs -/

theorem sum_perm {xs ys : List Rat} (h : xs.Perm ys) : xs.sum = ys.sum := by
  induction h <;> simp_all only [List.sum_cons] <;> ac_rfl

/-- With a known number of agents, a sum over them is one over the sorted items. -/
theorem sum_items (agents : List Point) (f : Point → Rat) (n : Nat) (h : len agents = n) :
    (agents.map f).sum = ((List.range n).map fun k : Nat => f (item (sorted agents) k)).sum := by
  have size : (sorted agents).length = n := (sorted_perm _).length_eq.trans (Int.ofNat_inj.1 h)
  rw [← sum_perm ((sorted_perm agents).map f)]
  congr 1
  refine List.ext_getElem (by simp [size]) fun k small _ => ?_
  simp [item_nat, show k < (sorted agents).length by simpa using small]

/-- Of `n` agents, `c` are enough to keep the ratio within `r`. -/
def Enough (r : Rat) (n c : Int) : Prop :=
  Rat.ofInt n ≤ (r + 1) * Rat.ofInt c ∨ Rat.ofInt n ≤ r + 1 ∧ 1 ≤ c

/-- If those of whom `p` holds each lose `d` by a move, and nobody gains more, it gains little. -/
theorem sum_within {A} (xs : List A) (f g : A → Rat) (p : A → Bool) (d r : Rat) (step : 0 ≤ d)
    (one : 1 ≤ r) (enough : Enough r (len xs) (xs.countP p))
    (h : ∀ x, if p x then f x + d ≤ g x ∧ d ≤ g x else f x ≤ g x + d ∧ 0 ≤ g x) :
    (xs.map f).sum ≤ r * (xs.map g).sum := by
  have sums : (xs.map f).sum + 2 * (xs.countP p * d) ≤ (xs.map g).sum + xs.length * d ∧
      xs.countP p * d ≤ (xs.map g).sum := by
    clear enough one
    induction xs with
    | nil => simp [Rat.add_zero]
    | cons x rest ih =>
      have := h x
      clear h
      cases c : p x <;> simp [c, Rat.add_mul] at this ⊢ <;> grind only
  have many : (xs.length : Rat) ≤ (r + 1) * xs.countP p := enough.elim id fun ⟨few, any⟩ =>
    Rat.le_trans few (by
      have := Rat.mul_le_mul_of_nonneg_left (Rat.intCast_le_intCast.2 any) (c := r + 1) (by grind)
      rwa [Rat.intCast_one, Rat.mul_one] at this)
  have := Rat.mul_le_mul_of_nonneg_right many step
  have := Rat.mul_le_mul_of_nonneg_left sums.2 (c := r - 1) (by grind)
  clear h enough many
  grind only

theorem expected_le {f : Placement → Rat} {c : Rat} {P lottery} (h : IsLottery P lottery)
    (all : ∀ y, P y → f y ≤ c) : expected lottery f ≤ c := by
  suffices expected lottery f ≤ (lottery.map (·.2)).sum * c by rwa [h.1, Rat.one_mul] at this
  replace h := h.2
  induction lottery with
  | nil => simp [expected]
  | cons first rest ih =>
    have ⟨⟨possible, holds⟩, others⟩ := List.forall_mem_cons.1 h
    rw [List.map_cons, List.sum_cons, Rat.add_mul]
    refine Rat.le_trans (Rat.add_le_add_right.2 ?_) (Rat.add_le_add_left.2 (ih others))
    rcases Rat.le_iff_lt_or_eq.1 possible with positive | zero
    · exact Rat.mul_le_mul_of_nonneg_left (all _ (holds positive)) possible
    · simp [← zero]
